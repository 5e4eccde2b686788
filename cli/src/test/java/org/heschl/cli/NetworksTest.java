package org.heschl.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.heschl.format.npy.NpyReader;
import org.heschl.recording.NumericArray;
import org.heschl.testkit.Python;
import org.heschl.testkit.TableComparison;
import org.heschl.testkit.TestData;
import org.heschl.testkit.Tsv;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code heschl networks} from files to its report. */
class NetworksTest {
  private static final List<String> FLAGS = List.of("--mic", "MIC", "--permutations", "200");

  @TempDir static Path shared;
  private static Path data;
  private static Path results;

  @TempDir Path folder;

  @BeforeAll
  static void simulateAndAnalyse() {
    data = shared.resolve("data");
    results = shared.resolve("results");
    Cli.ok("simulate", "networks", "--channel-count", 16, "--out", data);
    Cli.ok("networks", data, "--out", results, "--threads", 3, FLAGS);
  }

  @Test
  void agreesWithThePeerOnASimulatedStudy() {
    Python.peer("networks", data, "--out", folder, FLAGS);
    assertAgreement(results, folder);
  }

  /**
   * The peer clusters with scikit-learn. A p value may differ by one labelling that all but ties.
   */
  private static void assertAgreement(Path ours, Path peers) {
    TableComparison.of("trials.tsv", ours, peers)
        .same("participant", "run", "trial", "trial_type", "used")
        .within(1e-6, "onset_s", "voice_onset_s");
    TableComparison.of("windows.tsv", ours, peers)
        .same("participant", "contrast", "window", "n_a", "n_b", "n_components", "n_clusters")
        .same("n_electrodes", "significant", "significant_published", "amplitude_significant")
        .same("amplitude_channel")
        .within(1e-4, "time_s", "r2", "r2_dfa", "accuracy", "amplitude_r2")
        .within(1e-4, "amplitude_low_hz", "amplitude_high_hz")
        .within(1.0 / 200, "p_published", "p_uncorrected", "p_calibrated")
        .within(1.0 / 200, "amplitude_p_published", "amplitude_p_calibrated");
    TableComparison.of("members.tsv", ours, peers)
        .same("channel", "cluster", "exemplar", "in_network")
        .within(1e-4, "cluster_r2", "weight");
    TableComparison.of("spectra.tsv", ours, peers)
        .same("window", "cluster")
        .within(1e-4, "frequency_hz", "mean", "se");
  }

  @Test
  void oneThreadGivesTheSameBytes() {
    Cli.ok("networks", data, "--out", folder, "--threads", 1, FLAGS);
    for (String file :
        List.of(
            "windows.tsv",
            "members.tsv",
            "spectra.tsv",
            "sub-01_patterns.npy",
            "sub-01_responses.npy")) {
      assertThat(folder.resolve(file)).hasSameBinaryContentAs(results.resolve(file));
    }
  }

  @Test
  void aLoneRunTakesOtherEventsAndSkipsRowsWithoutAnOnset() throws IOException {
    List<String> rows = new ArrayList<>(List.of("onset\ttrial_type", "n/a\tx", "NaN\tx", "9\tn/a"));
    for (int t = 0; t < 20; t++) {
      rows.add((10 + 4 * t) + "\tx");
    }
    Path events = Files.write(folder.resolve("events.tsv"), rows);
    Path run = data.resolve("sub-01/ieeg/sub-01_task-words_run-1_ieeg.vhdr");
    Path out = folder.resolve("out");
    List<Object> call =
        List.of(
            "networks", run, "--events", events, "--fmin", 30, "--n-frequencies", 8, "--out", out);

    assertThat(Cli.refused(call)).contains("no voice onsets", "--align stimulus");
    assertThat(Cli.refused(call, "--conditions", "y")).contains("'y'", "x");
    assertThat(Cli.ok(call, "--align", "stimulus").err()).contains("2 ");

    Tsv trials = Tsv.read(out.resolve("trials.tsv"));
    assertThat(trials.where("participant", "n/a").numbers("voice_onset_s"))
        .hasSize(20)
        .startsWith(10, 14);
    assertThat(out.resolve("patterns.npy")).exists();
  }

  @Test
  void findsTheFallOfBetaPowerInRealMotorEegAndAgreesWithThePeer() throws IOException {
    Path ours = folder.resolve("ours");
    Path peers = folder.resolve("peers");
    List<String> flags =
        List.of("--task", "motor", "--align", "stimulus", "--contrast", "all:rest");
    Cli.ok("networks", motorDataSet("dat"), "--out", ours, flags);

    Tsv found = Tsv.read(ours.resolve("windows.tsv")).where("significant", "1");
    assertThat(found.numbers("time_s")).hasSize(22).startsWith(0.25).endsWith(2);
    Tsv early = found.where("window", "19");
    assertThat(early.text("amplitude_channel")).as("C3").isEqualTo("9");
    assertThat(early.number("amplitude_low_hz")).isLessThan(18);
    assertThat(early.number("amplitude_high_hz")).isGreaterThan(26);
    NumericArray responses = NpyReader.read(ours.resolve("sub-01_responses.npy"));
    int at22Hz = 46;
    assertThat(responses.get((19 * 64 + 8) * responses.shape()[3] + at22Hz)).isLessThan(-0.1);

    Python.peer("networks", motorDataSet("fif"), "--out", peers, flags);
    assertAgreement(ours, peers);
  }

  /**
   * The two runs as a BIDS root: as they are, or converted for the peer with their events beside.
   */
  private Path motorDataSet(String extension) throws IOException {
    Path root = folder.resolve(extension);
    Path eeg = Files.createDirectories(root.resolve("sub-01/eeg"));
    Files.writeString(root.resolve("dataset_description.json"), "{\"Name\": \"motor\"}");
    for (int run = 1; run <= 2; run++) {
      Path source = TestData.file("recordings/motor-eeg/eeg1_" + run + ".dat");
      String stem = "sub-01_task-motor_run-" + run;
      Path target = eeg.resolve(stem + "_eeg." + extension);
      if (extension.equals("dat")) {
        Files.copy(source, target);
      } else {
        Python.run("cli/src/test/python/bci2000_to_fif.py", source, target);
        Path exported = folder.resolve("export-" + run);
        Cli.ok("export", source, "--out", exported);
        Files.writeString(
            eeg.resolve(stem + "_events.tsv"),
            Files.readString(exported.resolve("events.tsv")).replaceFirst("label", "trial_type"));
      }
    }
    return root;
  }

  @Test
  void theReportDrawsWhatTheTablesHold() {
    Tsv windows = Tsv.read(results.resolve("windows.tsv")).where("contrast", "bat:beet");
    Tsv members = rowsOfWindow("members.tsv");
    try (ReportPage page = ReportPage.open(results.resolve("report.html"))) {
      assertThat(page.findings())
          .startsWith("A spectral network told all trials from rest and bat from beet in ")
          .contains("108 trials and 16 electrodes", "2 of the 110 trials");
      assertThat(page.text("#methods-text"))
          .contains("Freudenburg et al. (2014)", "channel MIC", "200 shuffles");

      page.choose("figure-separation", "Contrast", "bat:beet");
      assertThat(drawn(page, "separation", "network"))
          .containsExactly(windows.numbers("r2_dfa"), within(1e-6));
      assertThat(drawn(page, "separation", "single electrode"))
          .containsExactly(windows.numbers("amplitude_r2"), within(1e-6));
      assertThat(drawn(page, "accuracy", "network"))
          .containsExactly(windows.numbers("accuracy"), within(1e-6));
      assertThat(page.numbers("figure-timeline").where("series", "network").rows())
          .hasSameSizeAs(Tsv.read(results.resolve("windows.tsv")).where("significant", "1").rows());

      page.pick("figure-separation", "network at 0.167 s");
      assertThat(page.textOf("figure-members")).contains("bat:beet at 0.167 s: significant");
      assertThat(page.numbers("figure-members").where("value", "cluster 1").texts("label"))
          .isEqualTo(members.where("cluster", "1").texts("channel"));
      assertThat(drawn(page, "spectra", "cluster 1"))
          .containsExactly(
              rowsOfWindow("spectra.tsv").where("cluster", "1").numbers("mean"), within(1e-5));
      page.choose("figure-spectra", "Electrode", "G3");
      assertThat(Arrays.stream(drawn(page, "spectra", "G3")).map(weight -> weight * weight).sum())
          .isCloseTo(members.where("channel", "G3").number("weight"), within(1e-4));

      page.choose("figure-separation", "Test", "published");
      assertThat(drawn(page, "separation", "network"))
          .containsExactly(windows.numbers("r2"), within(1e-6));
      page.choose("figure-members", "Show", "overlap");
      page.cards().forEach(card -> assertThat(page.textOf(card)).isNotBlank());
    }
  }

  private static Tsv rowsOfWindow(String file) {
    return Tsv.read(results.resolve(file)).where("contrast", "bat:beet").where("window", "14");
  }

  private static double[] drawn(ReportPage page, String figure, String series) {
    return page.numbers("figure-" + figure).where("series", series).numbers("y");
  }

  @Test
  void theReportOfANullStudySaysThatNothingWasFound() {
    Path empty = folder.resolve("data");
    Path out = folder.resolve("out");
    Cli.ok(
        "simulate",
        "networks",
        "--null",
        "--participants",
        2,
        "--channel-count",
        16,
        "--out",
        empty);
    Cli.ok(
        "networks",
        empty,
        "--out",
        out,
        "--contrast",
        "bat:beet",
        "--fmin",
        20,
        "--n-frequencies",
        12,
        FLAGS);
    try (ReportPage page = ReportPage.open(out.resolve("report.html"))) {
      assertThat(page.findings()).startsWith("Nothing was found: ");
      page.choose("figure-members", "Participant", "sub-02");
      assertThat(page.textOf("figure-members")).contains("not significant");
      assertThat(page.textOf("figure-diversity")).contains("No window is significant");
      page.cards().forEach(card -> assertThat(page.textOf(card)).isNotBlank());
    }
  }
}
