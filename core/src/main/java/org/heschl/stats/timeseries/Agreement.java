package org.heschl.stats.timeseries;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.TDistribution;
import org.heschl.stats.Summary;

/**
 * How well some people's series agree: each one's correlation with the mean of the others.
 *
 * @param each by person
 * @param mean over the people
 * @param low with {@code high}, the 95 % interval of the mean. People's values share their data, so
 *     it comes from leaving out one person at a time (the jackknife). NaN for under three
 */
public record Agreement(double[] each, double mean, double low, double high) {
  /** From the correlations between all of them, with 1 on the diagonal. */
  static Agreement of(double[][] r) {
    int n = r.length;
    double[] sums = Arrays.stream(r).mapToDouble(row -> Arrays.stream(row).sum()).toArray();
    double total = Arrays.stream(sums).sum();
    double[] each = IntStream.range(0, n).mapToDouble(i -> withOthers(sums[i], total)).toArray();
    double mean = Summary.mean(each);
    if (n < 3) {
      return new Agreement(each, mean, Double.NaN, Double.NaN);
    }
    double[] without = new double[n];
    for (int k = 0; k < n; k++) {
      for (int i = 0; i < n; i++) {
        without[k] += i == k ? 0 : withOthers(sums[i] - r[i][k], total - 2 * sums[k] + 1) / (n - 1);
      }
    }
    double margin =
        TDistribution.of(n - 1).inverseSurvivalProbability(0.025)
            * (n - 1)
            * Summary.standardError(without);
    return new Agreement(each, mean, Math.max(-1, mean - margin), Math.min(1, mean + margin));
  }

  /** From the sum of a person's row, and of the whole matrix. */
  private static double withOthers(double row, double total) {
    return (row - 1) / Math.sqrt(total - 2 * row + 1);
  }
}
