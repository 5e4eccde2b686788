package org.heschl.analysis.timescales;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.heschl.Library;
import org.heschl.testkit.TableComparison;
import org.heschl.testkit.Tsv;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The analysis on a simulated study. */
class SimulatedStudyTest {
  private static final String RUN = "sub-01/ieeg/sub-01_task-clicks_ieeg.vhdr";

  @TempDir static Path shared;
  private static Path data;
  private static Path results;

  @TempDir Path out;

  @BeforeAll
  static void analyse() {
    data = shared.resolve("data");
    results = shared.resolve("results");
    Library.simulate("timescales", data);
    Library.run("timescales", data, results, "--threads", 3);
  }

  @Test
  void findsThePlantedRhythmsAndTheirAsymmetry() {
    Tsv truth = Tsv.read(data.resolve("derivatives/truth/peaks.tsv"));
    Tsv peaks = Tsv.read(results.resolve("peaks.tsv"));
    assertThat(truth.rows()).hasSize(30);
    for (List<String> row : truth.rows()) {
      Tsv found = peaks.where("participant", row.get(0)).where("channel", row.get(3));
      assertThat(found.number("peak1_hz"))
          .isCloseTo(Double.parseDouble(row.get(4)), withinPercentage(25));
      assertThat(found.number("peak2_hz"))
          .isCloseTo(Double.parseDouble(row.get(5)), withinPercentage(15));
    }
    Tsv second = Tsv.read(results.resolve("tests.tsv")).where("test", "peak2");
    assertThat(second.where("roi", "AAC").number("p_two_sided")).isLessThan(0.05);
    assertThat(second.where("roi", "PAC").number("p_two_sided")).isGreaterThan(0.05);
    assertThat(
            Tsv.read(results.resolve("dominance.tsv")).where("hemisphere", "R").texts("dominant"))
        .containsOnly("delta_beta");
    assertThat(Arrays.stream(Tsv.read(results.resolve("channels.tsv")).numbers("n_rejected")).sum())
        .as("spikes")
        .isPositive();
  }

  @Test
  void aNullStudyLiesAtChanceAndSaysSo() {
    Library.simulate("timescales", out.resolve("data"), "--null", "--participants", 2);
    assertThat(
            Library.run("timescales", out.resolve("data"), out.resolve("results"))
                .warnings()
                .toString())
        .contains("may be chance");
    Tsv channels = Tsv.read(out.resolve("results/channels.tsv"));
    assertThat(
            Arrays.stream(Tsv.read(out.resolve("results/spectra.tsv")).numbers("itpc"))
                .average()
                .orElseThrow())
        .isCloseTo(
            Arrays.stream(channels.numbers("itpc_chance")).average().orElseThrow(),
            withinPercentage(5));
    assertThat(channels.texts("responsive")).containsOnly("0");
    assertThat(out.resolve("results/similarity.tsv")).doesNotExist();
  }

  @Test
  void oneThreadGivesTheSameBytes() {
    Library.run("timescales", data, out, "--threads", 1);
    for (String file :
        List.of(
            "channels.tsv",
            "spectra.tsv",
            "weights.tsv",
            "tests.tsv",
            "summary.tsv",
            "aep.npy",
            "itpc_maps.npy")) {
      assertThat(out.resolve(file)).hasSameBinaryContentAs(results.resolve(file));
    }
  }

  @Test
  void itsOwnSpectraAndPeaksAreValidInput() {
    Library.run("timescales", results.resolve("spectra.tsv"), out.resolve("spectra"));
    TableComparison.of("tests.tsv", out.resolve("spectra"), results)
        .same("test", "roi")
        .withinRelative(1e-6, "statistic");
    Library.run("timescales", results.resolve("peaks.tsv"), out.resolve("peaks"));
    assertThat(out.resolve("peaks/peaks.tsv")).hasSameBinaryContentAs(results.resolve("peaks.tsv"));
    assertThat(Tsv.read(out.resolve("peaks/tests.tsv")).where("test", "peak1"))
        .isEqualTo(Tsv.read(results.resolve("tests.tsv")).where("test", "peak1"));
  }

  @Test
  void aLoneRecordingUsesItsSidecarsAndChosenChannels() {
    Library.run("timescales", data.resolve(RUN), out, "--channels", "T'3,T'2,H'1");
    Tsv channels = Tsv.read(out.resolve("channels.tsv"));
    assertThat(channels.rows().get(0)).startsWith("n/a", "L", "AAC", "T'2-T'3");
    assertThat(Tsv.read(out.resolve("exclusions.tsv")).where("kind", "channel").text("channel"))
        .isEqualTo("H'1");
    new TableComparison(
            "spectra",
            Tsv.read(out.resolve("spectra.tsv")),
            Tsv.read(results.resolve("spectra.tsv"))
                .where("participant", "sub-01")
                .where("channel", "T'2-T'3"))
        .within(0, "itpc");
  }
}
