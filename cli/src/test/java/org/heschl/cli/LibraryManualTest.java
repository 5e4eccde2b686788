package org.heschl.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.heschl.Analysis;
import org.heschl.Heschl;
import org.heschl.Run;
import org.heschl.analysis.CommonOptions;
import org.heschl.analysis.Option;
import org.heschl.format.npy.NpyReader;
import org.heschl.recording.NumericArray;
import org.heschl.recording.Recording;
import org.heschl.testkit.Command;
import org.heschl.testkit.Folders;
import org.heschl.testkit.Python;
import org.heschl.testkit.TestData;
import org.heschl.testkit.Tsv;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the examples of docs/library.md as they stand there, and holds them to the command. */
class LibraryManualTest {
  private static final Path MANUAL = TestData.projectFile("docs/library.md");

  @TempDir static Path folder;
  private static Programs examples;
  private static Path data;
  private static Path byCommand;

  @BeforeAll
  static void compileExamplesAndRunTheCommand() throws IOException {
    examples = Programs.compile(MANUAL, folder);
    data = folder.resolve("data");
    byCommand = folder.resolve("command");
    Cli.ok("simulate", "timescales", "--participants", 3, "--out", data);
    Cli.ok("timescales", data, "--fmin", 3, "--participant-label", "01", "02", "--out", byCommand);
  }

  @Test
  void aStudyGivesTheFilesOfTheCommand() throws Exception {
    Path out = folder.resolve("library");
    String printed = examples.run("StudyPeaks", data, out);
    Cli.ok("report", out);

    Folders.assertSameResults(byCommand, out);
    assertThat(printed.lines().map(line -> line.split(" ", 3)[1]))
        .isNotEmpty()
        .containsExactlyElementsOf(
            Tsv.read(byCommand.resolve("peaks.tsv")).where("best", "1").texts("channel"));
  }

  @Test
  void aRecordingIsOpenedAndArraysGiveTheirPlantedPeak() throws Exception {
    assertThat(examples.run("FirstSecond", data)).startsWith("1000 samples of ");
    assertThat(examples.run("OwnArrays").strip()).isEqualTo("6 Hz");
  }

  @Test
  void openRecordingsGiveTheSameStudyAndStayOpen() {
    try (Recording first = open("sub-01");
        Recording second = open("sub-02")) {
      List<Run> runs = List.of(new Run("02", "clicks", second), new Run("sub-01", "clicks", first));
      Analysis analysis = Heschl.analysis("timescales").with("fmin", "3").withThreads(1);
      Heschl.write(analysis.run(runs), folder.resolve("open"));

      assertThat(folder.resolve("open/spectra.tsv"))
          .hasSameBinaryContentAs(byCommand.resolve("spectra.tsv"));
      assertThat(first.read(new int[] {0}, 0, 5)[0]).hasSize(5);
      assertThatThrownBy(() -> analysis.with(CommonOptions.EVENTS.name(), "a.tsv").run(first))
          .hasMessageContaining("open already");
    }
  }

  @Test
  void aSlipInACallIsExplained() {
    Analysis analysis = Heschl.analysis("timescales");
    assertThatThrownBy(() -> analysis.with("fmni", "3")).hasMessageContaining("mean 'fmin'?");
    assertThatThrownBy(() -> analysis.with(Option.flag("foreign", ""), true))
        .hasMessageContaining("another analysis");
    assertThatThrownBy(() -> Heschl.open(data)).hasMessageContaining("data set");
  }

  @Test
  void pythonLoadsTheOutputs() throws IOException {
    String inFolder =
        "import os, sys\nos.chdir(sys.argv[1])\n" + Programs.blocks(MANUAL, "python").get(0);
    Path script = Files.writeString(folder.resolve("load.py"), inFolder);
    assertThat(Python.run(script.toString(), byCommand).strip()).isEqualTo(factsOfTheOutputs());
  }

  @Test
  void rLoadsTheOutputs() throws IOException {
    Path rscript = Path.of("/usr/bin/Rscript");
    assumeTrue(
        Files.isExecutable(rscript)
            && Command.run(new ProcessBuilder(rscript.toString(), "-e", "library(jsonlite)"))
                    .status()
                == 0,
        "R with jsonlite is not installed");
    Path script = Files.writeString(folder.resolve("load.R"), Programs.blocks(MANUAL, "r").get(0));
    ProcessBuilder r = new ProcessBuilder(Command.words(rscript, script));
    assertThat(Command.run(r.directory(byCommand.toFile())).succeeded().out().strip())
        .isEqualTo(factsOfTheOutputs());
  }

  private static String factsOfTheOutputs() {
    NumericArray aep = NpyReader.read(byCommand.resolve("aep.npy"));
    int rows = Tsv.read(byCommand.resolve("peaks.tsv")).rows().size();
    int[] shape = aep.shape();
    return String.format(
        Locale.ROOT, "timescales %d %d %d %.4e", rows, shape[0], shape[1], aep.get(shape[1] + 300));
  }

  private static Recording open(String participant) {
    return Heschl.open(
        data.resolve(participant + "/ieeg/" + participant + "_task-clicks_ieeg.vhdr"));
  }
}
