package org.heschl.analysis.tonotopy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.correlation.SpearmansCorrelation;
import org.heschl.Library;
import org.heschl.analysis.Results;
import org.heschl.pipeline.Finding;
import org.heschl.testkit.Python;
import org.heschl.testkit.TableComparison;
import org.heschl.testkit.Tsv;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The whole analysis on its own simulated data: against the truth and the peer. */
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
    Library.simulate("tonotopy", meg, "--meg", "--participants", 1);
    Library.run("tonotopy", meg, out, "--threads", 3);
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
    Path published = shared.resolve("published");
    Library.run("tonotopy", meg, published, "--shifts", 0);

    assertTunedSitesAgree(out, peer);
    TableComparison.of("hemispheres.tsv", published, peer)
        .same("hemisphere", "n_sites", "n_responsive", "n_reversals")
        .within(1e-4, "gradient_angle_deg", "axis_x", "axis_y", "axis_z");
    TableComparison.of("reversals.tsv", published, peer)
        .same("kind", "position_mm")
        .withinRelative(1e-6, "frequency_hz");
    assertThat(Python.run("core/src/test/python/tonotopy_files.py", meg, shared).lines())
        .containsExactly(
            "sensors 102",
            "maps best_frequency_hz bandwidth_oct latency_ms modulation_rate_hz peak_z responsive significant tuned tuned_frequency_hz",
            "equal True",
            "fields float32 (32, 125) True");
  }

  @Test
  void channelsAndTheirShiftTestAgreeWithThePeer() {
    Path data = folder.resolve("data");
    Path ours = folder.resolve("ours");
    Path peer = folder.resolve("peer");
    Library.simulate("tonotopy", data, "--participants", 3, "--channel-count", 16);
    List<Object> flags =
        List.of("--shifts", 19, "--band", "4-15", "--threshold", 0.8, "--silence-after", 0.4);

    Library.run("tonotopy", data, ours, flags);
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
  void megWithoutResponsesHasNoTunedSourceNoAxisAndNoReversal() {
    Path data = folder.resolve("data");
    Library.simulate("tonotopy", data, "--meg", "--null", "--participants", 1, "--vertices", 4000);

    Results results = Library.run("tonotopy", data, folder.resolve("out"));

    assertThat(Finding.TABLE.rows(results)).noneMatch(Finding::isFound);
    assertThat(results.table("features").texts("responsive")).contains("1");
    assertThat(results.table("features").texts("tuned")).containsOnly("0");
    assertThat(results.table("hemispheres").texts("axis_y")).containsOnly("n/a");
    assertThat(results.table("reversals").rowCount()).isZero();
  }

  @Test
  void oneThreadGivesTheSameBytes() {
    Library.run("tonotopy", meg, folder, "--threads", 1);
    for (String file :
        List.of(
            "features.tsv",
            "hemispheres.tsv",
            "overview.tsv",
            "gradients.tsv",
            "sub-01_strf.npy")) {
      assertThat(folder.resolve(file)).hasSameBinaryContentAs(out.resolve(file));
    }
  }

  @Test
  void theAutomaticBandIsSharedAndHoldsTheResponse() {
    Path data = folder.resolve("data");
    Library.simulate("tonotopy", data, "--participants", 2, "--channel-count", 16);

    Library.run("tonotopy", data, folder.resolve("out"), "--band", "auto", "--shifts", 0);

    Tsv overview = Tsv.read(folder.resolve("out/overview.tsv"));
    assertThat(overview.texts("band_high_hz").stream().distinct()).hasSize(1).doesNotContain("13");
    Tsv bands = Tsv.read(folder.resolve("out/bands.tsv"));
    assertThat(Arrays.stream(bands.numbers("high_hz")).max())
        .hasValue(overview.numbers("band_high_hz")[0]);
    assertThat(folder.resolve("out/time_frequency.npy")).isNotEmptyFile();
    assertThat(10.0)
        .isBetween(overview.numbers("band_low_hz")[0], overview.numbers("band_high_hz")[0]);
    assertThat(Tsv.read(folder.resolve("out/features.tsv")).texts("significant"))
        .containsOnly("n/a");
  }

  @Test
  void eachParticipantsFindingIsCorrectedForTheOthers() {
    Library.simulate(
        "tonotopy", folder.resolve("data"), "--participants", 2, "--channel-count", 16);

    Results results =
        Library.run("tonotopy", folder.resolve("data"), folder.resolve("out"), "--shifts", 19);

    List<Finding> found = Finding.named(TonotopyFindings.RESPONSIVE_SITES, results);
    assertThat(found).extracting(Finding::participant).containsExactly("group", "sub-01", "sub-02");
    assertThat(found).allMatch(Finding::isFound);
    // Each beats all 19 shifts of both.
    assertThat(found).allMatch(row -> row.test().pCorrected() == 0.05);
    assertThat(found.get(0).effect())
        .isCloseTo(
            100.0 * results.table("features").where("responds", "1").rowCount() / 32, within(1e-9));
    double[] left = results.table("shares").where("hemisphere", "L").numbers("responsive_percent");
    assertThat(left[2]).isCloseTo((left[0] + left[1]) / 2, within(1e-9));
    assertThat(results.table("shares").number(2, "responsive_se"))
        .isCloseTo(Math.abs(left[0] - left[1]) / 2, within(1e-9));
  }
}
