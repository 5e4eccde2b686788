package org.heschl.stats.test;

import org.apache.commons.statistics.inference.DataDispersion;
import org.apache.commons.statistics.inference.TTest;

/** Student's pooled t test of the first sample less the second. Both are NaN if nothing varies. */
public record TwoSampleT(double t, double pTwoSided) {
  /** Compares two samples of at least two values each. */
  public static TwoSampleT test(double[] first, double[] second) {
    TTest pooled = TTest.withDefaults().with(DataDispersion.HOMOSCEDASTIC);
    double t = pooled.statistic(first, second);
    if (!Double.isFinite(t)) {
      return new TwoSampleT(t, Double.isNaN(t) ? Double.NaN : 0);
    }
    return new TwoSampleT(t, pooled.test(first, second).getPValue());
  }
}
