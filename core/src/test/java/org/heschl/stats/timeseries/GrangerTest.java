package org.heschl.stats.timeseries;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.FDistribution;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.heschl.parallel.Workers;
import org.heschl.testkit.Python;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class GrangerTest {
  /** Autoregressions around an offset, each driven by the one before it. */
  private static double[][] chain(int count, int length) {
    Random random = new Random(1);
    double[][] series = new double[count][length];
    for (int s = 0; s < count; s++) {
      series[s][0] = 10;
      series[s][1] = 10;
      for (int t = 2; t < length; t++) {
        double drive = s == 0 ? 0 : 0.2 * (series[s - 1][t - 2] - 10);
        series[s][t] = 10 + 0.6 * (series[s][t - 1] - 10) + drive + random.nextGaussian();
      }
    }
    return series;
  }

  private static Granger all(double[][] series, int order) {
    return Granger.between(
        series, IntStream.range(0, series.length).toArray(), order, new Workers(2));
  }

  /** Fits both regressions outright, on the rows without NaN, and gives g and p. */
  private static double[] outright(double[] x, double[] y, int order) {
    int[] rows =
        IntStream.range(order, y.length)
            .filter(
                t -> IntStream.rangeClosed(t - order, t).noneMatch(s -> Double.isNaN(x[s] + y[s])))
            .toArray();
    double[] left = new double[2];
    for (int model = 0; model < 2; model++) {
      double[][] design = new double[rows.length][(model + 1) * order + 1];
      for (int r = 0; r < rows.length; r++) {
        int t = rows[r];
        Arrays.setAll(design[r], c -> c == 0 ? 1 : (c <= order ? y : x)[t - 1 - c % order]);
      }
      DMatrixRMaj residuals = new DMatrixRMaj(Arrays.stream(rows).mapToDouble(t -> y[t]).toArray());
      DMatrixRMaj weights = new DMatrixRMaj(design[0].length, 1);
      CommonOps_DDRM.solve(new DMatrixRMaj(design), residuals.copy(), weights);
      CommonOps_DDRM.multAdd(-1, new DMatrixRMaj(design), weights, residuals);
      left[model] = CommonOps_DDRM.dot(residuals, residuals);
    }
    int freedom = rows.length - 2 * order - 1;
    double f = (left[0] / left[1] - 1) * freedom / order;
    return new double[] {
      Math.log(left[0] / left[1]), FDistribution.of(order, freedom).survivalProbability(f)
    };
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 5, 6, 13})
  void equalsRegressionsFittedOutrightAlsoAroundGaps(int order) {
    double[][] series = chain(38, 150);
    Arrays.fill(series[1], 60, 64, Double.NaN);
    Arrays.fill(series[2], 60, 64, Double.NaN);
    Arrays.fill(series[3], 0, 7, Double.NaN);
    series[3][120] = Double.NaN;
    Granger tests = all(series, order);
    int[] chosen = {0, 1, 2, 3, 34, 35, 37};
    for (int x : chosen) {
      for (int y : chosen) {
        if (x != y) {
          double[] expected = outright(series[x], series[y], order);
          assertThat(new double[] {tests.g(x, y), tests.p(x, y)})
              .containsExactly(expected, within(1e-10));
          assertThat(tests.at(0.05).passes(x, y)).isEqualTo(expected[1] < 0.05);
        }
      }
    }
  }

  @Test
  void givesNaNForOneOwnerAndForWhatCannotBeFitted() {
    double[][] series = chain(6, 100);
    Arrays.setAll(series[2], t -> 3 - 2 * series[0][t]);
    Arrays.setAll(series[3], t -> Math.sin(t));
    Arrays.fill(series[4], 12, 100, Double.NaN);
    Granger tests = Granger.between(series, new int[] {0, 0, 1, 2, 3, 4}, 4, Workers.ONE);
    for (int other = 1; other <= 4; other++) {
      assertThat(new double[] {tests.g(0, other), tests.p(other, 0)}).containsOnly(Double.NaN);
    }
    assertThat(tests.g(0, 5)).isCloseTo(outright(series[0], series[5], 4)[0], within(1e-12));
  }

  @ParameterizedTest
  @CsvSource({"34, 3", "35, 3", "66, 3", "34, 5"})
  void windowsEqualRegressionsFittedOutright(int windows, int order) {
    double[][] series = chain(2, 30 * windows);
    series[0][40] = Double.NaN;
    int[] starts = IntStream.range(0, windows).map(w -> 30 * w).toArray();
    List<WindowedGranger.Link> links =
        new WindowedGranger(series, starts, 30, order, Workers.ONE).newPair().test(0, 1);
    for (int source = 0; source < 2; source++) {
      for (int w = 0; w < windows; w++) {
        double[] target = window(series[1 - source], w);
        double[] expected = {
          gOf(window(series[source], w), target, order),
          gOf(window(series[source], (w + windows / 2) % windows), target, order)
        };
        assertThat(new double[] {links.get(source).inPlace()[w], links.get(source).displaced()[w]})
            .containsExactly(expected, within(1e-11));
      }
    }
  }

  private static double[] window(double[] series, int w) {
    return Arrays.copyOfRange(series, 30 * w, 30 * w + 30);
  }

  private static double gOf(double[] x, double[] y, int order) {
    return Double.isNaN(Arrays.stream(x).sum() + Arrays.stream(y).sum())
        ? Double.NaN
        : outright(x, y, order)[0];
  }

  @Test
  void matchesStatsmodelsOn56PairsAndInTheChecks(@TempDir Path folder) throws IOException {
    double[][] series =
        Arrays.stream(chain(8, 600)).map(Series::detrended).toArray(double[][]::new);
    Path file =
        Files.write(
            folder.resolve("series.txt"),
            Arrays.stream(series)
                .map(row -> Arrays.stream(row).mapToObj(Double::toString).collect(joining(" ")))
                .toList());
    Iterator<Double> expected =
        Arrays.stream(
                Python.run("core/src/test/python/granger_statsmodels.py", file, 10)
                    .strip()
                    .split("\\s+", -1))
            .map(Double::valueOf)
            .iterator();
    Granger tests = all(series, 10);
    for (int x = 0; x < 8; x++) {
      for (int y = 0; y < 8; y++) {
        if (x != y) {
          assertThat(tests.g(x, y)).isCloseTo(expected.next(), within(1e-14));
          assertThat(tests.p(x, y)).isCloseTo(expected.next(), withinPercentage(1e-9));
        }
      }
    }
    for (double[] x : series) {
      assertThat(ModelChecks.kpss(x)).isCloseTo(expected.next(), within(1e-12));
      assertThat(ModelChecks.ljungBoxP(new Autoregression(10, x).residuals(), 10))
          .isCloseTo(expected.next(), within(1e-10));
      assertThat(new Autoregression(30, x).bicOrder()).hasValue(expected.next().intValue());
    }
    assertThat(expected).isExhausted();
  }
}
