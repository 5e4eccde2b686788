package org.heschl.stats;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Order statistics of values that are not NaN. No argument is modified. */
public final class Ranks {
  private Ranks() {}

  /** Ranks from 1; tied values share the mean of their ranks. */
  public static double[] of(double[] values) {
    int[] order = RadixOrder.rising(values);
    double[] ranks = new double[values.length];
    for (int from = 0, to = 0; from < order.length; from = to) {
      do {
        to++;
      } while (to < order.length && values[order[to]] == values[order[from]]);
      for (int i = from; i < to; i++) {
        ranks[order[i]] = (from + to + 1) / 2.0;
      }
    }
    return ranks;
  }

  /** The middle value, or the mean of the two in the middle; NaN if there are none. */
  public static double median(double[] values) {
    double[] x = values.clone();
    if (x.length == 0) {
      return Double.NaN;
    }
    double upper = select(x, x.length, x.length / 2);
    return x.length % 2 == 1 ? upper : (select(x, x.length / 2, x.length / 2 - 1) + upper) / 2;
  }

  /**
   * Puts the kth least of the first so many values in its place, with none larger before it
   * (Hoare). Java's sort is so large that compiling it costs a short run more than all its medians.
   */
  private static double select(double[] x, int count, int k) {
    for (int from = 0, to = count - 1; from < to; ) {
      double pivot = x[k];
      int i = from;
      int j = to;
      while (i <= j) {
        while (Double.compare(x[i], pivot) < 0) {
          i++;
        }
        while (Double.compare(pivot, x[j]) < 0) {
          j--;
        }
        if (i <= j) {
          double held = x[i];
          x[i++] = x[j];
          x[j--] = held;
        }
      }
      from = j < k ? i : from;
      to = k < i ? j : to;
    }
    return x[k];
  }

  /** The least value, passing over any NaN; NaN if there is no other. */
  public static double least(DoubleStream values) {
    return values.filter(value -> !Double.isNaN(value)).min().orElse(Double.NaN);
  }

  /** The indices from the least key up; of equal ones, the first comes first. */
  public static List<Integer> order(int count, IntToDoubleFunction key) {
    return IntStream.range(0, count)
        .boxed()
        .sorted(Comparator.comparingDouble(key::applyAsDouble))
        .toList();
  }

  /** The index of the largest value; the first, if several tie. */
  public static int largest(double[] values) {
    int best = 0;
    for (int i = 1; i < values.length; i++) {
      best = values[i] > values[best] ? i : best;
    }
    return best;
  }

  /** The median absolute deviation, scaled to give a normal variable's standard deviation. */
  public static double robustSd(double[] values) {
    double median = median(values);
    return 1.4826 * median(Arrays.stream(values).map(value -> Math.abs(value - median)).toArray());
  }
}
