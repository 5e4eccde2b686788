package org.heschl.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.heschl.testkit.Command;
import org.heschl.testkit.EdfWriter;
import org.heschl.testkit.Jvm;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Inputs that are too large are refused by name, and never by running out of memory. */
class LimitsTest {
  @TempDir Path folder;

  private Path recording() throws IOException {
    return new EdfWriter(1, "1").signal("A1", "uV", new int[10]).write(folder.resolve("a.edf"));
  }

  private Path sparse(String name, long bytes) throws IOException {
    try (RandomAccessFile file = new RandomAccessFile(folder.resolve(name).toFile(), "rw")) {
      file.setLength(bytes);
    }
    return folder.resolve(name);
  }

  @Test
  void aHeaderOrTablePastItsLimitIsNotRead() throws IOException {
    assertThat(Cli.refused("info", sparse("b.vhdr", 17 << 20)))
        .contains("b.vhdr", "the limit is 16777216");
    assertThat(Cli.refused("info", recording(), "--events", sparse("e.tsv", 3L << 30)))
        .contains("e.tsv", "the limit is 536870912");
  }

  @Test
  void deepJsonIsRefused() throws IOException {
    Files.writeString(folder.resolve("a_electrodes.tsv"), "name\nA1\n");
    Files.writeString(
        folder.resolve("a_coordsystem.json"), "{\"a\":" + "[".repeat(65) + "]".repeat(65) + "}");
    assertThat(Cli.refused("info", recording())).contains("a_coordsystem.json", "nesting");
  }

  @Test
  void aPauseTooLongToExportIsRefusedBeforeAnythingIsWritten() throws IOException {
    Path file =
        new EdfWriter(2, "1")
            .plus('D')
            .stamps(0, 1e12 - 1)
            .signal("A1", "uV", new int[20])
            .write(folder.resolve("a.edf"));
    assertThat(Cli.refused("export", file, "--out", folder.resolve("out")))
        .contains("a.edf", "samples, with its gaps");
  }

  @ParameterizedTest
  @CsvSource({
    "900000,MiB of memory,HESCHL_JAVA_OPTS=-Xmx1g",
    "1000001,the limit is 1000000,split it"
  })
  void aTableThatWouldNotFitInMemorySaysWhatCanHelp(int rows, String cause, String mend)
      throws IOException {
    Path events =
        Files.writeString(folder.resolve("e.tsv"), "onset\tvalue\n" + "1\t2\n".repeat(rows));
    List<String> command =
        new ArrayList<>(Jvm.heschl("info", recording(), "--events", events).command());
    command.add(1, "-Xmx64m");
    Command run = Command.run(new ProcessBuilder(command));
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("e.tsv", cause, mend);
  }
}
