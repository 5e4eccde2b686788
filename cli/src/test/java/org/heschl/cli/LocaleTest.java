package org.heschl.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.heschl.testkit.Command;
import org.heschl.testkit.EdfWriter;
import org.heschl.testkit.Folders;
import org.heschl.testkit.Jvm;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Reading does not depend on where the computer stands. */
class LocaleTest {
  @TempDir Path folder;

  /** Turkish has a decimal comma and its own capital I; this variant also has other digits. */
  @Test
  void aRecordingAndItsSidecarsReadTheSameInTurkishWithArabicDigits() throws IOException {
    Path data = Files.createDirectory(folder.resolve("my data"));
    Path file =
        new EdfWriter(2, "0.5")
            .plus('C')
            .signal("I1", "MILLIV", new int[] {1, 2, 3, 4})
            .write(data.resolve("ID_IEEG.EDF"));
    Files.writeString(data.resolve("ID_channels.tsv"), "NAME\tTYPE\ni01\taudio\n");
    Files.writeString(data.resolve("ID_events.tsv"), "ONSET;DURATION;TRIAL_TYPE\n0,25;0,5;click\n");
    Cli.ok("export", file, "--out", folder.resolve("here"));
    List<String> command =
        new ArrayList<>(Jvm.heschl("export", file, "--out", folder.resolve("there")).command());
    command.addAll(
        1,
        List.of(
            "-Duser.language=tr",
            "-Duser.extensions=u-nu-arab",
            "-Duser.timezone=Asia/Kathmandu",
            "-Dfile.encoding=ISO-8859-9"));
    Command.run(new ProcessBuilder(command)).succeeded();
    Folders.assertSameResults(folder.resolve("here"), folder.resolve("there"));
    assertThat(folder.resolve("there/channels.tsv")).content().contains("I1\tAUDIO\tV");
    assertThat(folder.resolve("there/events.tsv")).content().contains("0.25\t0.5\tclick");
  }
}
