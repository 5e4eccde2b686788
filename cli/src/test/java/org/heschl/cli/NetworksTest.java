package org.heschl.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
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
  void theReportDrawsWhatTheTablesHold() {
    Tsv windows = Tsv.read(results.resolve("windows.tsv")).where("contrast", "bat:beet");
    Tsv members = rowsOfWindow("members.tsv");
    try (ReportPage page = ReportPage.open(results.resolve("report.html"))) {
      assertThat(page.findings())
          .startsWith("The electrodes' spectra told all trials from rest between 0.")
          .contains(" and bat from beet between 0.")
          .contains("108 trials and 16 electrodes", "2 of the 110 trials");
      assertThat(page.text("#methods-text"))
          .contains("Freudenburg et al. (2014)", "channel MIC", "200 shuffles");

      page.choose("figure-separation", "Contrast", "bat:beet");
      assertThat(drawn(page, "separation", "all electrodes"))
          .containsExactly(windows.numbers("r2_dfa"), within(1e-6));
      assertThat(drawn(page, "separation", "single electrode"))
          .containsExactly(windows.numbers("amplitude_r2"), within(1e-6));
      assertThat(drawn(page, "accuracy", "all electrodes"))
          .containsExactly(windows.numbers("accuracy"), within(1e-6));
      assertThat(page.numbers("figure-timeline").where("series", "all electrodes").rows())
          .hasSameSizeAs(Tsv.read(results.resolve("windows.tsv")).where("significant", "1").rows());

      page.pick("figure-separation", "all electrodes at 0.167 s");
      assertThat(page.textOf("figure-members")).contains("bat:beet at 0.167 s: significant");
      assertThat(page.numbers("figure-members").where("value", "cluster 1").texts("label"))
          .isEqualTo(members.where("cluster", "1").where("informative", "1").texts("channel"));
      assertThat(drawn(page, "spectra", "cluster 1"))
          .containsExactly(
              rowsOfWindow("spectra.tsv").where("cluster", "1").numbers("mean"), within(1e-5));
      page.choose("figure-spectra", "Electrode", "G3");
      assertThat(Arrays.stream(drawn(page, "spectra", "G3")).map(weight -> weight * weight).sum())
          .isCloseTo(members.where("channel", "G3").number("weight"), within(1e-4));

      page.choose("figure-separation", "Test", "published");
      assertThat(drawn(page, "separation", "all electrodes"))
          .containsExactly(windows.numbers("r2"), within(1e-6));
      assertThat(page.numbers("figure-members").where("value", "cluster 1").texts("label"))
          .isEqualTo(members.where("cluster", "1").texts("channel"));
      assertThat(page.numbers("figure-contest").numbers("y"))
          .hasSize(2)
          .satisfies(
              drawn ->
                  assertThat(Arrays.stream(drawn).sum())
                      .isCloseTo(
                          Arrays.stream(
                                  Tsv.read(results.resolve("contrasts.tsv"))
                                      .numbers("network_d_prime"))
                              .sum(),
                          within(1e-4)));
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
