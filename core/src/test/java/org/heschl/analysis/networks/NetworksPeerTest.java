package org.heschl.analysis.networks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.heschl.Analysis;
import org.heschl.Heschl;
import org.heschl.Library;
import org.heschl.format.npy.NpyReader;
import org.heschl.recording.NumericArray;
import org.heschl.recording.Recording;
import org.heschl.testkit.Python;
import org.heschl.testkit.TableComparison;
import org.heschl.testkit.TestData;
import org.heschl.testkit.Tsv;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** From files to tables, against {@code bench/peers/networks.py}. */
class NetworksPeerTest {
  private static final List<String> FLAGS = List.of("--mic", "MIC", "--permutations", "200");
  private static final Analysis HEARD =
      Heschl.analysis("networks").with("mic", "MIC").with("permutations", "200");

  @TempDir static Path shared;
  private static Path data;
  private static Path results;

  @TempDir Path folder;

  @BeforeAll
  static void simulateAndAnalyse() throws IOException {
    data = Files.createDirectory(shared.resolve("data"));
    results = shared.resolve("results");
    Library.simulate("networks", data, "--channel-count", 16);
    Heschl.write(HEARD.withThreads(3).run(data), results);
  }

  @Test
  void eachContrastsFindingIsItsClearestWindow() {
    Tsv finding =
        Tsv.read(results.resolve("findings.tsv"))
            .where("finding", "conditions_differ")
            .where("scope", "all:rest");
    Tsv windows = Tsv.read(results.resolve("windows.tsv")).where("contrast", "all:rest");

    assertThat(finding.text("verdict")).isEqualTo("found");
    assertThat(finding.number("n")).isEqualTo(108);
    assertThat(finding.number("p_corrected"))
        .isEqualTo(Arrays.stream(windows.numbers("p_calibrated")).min().orElseThrow());
    assertThat(windows.where("p_calibrated", finding.text("p_corrected")).numbers("accuracy"))
        .contains(finding.number("effect"));
    assertThat(Tsv.read(results.resolve("chance.tsv")).number("per_participant"))
        .isCloseTo(1 - 0.95 * 0.95, within(1e-9));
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
    Heschl.write(HEARD.withThreads(1).run(data), folder);
    for (String file :
        List.of(
            "windows.tsv",
            "members.tsv",
            "spectra.tsv",
            "contrasts.tsv",
            "findings.tsv",
            "sub-01_activations.npy",
            "sub-01_patterns.npy",
            "sub-01_responses.npy")) {
      assertThat(folder.resolve(file)).hasSameBinaryContentAs(results.resolve(file));
    }
  }

  @Test
  void findsTheFallOfBetaPowerInRealMotorEegAndAgreesWithThePeer() throws IOException {
    Path ours = folder.resolve("ours");
    Path peers = folder.resolve("peers");
    List<String> flags =
        List.of("--task", "motor", "--align", "stimulus", "--contrast", "all:rest");
    Analysis motor = Heschl.analysis("networks").with("task", "motor").with("align", "stimulus");
    Heschl.write(motor.with("contrast", "all:rest").run(motorDataSet("dat")), ours);

    Tsv found = Tsv.read(ours.resolve("windows.tsv")).where("significant", "1");
    assertThat(found.numbers("time_s")).hasSize(24).contains(0.25).endsWith(2);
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
        Python.run("core/src/test/python/bci2000_to_fif.py", source, target);
        try (Recording recording = Heschl.open(source)) {
          Stream<String> rows =
              recording.events().stream()
                  .map(e -> e.onsetS() + "\t" + e.durationS() + "\t" + e.label());
          Files.write(
              eeg.resolve(stem + "_events.tsv"),
              Stream.concat(Stream.of("onset\tduration\ttrial_type"), rows).toList());
        }
      }
    }
    return root;
  }
}
