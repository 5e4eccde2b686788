package org.heschl.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.heschl.format.json.Json;
import org.heschl.format.npy.NpyReader;
import org.heschl.format.wav.WavWriter;
import org.heschl.recording.NumericArray;
import org.heschl.testkit.Command;
import org.heschl.testkit.EdfWriter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class InfoAndExportTest {
  @TempDir Path folder;

  /**
   * Sample i of the fast channel is i tenths of a microvolt; a pause of 1 s follows the first
   * second.
   */
  private Path recording() throws IOException {
    return new EdfWriter(2, "1")
        .plus('D')
        .stamps(0, 2)
        .signal("v'1", "uV", IntStream.range(0, 20).toArray())
        .signal("=cmd|\"x\"", "mV", new int[] {1, 2, 3, 4})
        .annotation(0, "+0.5", "0.25", "tone, loud")
        .annotation(1, "+2.5", "", "a\tb\n\33[2J")
        .write(folder.resolve("a_eeg.edf"));
  }

  @Test
  void infoPrintsNamesAsTheyAreTyped() throws IOException {
    Command info = Cli.ok("info", recording());
    assertThat(info.out())
        .contains(
            "EDF+D",
            "10 Hz",
            "3 s, 30 samples",
            "2 EEG (V): \"v'1\" '=cmd|\"x\"'",
            "1 x 'tone\\, loud'")
        .doesNotContain("\33");
    assertThat(info.err()).contains("warning: a_eeg.edf has 1 gap");
  }

  @Test
  void jsonHoldsTheContractsFieldsWithSidecarsApplied() throws IOException {
    Files.writeString(folder.resolve("a_channels.tsv"), "name\ttype\tstatus\nv'1\tSEEG\tbad\n");
    Json info = Json.parse(Cli.ok("info", recording(), "--json").out(), folder);
    assertThat(info.get("format").text()).contains("EDF+D");
    assertThat(info.get("sampling_rate").number()).isEqualTo(10);
    assertThat(info.get("n_samples").number()).isEqualTo(30);
    assertThat(info.get("channels").items().get(0).plain())
        .contains(Json.object("name", "v'1", "type", "SEEG", "unit", "V", "status", "bad"));
    assertThat(info.get("events").items().get(0).plain())
        .contains(Json.object("onset", 0.5, "duration", 0.25, "label", "tone, loud"));
  }

  @Test
  void exportWritesSiUnitsOnTheRealClockAndKeepsTextAsText() throws IOException {
    Path out = folder.resolve("out");
    Cli.ok("export", recording(), "--out", out);
    NumericArray signals = NpyReader.read(out.resolve("signals.npy"));
    assertThat(signals.shape()).containsExactly(2, 30);
    assertThat(signals.get(9)).isCloseTo(9e-7, within(1e-12));
    assertThat(signals.get(15)).isNaN();
    assertThat(signals.get(20)).isCloseTo(10e-7, within(1e-12));
    assertThat(signals.get(30 + 25)).isCloseTo(4e-4, within(1e-10));
    assertThat(Files.readAllLines(out.resolve("channels.tsv")))
        .containsExactly("name\ttype\tunit", "v'1\tEEG\tV", "\"'=cmd|\"\"x\"\"\"\tEEG\tV");
    assertThat(Files.readAllLines(out.resolve("events.tsv")))
        .containsExactly("onset\tduration\tlabel", "0.5\t0.25\ttone, loud", "2.5\t0\ta␉b␊␛[2J");
    assertThat(Cli.ok("info", recording(), "--json", "--events", out.resolve("events.tsv")).out())
        .contains("\"a\\tb\\n\\u001B[2J\"");
  }

  @Test
  void exportsAChosenChannelAtItsOwnRate() throws IOException {
    Cli.ok("export", recording(), "--out", folder.resolve("out"), "--channels", "=cmd|\"x\"");
    assertThat(NpyReader.read(folder.resolve("out/signals.npy")).shape()).containsExactly(1, 6);
  }

  @Test
  void exportStreamsMoreThanItsHeapHolds() throws IOException {
    int perRecord = 1000;
    int records = 12_000;
    Path file =
        new EdfWriter(1, "1")
            .signal("A", "uV", new int[perRecord])
            .signal("B", "uV", new int[perRecord])
            .write(folder.resolve("long.edf"));
    try (RandomAccessFile grown = new RandomAccessFile(file.toFile(), "rw")) {
      grown.seek(768 + 4L * perRecord * records - 2);
      grown.write(new byte[] {10, 0});
    }
    Path java = Path.of(System.getProperty("java.home"), "bin", "java");
    Command.run(
            new ProcessBuilder(
                Command.words(
                    java,
                    "-Xmx48m",
                    "-cp",
                    System.getProperty("java.class.path"),
                    Main.class.getName(),
                    "export",
                    file,
                    "--out",
                    folder.resolve("out"))))
        .succeeded();
    NumericArray signals = NpyReader.read(folder.resolve("out/signals.npy"));
    assertThat(signals.shape()).containsExactly(2, perRecord * records);
    assertThat(signals.get(signals.size() - 1)).isCloseTo(1e-6, within(1e-12));
  }

  @Test
  void exportNeverReplacesAnInputAndAFailureKeepsEarlierResults() throws IOException {
    Path out = folder.resolve("out");
    Cli.ok("export", recording(), "--out", out);
    byte[] before = Files.readAllBytes(out.resolve("signals.npy"));
    assertThat(
            Cli.refused(
                "export",
                recording(),
                "--channels",
                "v'1",
                "--events",
                out.resolve("events.tsv"),
                "--out",
                out))
        .contains("it is an input");
    assertThat(out.resolve("signals.npy")).hasBinaryContent(before);
  }

  @Test
  void eachFaultGetsOneMessage() throws IOException {
    Path good = recording();
    for (List<String> command :
        List.of(List.of("info"), List.of("export", "--out", folder.resolve("out").toString()))) {
      assertThat(Cli.refused(command, folder.resolve("absent.edf")))
          .contains("absent.edf", "no such file");
      assertThat(Cli.refused(command, Files.writeString(folder.resolve("empty.edf"), "")))
          .contains("empty.edf", "it is empty");
      assertThat(Cli.refused(command, Files.writeString(folder.resolve("short.edf"), "0       X")))
          .contains("short.edf", "cut short");
      assertThat(Cli.refused(command, Files.copy(good, folder.resolve(command.get(0) + ".vhdr"))))
          .contains(".vhdr", "not a text file");
      assertThat(Cli.refused(command, good, "--channels", "v1")).contains("Did you mean 'v'1'?");
      assertThat(Cli.refused(command, good, "--chanels", "v1"))
          .contains("Did you mean '--channels'?");
    }
    assertThat(Cli.refused("export", good, "--out", good.resolve("out")))
        .contains("cannot be written");
    assertThat(folder.resolve("out")).doesNotExist();
    Files.writeString(folder.resolve("dataset_description.json"), "{}");
    assertThat(Cli.refused("info", folder)).contains("holds no EEG, iEEG or MEG recordings");
  }

  @Test
  void aSoundCanBeLookedAtAndAnImageIsToldWhereItGoes() throws IOException {
    WavWriter.write(folder.resolve("a.wav"), 8000, new float[2000]);
    assertThat(Cli.ok("info", folder.resolve("a.wav")).out())
        .contains("8000 Hz", "0.25 s", "1 AUDIO");
    assertThat(Cli.refused("info", Files.createFile(folder.resolve("a.nii.gz"))))
        .contains("holds no signal", "heschl geometry");
    assertThat(Cli.refused("info", Files.createFile(folder.resolve("lh.pial"))))
        .contains("holds no signal", "--brain-surface");
    assertThat(Cli.refused("info", Files.createFile(folder.resolve("a.xdf"))))
        .contains("XDF", "pyxdf");
  }
}
