package org.heschl.stats.timeseries;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.heschl.parallel.Workers;
import org.heschl.stats.Ranks;
import org.heschl.stats.Summary;
import org.heschl.stats.timeseries.ShiftedPeople.Result;
import org.heschl.stats.timeseries.ShiftedPeople.Site;
import org.junit.jupiter.api.Test;

class SharedSeriesTest {
  private final Random random = new Random(1);

  private double[] slowNoise(int length) {
    double[] noise = new double[length];
    Arrays.setAll(noise, t -> (t > 0 ? 0.7 * noise[t - 1] : 0) + random.nextGaussian());
    return noise;
  }

  private static Result test(double[][] series) {
    int[] all = IntStream.range(0, series.length).toArray();
    return new ShiftedPeople(series.length, series[0].length, 0)
        .test(series, all, List.of(new Site(all, false)), Workers.ONE)
        .get(0);
  }

  private static double[] withMeanOfOthers(List<double[]> series) {
    List<double[]> ranks = series.stream().map(Ranks::of).toList();
    return ranks.stream()
        .mapToDouble(
            own ->
                Summary.correlation(
                    own,
                    Series.meanOf(
                        own.length,
                        ranks.stream().filter(other -> !Arrays.equals(other, own)).toList())))
        .toArray();
  }

  @Test
  void agreementAndItsJackknifeAreThoseOfTheSeriesThemselves() {
    double[] story = slowNoise(301);
    double[][] series = new double[5][];
    for (int p = 0; p < series.length; p++) {
      double gain = 0.3 * p;
      series[p] = Arrays.stream(story).map(v -> gain * v + random.nextGaussian()).toArray();
    }
    double[] without =
        IntStream.range(0, 5)
            .mapToObj(
                k -> IntStream.range(0, 5).filter(p -> p != k).mapToObj(p -> series[p]).toList())
            .mapToDouble(four -> Summary.mean(withMeanOfOthers(four)))
            .toArray();

    Agreement agreement = test(series).agreement();

    assertThat(agreement.each()).containsExactly(withMeanOfOthers(List.of(series)), within(1e-9));
    // Student's t of 4 degrees, times the root of (n - 1) / n of the summed squared deviations.
    assertThat(agreement.mean() - agreement.low())
        .isCloseTo(2.776445 * Math.sqrt(0.8 * 4) * Summary.sd(without), within(1e-6));
  }

  /** Beside two people who agree fully, the test comes nearest to its level. */
  @Test
  void oneExtremePairAndSharedGapsKeepTheLevel() {
    int studies = 400;
    int passed = 0;
    for (int study = 0; study < studies; study++) {
      double[][] series =
          IntStream.range(0, 6).mapToObj(p -> slowNoise(240)).toArray(double[][]::new);
      series[1] = series[0];
      Arrays.stream(series).forEach(own -> Arrays.fill(own, 60, 150, Double.NaN));
      passed += test(series).p() <= 0.05 ? 1 : 0;
    }
    assertThat(passed).isBetween(1, studies / 20);
  }

  @Test
  void aDelayOfAThirdOfASampleIsFound() {
    double[] phases = random.doubles(150, 0, 2 * Math.PI).toArray();
    double[][] series = new double[2][1000];
    for (int s = 0; s < 2; s++) {
      for (int t = 0; t < 1000; t++) {
        series[s][t] = 3 * random.nextGaussian();
        for (int k = 0; k < phases.length; k++) {
          series[s][t] += Math.cos(2 * Math.PI * 2 * k * (t - s * 4 / 3.0) / 1000 + phases[k]);
        }
      }
    }

    Delay delay = Delay.of(series, List.of(new SeriesPair(0, 1)), Workers.ONE).get(0);

    assertThat(delay.samples()).isCloseTo(4 / 3.0, within(0.04));
    assertThat(delay.error()).isBetween(0.005, 0.03);
  }

  @Test
  void aPolynomialOfTheDegreeIsRemovedWholeAroundAGap() {
    double[] series =
        IntStream.range(0, 200).mapToDouble(t -> Math.pow(t / 100.0 - 0.7, 5) + 3).toArray();
    Arrays.fill(series, 0, 20, Double.NaN);

    assertThat(Arrays.copyOfRange(Series.detrended(series, 5), 20, 200))
        .containsOnly(new double[] {0}, within(1e-10));
    assertThat(Series.detrended(series, 5)[0]).isNaN();
    assertThat(Series.detrended(series, 4)[199]).isGreaterThan(0.01);
  }
}
