package org.heschl.analysis.intersubject;

import org.apache.commons.statistics.distribution.TDistribution;

/**
 * A quantity over the windows that have it.
 *
 * @param count how many independent windows they are worth
 */
record WindowMean(double mean, double variance, double count) {
  static final int LEAST_WINDOWS = 4;
  private static final double HIGHEST_AUTOCORRELATION = 0.8;

  static final WindowMean NONE = new WindowMean(Double.NaN, Double.NaN, 0);

  /** If {@code serial}, W windows with lag-1 autocorrelation r are worth W (1 - r) / (1 + r). */
  static WindowMean of(double[] values, boolean serial) {
    int count = 0;
    double sum = 0;
    for (double value : values) {
      if (!Double.isNaN(value)) {
        count++;
        sum += value;
      }
    }
    double mean = sum / count;
    double squares = 0;
    double products = 0;
    double last = 0;
    for (double value : values) {
      double deviation = Double.isNaN(value) ? 0 : value - mean;
      squares += deviation * deviation;
      products += deviation * last;
      last = deviation;
    }
    double r = serial ? Math.max(0, Math.min(HIGHEST_AUTOCORRELATION, products / squares)) : 0;
    return count < LEAST_WINDOWS
        ? NONE
        : new WindowMean(mean, squares / (count - 1), count * (1 - r) / (1 + r));
  }

  double squaredError() {
    return variance / count;
  }

  double welchT(WindowMean other) {
    return (mean - other.mean) / Math.sqrt(squaredError() + other.squaredError());
  }

  double welchP(WindowMean other) {
    double a = squaredError();
    double b = other.squaredError();
    double freedom = (a + b) * (a + b) / (a * a / (count - 1) + b * b / (other.count - 1));
    return count > 1 && other.count > 1 && freedom > 0
        ? 2 * TDistribution.of(freedom).survivalProbability(Math.abs(welchT(other)))
        : Double.NaN;
  }
}
