package org.heschl.stats;

/**
 * Means, spreads and correlations as plain loops, cheap enough to call for each of a million pairs.
 * What is undefined is NaN. No argument is modified.
 */
public final class Summary {
  private Summary() {}

  /** The arithmetic mean. */
  public static double mean(double[] values) {
    double sum = 0;
    for (double value : values) {
      sum += value;
    }
    return sum / values.length;
  }

  /** The standard deviation, with divisor n - 1. */
  public static double sd(double[] values) {
    return Math.sqrt(coDeviation(values, values) / (values.length - 1));
  }

  /** The standard error of the mean. */
  public static double standardError(double[] values) {
    return sd(values) / Math.sqrt(values.length);
  }

  /** Pearson's r. */
  public static double correlation(double[] x, double[] y) {
    return coDeviation(x, y) / Math.sqrt(coDeviation(x, x)) / Math.sqrt(coDeviation(y, y));
  }

  /** The least-squares slope of y on x, with an intercept. */
  public static double slope(double[] x, double[] y) {
    return coDeviation(x, y) / coDeviation(x, x);
  }

  private static double coDeviation(double[] x, double[] y) {
    double meanX = mean(x);
    double meanY = mean(y);
    double sum = 0;
    for (int i = 0; i < x.length; i++) {
      sum += (x[i] - meanX) * (y[i] - meanY);
    }
    return sum;
  }
}
