package org.heschl.stats;

import java.util.Arrays;

/** Order statistics of values that are not NaN. No argument is modified. */
public final class Ranks {
  private Ranks() {}

  /** Ranks from 1; tied values share the mean of their ranks. */
  public static double[] of(double[] values) {
    double[] sorted = values.clone();
    Arrays.sort(sorted);
    double[] ranks = new double[values.length];
    for (int i = 0; i < values.length; i++) {
      ranks[i] =
          (countBelow(sorted, values[i]) + countBelow(sorted, Math.nextUp(values[i])) + 1) / 2.0;
    }
    return ranks;
  }

  private static int countBelow(double[] sorted, double value) {
    int low = 0;
    int high = sorted.length;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (sorted[middle] < value) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /** The middle value, or the mean of the two in the middle; NaN if there are none. */
  public static double median(double[] values) {
    double[] sorted = values.clone();
    Arrays.sort(sorted);
    return sorted.length == 0
        ? Double.NaN
        : (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
  }

  /** The index of the largest value; the first, if several tie. */
  public static int largest(double[] values) {
    int best = 0;
    for (int i = 1; i < values.length; i++) {
      best = values[i] > values[best] ? i : best;
    }
    return best;
  }
}
