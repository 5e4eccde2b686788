package org.heschl.stats.timeseries;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.statistics.ranking.NaturalRanking;
import org.heschl.parallel.Workers;
import org.heschl.stats.Ranks;
import org.junit.jupiter.api.Test;

/** Every statistic on one pair in which x drives y three samples later, against NumPy and SciPy. */
class DrivenPairTest {
  private static final List<SeriesPair> X_TO_Y = List.of(new SeriesPair(0, 1));

  private final double[] x = new double[1800];
  private final double[] y = new double[1800];
  private final double[][] pair = {x, y};
  private long state = 1;

  DrivenPairTest() {
    for (int t = 0; t < x.length; t++) {
      x[t] = 0.8 * (t < 1 ? 0 : x[t - 1]) + draw();
      y[t] = 0.5 * (t < 1 ? 0 : y[t - 1]) + 0.2 * (t < 3 ? 0 : x[t - 3]) + draw();
    }
  }

  private double draw() {
    state = 48_271 * state % Integer.MAX_VALUE;
    return (double) state / Integer.MAX_VALUE - 0.5;
  }

  private static void assertClose(double actual, double expected) {
    assertThat(actual).isCloseTo(expected, withinPercentage(1e-3));
  }

  @Test
  void granger() {
    int[] owners = {0, 1};
    Granger published = Granger.between(pair, owners, 10, Workers.ONE);
    Granger calibrated = Granger.between(Whitening.of(pair, Workers.ONE), owners, 10, Workers.ONE);
    assertClose(published.g(0, 1), 0.0963742);
    assertClose(published.p(0, 1), 1.83379e-31);
    assertClose(calibrated.p(0, 1), 2.14467e-32);
    assertClose(published.g(1, 0), 0.00352425);
    assertClose(published.p(1, 0), 0.793973);
    assertClose(calibrated.p(1, 0), 0.409576);
    assertThat(new Autoregression(30, x, y).bicOrder()).hasValue(3);
  }

  @Test
  void correlationAndTiming() {
    Spearman test = Spearman.of(pair, X_TO_Y, Workers.ONE).get(0);
    assertClose(test.rho(), 0.143621);
    assertClose(test.p(), 9.30907e-10);
    assertClose(test.effectiveSamples(), 501.580);
    assertClose(test.calibratedP(), 0.00125870);
    Lead lead = Lead.of(pair, X_TO_Y, Workers.ONE).get(0);
    assertClose(lead.lagSamples(), 3.29648);
    assertClose(lead.z(), 5.90153);
  }

  @Test
  void checks() {
    double[] detrended = Series.detrended(x);
    double[] residuals = new Autoregression(10, detrended).residuals();
    assertClose(ModelChecks.kpss(detrended), 0.0500691);
    assertClose(ModelChecks.ljungBoxP(residuals, 10), 0.187559);
    assertClose(ModelChecks.excessKurtosis(residuals), -1.20643);
  }

  @Test
  void aGapInOneSeriesKeepsTheLagAndLeavesBothOutOfTheCorrelation() {
    double[][] shortened = {Arrays.copyOfRange(x, 300, 1800), Arrays.copyOfRange(y, 300, 1800)};
    Arrays.fill(x, 0, 300, Double.NaN);
    assertThat(Spearman.of(pair, X_TO_Y, Workers.ONE))
        .isEqualTo(Spearman.of(shortened, X_TO_Y, Workers.ONE));
    assertThat(Lead.of(pair, X_TO_Y, Workers.ONE).get(0).lagSamples()).isBetween(3.0, 3.5);
  }

  @Test
  void radixRanksEqualSortedOnesWithTiesAndNearTies() {
    Arrays.setAll(x, t -> Math.rint(20 * x[t]) + (t % 3 == 0 ? 1e-12 * y[t] : 0));
    assertThat(Ranks.of(x)).isEqualTo(new NaturalRanking().apply(x));
  }
}
