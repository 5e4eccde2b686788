package org.heschl.stats.timeseries;

import java.util.BitSet;
import org.apache.commons.statistics.distribution.ChiSquaredDistribution;

/** Checks of what a Granger test assumes. Missing samples are skipped; no data gives NaN. */
public final class ModelChecks {
  /** The 5 % point of {@link #kpss} for a series that is stationary about a line. */
  public static final double KPSS_CRITICAL = 0.146;

  private static final int LJUNG_BOX_FREEDOM = 20;

  private ModelChecks() {}

  /**
   * The KPSS statistic of a series whose line was removed: the sum of its squared running sums over
   * n^2 s^2, with s^2 the Bartlett long-run variance on ceil(12 (n / 100)^0.25) lags.
   */
  public static double kpss(double[] detrended) {
    double[] x = Missing.take(detrended, Missing.present(detrended));
    int n = x.length;
    int lags = (int) Math.ceil(12 * Math.pow(n / 100.0, 0.25));
    double longRun = autocovariance(x, 0);
    for (int k = 1; k <= lags; k++) {
      longRun += 2 * (1 - k / (lags + 1.0)) * autocovariance(x, k);
    }
    double running = 0;
    double squares = 0;
    for (double value : x) {
      running += value;
      squares += running * running;
    }
    return squares / n / longRun;
  }

  /** The Ljung-Box p-value of an autoregression's residuals, on 20 lags more than its order. */
  public static double ljungBoxP(double[] residuals, int order) {
    double m = Missing.present(residuals).cardinality();
    if (m <= order + LJUNG_BOX_FREEDOM) {
      return Double.NaN;
    }
    double[] e = Series.zeroFilled(residuals);
    double variance = autocovariance(e, 0);
    double sum = 0;
    for (int k = 1; k <= order + LJUNG_BOX_FREEDOM; k++) {
      double correlation = autocovariance(e, k) / variance;
      sum += correlation * correlation / (m - k);
    }
    return ChiSquaredDistribution.of(LJUNG_BOX_FREEDOM).survivalProbability(m * (m + 2) * sum);
  }

  /** The mean fourth power of the standard scores, less 3. */
  public static double excessKurtosis(double[] series) {
    BitSet present = Missing.present(series);
    double sum = 0;
    for (double score : Series.standardised(Missing.take(series, present))) {
      sum += score * score * score * score;
    }
    return sum / present.cardinality() - 3;
  }

  /** Not divided by n. */
  private static double autocovariance(double[] x, int lag) {
    return Series.dot(x, lag, x, 0, x.length - lag);
  }
}
