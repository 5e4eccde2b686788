package org.heschl.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.heschl.Analysis;
import org.heschl.Heschl;
import org.heschl.analysis.Results;
import org.heschl.format.json.Json;
import org.heschl.format.npy.NpyReader;
import org.heschl.recording.NumericArray;
import org.heschl.recording.Recording;
import org.heschl.recording.Table;
import org.heschl.testkit.EdfWriter;
import org.heschl.testkit.Tsv;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The commands and the library on one person's two runs of noise, with 12 clicks in each. */
class SeveralRunsTest {
  private static final int RATE_HZ = 250;
  private static final int SECONDS = 16;

  @TempDir Path folder;

  private Path root() {
    return folder.resolve("study");
  }

  private Path file(int session, String suffix) {
    return root()
        .resolve(
            "sub-01/ses-%d/ieeg/sub-01_ses-%d_task-clicks_%s".formatted(session, session, suffix));
  }

  private Path run(int session) {
    return file(session, "ieeg.edf");
  }

  @BeforeEach
  void write() throws IOException {
    Random random = new Random(1);
    for (int session = 1; session <= 2; session++) {
      Files.createDirectories(run(session).resolveSibling(""));
      EdfWriter writer = new EdfWriter(SECONDS, "1");
      for (String name : List.of("H'1", "H'2", "H'3", "EKG")) {
        writer.signal(name, "uV", random.ints(RATE_HZ * SECONDS, -500, 500).toArray());
      }
      writer.write(run(session));
      Files.writeString(
          file(session, "events.tsv"),
          IntStream.range(2, 14)
              .mapToObj(s -> s + "\t1,2\n")
              .collect(Collectors.joining("", "onset\ttrial_type\n", "")));
    }
  }

  private static Analysis timescales() {
    return Heschl.analysis("timescales")
        .with("fmin", "20")
        .with("fmax", "80")
        .with("n-frequencies", "4")
        .with("min-trials", "5");
  }

  @Test
  void severalFilesArePooledOnTheCommandLineAndInTheLibrary() {
    Path out = folder.resolve("out");
    assertThat(
            Cli.ok(
                    "timescales",
                    run(1),
                    "--fmin",
                    20,
                    "--fmax",
                    80,
                    "--n-frequencies",
                    4,
                    "--min-trials",
                    5,
                    run(2),
                    "--out",
                    out)
                .out())
        .contains("SEEG for the shaft H'");
    Tsv channels = Tsv.read(out.resolve("channels.tsv"));
    assertThat(channels.texts("channel")).containsExactly("H'1-H'2", "H'2-H'3");
    assertThat(channels.numbers("n_trials")[0]).isGreaterThan(12);
    try (Recording first = Heschl.open(run(1));
        Recording second = Heschl.open(run(2))) {
      for (Results results :
          List.of(timescales().run(run(1), run(2)), timescales().run(first, second))) {
        assertThat(results.table("channels").numbers("n_trials"))
            .isEqualTo(channels.numbers("n_trials"));
      }
    }
  }

  @Test
  void aShaftThatChangedSidesKeepsItsTrialsApart() throws IOException {
    for (int session = 1; session <= 2; session++) {
      Files.writeString(
          run(session).resolveSibling("sub-01_ses-" + session + "_electrodes.tsv"),
          "name\themisphere\nH'1\t_\nH'2\t_\n".replace("_", session == 1 ? "L" : "R"));
    }
    Results results = timescales().with("exclude", "ses-1:H'3", "ses-2:H'3").run(root());
    assertThat(results.table("exclusions").texts("reason")).doesNotContain("not finite");
    Table channels = results.table("channels");
    assertThat(channels.texts("channel"))
        .containsExactly("ses-1:H'1-ses-1:H'2", "ses-2:H'1-ses-2:H'2");
    assertThat(channels.texts("hemisphere")).containsExactly("L", "R");
    assertThat(channels.numbers("n_trials")).containsExactly(12, 12);
  }

  @Test
  void aRefusalRepeatsTheWarningThatExplainsIt() throws IOException {
    Files.writeString(
        file(1, "events.tsv"), "onset\tduration\ttrial_type\n1\t500\tBAD_move\n5\t0\tclick\n");
    assertThat(Cli.refused("timescales", run(1), "--out", folder.resolve("out")))
        .contains("BAD_move", "in seconds, not ms");
  }

  @Test
  void exportTakesOneRunAndTheFlagsOfPreparation() throws IOException {
    Path out = folder.resolve("out");
    assertThat(Cli.refused("export", run(1), run(2), "--out", out))
        .contains("takes one recording", "--session");
    assertThat(Cli.refused("export", run(1), "--exclude", "ECG", "--out", out))
        .contains("Did you mean 'EKG'?");
    Cli.ok("export", run(2), "--out", out);
    NumericArray stored = NpyReader.read(out.resolve("signals.npy"));
    Cli.ok(
        "export",
        root(),
        "--session",
        2,
        "--reference",
        "bipolar",
        "--exclude",
        "EKG",
        "--out",
        out);
    assertThat(Tsv.read(out.resolve("channels.tsv")).texts("name"))
        .containsExactly("H'1-H'2", "H'2-H'3");
    assertThat(NpyReader.read(out.resolve("signals.npy")).get(7))
        .isCloseTo(stored.get(7) - stored.get(RATE_HZ * SECONDS + 7), within(1e-11));
    assertThat(Files.readAllLines(out.resolve("events.tsv"))).contains("2\t0\t1,2");
  }

  @Test
  void infoSumsUpADataSet() {
    assertThat(Cli.ok("info", root()).out())
        .containsPattern("sub-01 +clicks +2 +32 +250 +24 +0 +0 +1 ECG, 3 SEEG");
    Json entry =
        Json.parse(Cli.ok("info", root(), "--json", "--session", 1).out(), folder)
            .get("recordings")
            .items()
            .get(0);
    assertThat(entry.get("runs").texts()).containsExactly(run(1).toString());
    assertThat(entry.get("event_counts").get("1,2").number()).isEqualTo(12);
  }

  @Test
  void resultsMayNotLieWhereTheyWouldBeTakenForSidecars() {
    for (Path out : List.of(root(), root().resolve("sub-01"), run(1).resolveSibling(""))) {
      assertThat(Cli.refused("timescales", root(), "--out", out))
          .contains("part of a BIDS data set");
      assertThat(out.resolve("channels.tsv")).doesNotExist();
    }
    Cli.ok("export", run(1), "--out", root().resolve("derivatives/arrays/sub-01"));
  }

  @Test
  void theDerivativeIsNamedAsItsFolder() throws IOException {
    Path out = root().resolve("derivatives/heschl");
    Files.createDirectories(root().resolve("sub-02/anat"));
    Cli.ok("run", root(), out, "participant", "--participant-label", "02", "--mem_mb", 2000);
    Json description = Json.parse(Files.readString(out.resolve("dataset_description.json")), out);
    assertThat(description.get("GeneratedBy").items().get(0).get("Name").text()).contains("heschl");
  }

  @Test
  void aStudyTakesTheFlagsOfPreparationForAllItsAnalyses() throws IOException {
    Path out = folder.resolve("out");
    Path config =
        Files.writeString(
            folder.resolve("study.ini"),
            "[study]\nanalyses = timescales\nreference = none\n[timescales]\nfmin = 20\nn-frequencies = 4\n");
    Path channels = out.resolve("timescales/channels.tsv");
    Cli.ok("run", root(), out, "--config", config, "--exclude", "H'2");
    assertThat(Tsv.read(channels).texts("channel")).containsExactly("H'1", "H'3");
    Cli.ok("run", root(), out, "--config", config, "--reference", "bipolar");
    assertThat(Tsv.read(channels).texts("channel")).containsExactly("H'1-H'2", "H'2-H'3");
  }

  @Test
  void exportKeepsTheChosenStimuliAndBadTime() throws IOException {
    Path out = folder.resolve("out");
    Files.writeString(
        file(1, "events.tsv"),
        "onset\tduration\ttrial_type\n1\t0\tclick/left\n2\t0\ttone\n3\t1\tBAD_move\n");
    Cli.ok("export", run(1), "--conditions", "click", "--out", out);
    assertThat(Tsv.read(out.resolve("events.tsv")).texts("label"))
        .containsExactly("click/left", "BAD_move");
  }

  @Test
  void exportGivesASoleReferenceAsZerosAndNoBadContactAmongPairs() throws IOException {
    Path out = folder.resolve("out");
    Cli.ok("export", run(1), "--reference", "H'1", "--out", out);
    assertThat(Tsv.read(out.resolve("channels.tsv")).texts("name")).startsWith("H'1", "H'2");
    assertThat(NpyReader.read(out.resolve("signals.npy")).get(7)).isZero();
    Files.writeString(
        file(1, "channels.tsv"),
        "name\ttype\tstatus\nH'1\tSEEG\tgood\nH'2\tSEEG\tgood\nH'3\tSEEG\tbad\nEKG\tECG\tgood\n");
    Cli.ok("export", run(1), "--reference", "bipolar", "--out", out);
    assertThat(Tsv.read(out.resolve("channels.tsv")).texts("name"))
        .containsExactly("H'1-H'2", "EKG");
  }

  @Test
  void qcSaysWhatItFoundAndExplainsEveryColumnOfItsDraft() throws IOException {
    Path out = folder.resolve("out");
    assertThat(Cli.ok("qc", run(1), "--exclude", "H'3", "--out", out).out())
        .contains("1 bad channel (H'3)");
    assertThat(Files.readString(out.resolve("channels.json"))).contains("low_cutoff");
  }

  @Test
  void anEventsTableMarksBadTimeForGeometry() throws IOException {
    Path table =
        Files.writeString(
            folder.resolve("bad.tsv"), "onset\tduration\ttrial_type\n0\t16\tBAD_all\n");
    assertThat(Cli.refused("geometry", run(1), "--events", table, "--out", folder.resolve("out")))
        .contains("marked bad");
  }

  @Test
  void theMethodsTellOfALog() throws IOException {
    String uneven = "1.5 2.1 3.4 4.2 5.9 6.4 7.5 9.0 9.7 11.3 12.2 13.6";
    Files.writeString(file(1, "events.tsv"), "onset\n" + uneven.replace(' ', '\n'));
    Path log =
        Files.writeString(
            folder.resolve("log.tsv"),
            Stream.of(uneven.split(" "))
                .map(s -> (100 + Double.parseDouble(s)) + "\tclick\n")
                .collect(Collectors.joining("", "onset\ttrial_type\n", "")));
    assertThat(timescales().with("log", log.toString()).run(run(1)).provenance().preparation())
        .anyMatch(sentence -> sentence.contains("log was matched"));
  }
}
