package org.heschl.stats.timeseries;

import java.util.BitSet;
import java.util.stream.IntStream;

/** Series in which NaN marks a missing sample. A sample keeps its place in time. */
public final class Missing {
  private Missing() {}

  /** The samples that a series has. */
  public static BitSet present(double[] series) {
    BitSet present = new BitSet(series.length);
    present.set(0, series.length);
    for (int t = 0; t < series.length; t++) {
      if (Double.isNaN(series[t])) {
        present.clear(t);
      }
    }
    return present;
  }

  /** The samples that are in both sets. */
  public static BitSet common(BitSet first, BitSet second) {
    BitSet both = (BitSet) first.clone();
    both.and(second);
    return both;
  }

  /** These samples of a series, with the gaps between them closed. */
  public static double[] take(double[] series, BitSet samples) {
    double[] taken = new double[samples.cardinality()];
    for (int from = samples.nextSetBit(0), done = 0; from >= 0; ) {
      int to = samples.nextClearBit(from);
      System.arraycopy(series, from, taken, done, to - from);
      done += to - from;
      from = samples.nextSetBit(to);
    }
    return taken;
  }

  /** Undoes {@link #take}, with {@code filler} in the gaps. Without gaps it copies nothing. */
  static double[] spread(double[] taken, BitSet samples, int length, double filler) {
    if (taken.length == length) {
      return taken;
    }
    double[] series = new double[length];
    for (int t = 0, i = 0; t < length; t++) {
      series[t] = samples.get(t) ? taken[i++] : filler;
    }
    return series;
  }

  /**
   * The samples that a regression of this order can predict: those that are present together with
   * the {@code order} before them.
   */
  static Runs predictable(BitSet present, int order) {
    IntStream.Builder from = IntStream.builder();
    IntStream.Builder to = IntStream.builder();
    for (int start = present.nextSetBit(0); start >= 0; ) {
      int end = present.nextClearBit(start);
      if (end - start > order) {
        from.add(start + order);
        to.add(end);
      }
      start = present.nextSetBit(end);
    }
    return new Runs(from.build().toArray(), to.build().toArray());
  }

  /** Run r holds the samples from {@code from[r]} up to, and without, {@code to[r]}. */
  record Runs(int[] from, int[] to) {
    int count() {
      return from.length;
    }

    int samples() {
      int samples = 0;
      for (int r = 0; r < count(); r++) {
        samples += to[r] - from[r];
      }
      return samples;
    }

    double sum(double[] series) {
      double sum = 0;
      for (int r = 0; r < count(); r++) {
        for (int t = from[r]; t < to[r]; t++) {
          sum += series[t];
        }
      }
      return sum;
    }
  }
}
