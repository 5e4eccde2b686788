package org.heschl.analysis.timescales;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import org.heschl.Library;
import org.heschl.testkit.TableComparison;
import org.heschl.testkit.TestData;
import org.heschl.testkit.Tsv;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The statistics of Giroud et al. (2020), from the authors' own tables. */
class TimescalesPaperTest {
  private static final double GRID_STEP = Math.log(125) / 199;

  @TempDir Path out;

  @Test
  void thePeaksGiveFigure3() {
    Library.run("timescales", TestData.file("giroud-2020/peaks.tsv"), out);
    Tsv tests = Tsv.read(out.resolve("tests.tsv"));
    assertThat(tests.texts("roi")).containsExactly("AAC", "AAC", "PAC", "PAC", "SAC", "SAC");
    assertThat(tests.numbers("statistic")).containsExactly(34.5, 36.5, 485, 496.5, 484, 502);
    assertThat(tests.numbers("p_one_sided"))
        .containsExactly(
            new double[] {0.0163, 0.0216, 0.2964, 0.3501, 0.1227, 0.1730}, within(2e-4));
  }

  @Test
  void theSpectraGiveFigures3To5() {
    Library.run("timescales", TestData.file("giroud-2020/spectra.tsv"), out);
    new TableComparison(
            "peaks",
            Tsv.read(out.resolve("peaks.tsv")).where("best", "1"),
            Tsv.read(TestData.file("giroud-2020/peaks.tsv")).where("roi", "AAC"))
        .same("participant")
        .within(0, "peak1_hz", "peak2_hz");
    TableComparison.of("similarity.tsv", out, TestData.file("giroud-2020"))
        .same("participant", "channel")
        .within(1e-6, "similarity_left", "similarity_right");
    assertThat(new double[] {statistic("similarity_left"), statistic("similarity_right")})
        .containsExactly(36, 40);
    assertThat(summary("similarity_correct", "similarity_total")).containsExactly(16, 24);

    Tsv peaks = Tsv.read(out.resolve("component_peaks.tsv"));
    assertThat(logs(peaks.numbers("main_peak_hz")))
        .containsExactly(logs(2.68, 5.68, 15.73, 44.65), within(GRID_STEP));
    assertThat(logs(peaks.numbers("second_peak_hz")))
        .containsExactly(logs(16.92, 44.65, Double.NaN, 5.15), within(GRID_STEP));
    assertThat(summary("nmf_r2", "nmf_r2_cv"))
        .containsExactly(new double[] {0.598, 0.586}, within(0.003));
    assertThat(
            new double[] {
              statistic("interaction"),
              statistic("theta_gamma"),
              statistic("delta_beta"),
              statistic("interaction_participants")
            })
        .containsExactly(new double[] {6.358, 4.917, -4.920, 3.366}, within(0.05));
    assertThat(summary("left_theta_gamma", "left_total", "right_delta_beta", "right_total"))
        .containsExactly(8, 12, 10, 12);
  }

  private double statistic(String test) {
    return Tsv.read(out.resolve("tests.tsv")).where("test", test).number("statistic");
  }

  private double[] summary(String... measures) {
    Tsv summary = Tsv.read(out.resolve("summary.tsv"));
    return Arrays.stream(measures)
        .mapToDouble(measure -> summary.where("measure", measure).number("value"))
        .toArray();
  }

  private static double[] logs(double... hz) {
    return Arrays.stream(hz).map(Math::log).toArray();
  }
}
