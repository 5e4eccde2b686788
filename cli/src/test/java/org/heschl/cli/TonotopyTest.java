package org.heschl.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.correlation.SpearmansCorrelation;
import org.heschl.format.npy.NpyReader;
import org.heschl.recording.NumericArray;
import org.heschl.report.Report;
import org.heschl.study.StoredResults;
import org.heschl.testkit.Python;
import org.heschl.testkit.TableComparison;
import org.heschl.testkit.Tsv;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The whole command on its own simulated data: against the truth, the peer and its report. */
class TonotopyTest {
  @TempDir static Path shared;
  private static Path meg;
  private static Path out;
  private static Tsv features;

  @TempDir Path folder;

  @BeforeAll
  static void analyseOneMegParticipant() {
    meg = shared.resolve("meg");
    out = shared.resolve("ours");
    Cli.ok("simulate", "tonotopy", "--meg", "--participants", 1, "--out", meg);
    Cli.ok("tonotopy", meg, "--out", out, "--threads", 3);
    features = Tsv.read(out.resolve("features.tsv"));
  }

  @Test
  void recoversThePlantedMapAndItsReversal() {
    Tsv truth = Tsv.read(meg.resolve("derivatives/truth/features.tsv"));
    for (String side : List.of("L", "R")) {
      Tsv planted = truth.where("hemisphere", side);
      double[] found =
          planted.texts("site").stream()
              .mapToDouble(site -> features.where("site", site).number("best_frequency_hz"))
              .toArray();
      assertThat(
              new SpearmansCorrelation().correlation(found, planted.numbers("best_frequency_hz")))
          .isGreaterThanOrEqualTo(0.7);
      // It is planted 20 mm behind the centre of the gyrus, and the map runs across that.
      Tsv reversal = Tsv.read(out.resolve("reversals.tsv")).where("hemisphere", side);
      assertThat(reversal.text("kind")).isEqualTo("low");
      assertThat(reversal.number("position_mm")).isCloseTo(-20, within(8.0));
      assertThat(
              Tsv.read(out.resolve("hemispheres.tsv"))
                  .where("hemisphere", side)
                  .number("gradient_angle_deg"))
          .isGreaterThan(60);
    }
  }

  @Test
  void sourcesAgreeWithThePeerAndOtherToolsOpenTheFiles() {
    Path peer = shared.resolve("peer");
    Python.peer("tonotopy", meg, "--out", peer);

    assertTunedSitesAgree(out, peer);
    TableComparison.of("hemispheres.tsv", out, peer)
        .same("hemisphere", "n_sites", "n_responsive", "n_reversals")
        .within(1e-4, "gradient_angle_deg", "axis_x", "axis_y", "axis_z");
    TableComparison.of("reversals.tsv", out, peer)
        .same("kind", "position_mm")
        .withinRelative(1e-6, "frequency_hz");
    assertThat(Python.run("cli/src/test/python/tonotopy_files.py", meg, shared).lines())
        .containsExactly(
            "sensors 102",
            "maps best_frequency_hz bandwidth_oct latency_ms modulation_rate_hz peak_z responsive significant",
            "equal True",
            "fields float32 (32, 125) True");
  }

  @Test
  void channelsAndTheirShiftTestAgreeWithThePeer() {
    Path data = folder.resolve("data");
    Path ours = folder.resolve("ours");
    Path peer = folder.resolve("peer");
    Cli.ok("simulate", "tonotopy", "--participants", 3, "--channel-count", 16, "--out", data);
    List<Object> flags =
        List.of("--shifts", 19, "--band", "4-15", "--threshold", 0.8, "--silence-after", 0.4);

    Cli.ok("tonotopy", data, "--out", ours, flags);
    Python.peer("tonotopy", data, "--out", peer, flags);

    assertTunedSitesAgree(ours, peer);
    TableComparison.of("features.tsv", ours, peer).same("p_value", "responsive");
    TableComparison.of("lateralization.tsv", ours, peer)
        .same("n_participants", "df")
        .within(1e-5, "difference_percent", "ci_low_percent", "ci_high_percent", "t", "p_value");
  }

  /** Rounding can move an activation across a bin's edge, which changes a field by a thousandth. */
  private static void assertTunedSitesAgree(Path ours, Path peer) {
    TableComparison.of("features.tsv", ours, peer)
        .same("participant", "site", "hemisphere", "vertex");
    Tsv theirs = Tsv.read(peer.resolve("features.tsv"));
    double[] z = theirs.numbers("peak_z");
    List<Tsv> tuned =
        List.of(Tsv.read(ours.resolve("features.tsv")), theirs).stream()
            .map(
                table ->
                    new Tsv(
                        table.columns(),
                        IntStream.range(0, z.length)
                            .filter(s -> z[s] > 15)
                            .mapToObj(table.rows()::get)
                            .toList()))
            .toList();
    new TableComparison("features.tsv", tuned.get(0), tuned.get(1))
        .same("best_frequency_hz", "latency_ms", "responsive")
        .withinRelative(
            0.01,
            "peak_z",
            "bandwidth_oct",
            "temporal_width_ms",
            "modulation_rate_hz",
            "fit_frequency_hz",
            "fit_latency_ms",
            "fit_r2",
            "n_activations");
  }

  @Test
  void oneThreadGivesTheSameBytes() {
    Cli.ok("tonotopy", meg, "--out", folder, "--threads", 1);
    for (String file :
        List.of("features.tsv", "hemispheres.tsv", "overview.tsv", "sub-01_strf.npy")) {
      assertThat(folder.resolve(file)).hasSameBinaryContentAs(out.resolve(file));
    }
  }

  @Test
  void theAutomaticBandIsSharedAndHoldsTheResponse() {
    Path data = folder.resolve("data");
    Cli.ok("simulate", "tonotopy", "--participants", 2, "--channel-count", 16, "--out", data);

    Cli.ok("tonotopy", data, "--out", folder.resolve("out"), "--band", "auto", "--shifts", 0);

    Tsv overview = Tsv.read(folder.resolve("out/overview.tsv"));
    assertThat(overview.texts("band_high_hz").stream().distinct()).hasSize(1).doesNotContain("13");
    assertThat(10.0)
        .isBetween(overview.numbers("band_low_hz")[0], overview.numbers("band_high_hz")[0]);
    assertThat(Tsv.read(folder.resolve("out/features.tsv")).texts("significant"))
        .containsOnly("n/a");
  }

  @Test
  void aNullStudySaysThatNothingWasFound() {
    Path data = folder.resolve("data");
    Cli.ok("simulate", "tonotopy", "--null", "--participants", 2, "--out", data);
    Cli.ok("tonotopy", data, "--out", folder.resolve("out"));

    List<String> findings = Report.findings(StoredResults.read(folder.resolve("out")));

    assertThat(findings.get(0)).startsWith("Nothing was found: ");
    assertThat(String.join(" ", findings))
        .contains("35% of pure-noise sites", "M50")
        .doesNotContain("median");
  }

  @Test
  void theReportDrawsWhatTheFilesHoldAndCanBeRedrawn() throws IOException {
    Path html = out.resolve("report.html");
    Files.delete(html);
    Cli.ok("report", out);
    int significant = features.where("significant", "1").rows().size();
    try (ReportPage page = ReportPage.open(html)) {
      assertThat(page.findings())
          .startsWith(significant + " of 540 cortical sources")
          .contains("reversed in both");
      assertThat(page.text("#methods-text"))
          .contains("Falet et al. (2021)", "99 circular shifts", "overlapping spheres");

      String site =
          features.where("significant", "1").where("hemisphere", "L").texts("site").get(40);
      page.choose("figure-field", "Site", site);
      Tsv row = features.where("site", site);
      assertThat(page.textOf("figure-field"))
          .contains(site + ": " + row.text("best_frequency_hz") + " Hz");
      double[] expected =
          timeCourse(features.texts("site").indexOf(site), row.number("best_frequency_hz"));
      assertThat(page.numbers("figure-cuts").where("label", "Time course").numbers("y"))
          .containsExactly(expected, within(Arrays.stream(expected).max().orElseThrow() / 127));

      assertThat(page.numbers("figure-gradient").where("label", "Right median").numbers("y"))
          .containsExactly(
              Tsv.read(out.resolve("profiles.tsv"))
                  .where("hemisphere", "R")
                  .numbers("frequency_hz"),
              within(0.01));
      assertThat(sitesInHistograms(page)).isEqualTo(significant);
      page.choose("figure-map", "Test", "published").choose("figure-map", "Show", "Whole brain");
      assertThat(sitesInHistograms(page))
          .isEqualTo(features.where("responsive", "1").rows().size());
      page.cards().forEach(card -> assertThat(page.textOf(card)).isNotBlank());
    }
  }

  /** Each of the four histograms counts every site, and its outline has each bin twice. */
  private static double sitesInHistograms(ReportPage page) {
    return Arrays.stream(page.numbers("figure-histograms").where("label", "All").numbers("y")).sum()
        / 8;
  }

  private static double[] timeCourse(int site, double frequencyHz) {
    NumericArray fields = NpyReader.read(out.resolve("sub-01_strf.npy"));
    int row = (int) Math.round(4 * Math.log(frequencyHz / 100) / Math.log(2));
    return IntStream.range(0, 125)
        .mapToDouble(bin -> fields.get((site * 32 + row) * 125 + bin))
        .toArray();
  }
}
