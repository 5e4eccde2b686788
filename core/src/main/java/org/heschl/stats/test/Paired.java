package org.heschl.stats.test;

import java.util.Arrays;
import org.apache.commons.statistics.distribution.TDistribution;
import org.heschl.stats.Ranks;
import org.heschl.stats.Summary;

/** Two values for each of some items, none of them NaN. */
public record Paired(double[] x, double[] y) {
  /** Keeps the items that have both values. */
  public static Paired complete(double[] x, double[] y) {
    double[] keptX = new double[x.length];
    double[] keptY = new double[x.length];
    int count = 0;
    for (int i = 0; i < x.length; i++) {
      if (!Double.isNaN(x[i]) && !Double.isNaN(y[i])) {
        keptX[count] = x[i];
        keptY[count++] = y[i];
      }
    }
    return new Paired(Arrays.copyOf(keptX, count), Arrays.copyOf(keptY, count));
  }

  /** How many items there are. */
  public int count() {
    return x.length;
  }

  /** Pearson's r; NaN for fewer than 3 items, or a constant. */
  public double correlation() {
    return count() < 3 ? Double.NaN : Summary.correlation(x, y);
  }

  /** The ranks of both values, whose correlation is Spearman's rho. */
  public Paired ranked() {
    return new Paired(Ranks.of(x), Ranks.of(y));
  }

  /** The correlation's two-sided p. */
  public double pValue() {
    return pOfCorrelation(correlation(), count());
  }

  /** The two-sided p of an r among n independent items, from t = r sqrt((n - 2) / (1 - r^2)). */
  public static double pOfCorrelation(double r, double n) {
    if (Double.isNaN(r)) {
      return r;
    }
    double t = Math.abs(r) * Math.sqrt((n - 2) / Math.max(1 - r * r, 1e-300));
    return 2 * TDistribution.of(n - 2).survivalProbability(t);
  }
}
