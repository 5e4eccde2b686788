package org.heschl.stats.test;

import java.util.Arrays;

/** Control of the false discovery rate (Benjamini and Hochberg 1995). */
public final class Fdr {
  private Fdr() {}

  /**
   * Adjusts p-values: of m tests in rising order, q(i) is the least of m p(j) / j over j >= i.
   *
   * @param p not modified; a NaN is no test, does not count towards m and gives NaN
   * @return the q-values in the order of {@code p}
   */
  public static double[] adjust(double[] p) {
    double[] sorted = Arrays.stream(p).filter(value -> !Double.isNaN(value)).sorted().toArray();
    double[] adjusted = new double[sorted.length];
    double least = 1;
    for (int i = sorted.length - 1; i >= 0; i--) {
      least = Math.min(least, sorted[i] * sorted.length / (i + 1));
      adjusted[i] = least;
    }
    // Equal p-values have equal q-values, so it does not matter which of them the search finds.
    return Arrays.stream(p)
        .map(value -> Double.isNaN(value) ? value : adjusted[Arrays.binarySearch(sorted, value)])
        .toArray();
  }
}
