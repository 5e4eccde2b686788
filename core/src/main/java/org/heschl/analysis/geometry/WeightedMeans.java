package org.heschl.analysis.geometry;

import java.util.Arrays;
import org.heschl.kernel.linalg.PaddedRows;

/**
 * Means of participants' matrices under the weights of many draws. A batch of draws is one matrix
 * product, so that the matrices are fetched from memory once for all of them.
 */
final class WeightedMeans {
  /** How many sets of weights a batch holds. */
  static final int BATCH = 8;

  private final PaddedRows kernel;
  private final int members;
  private final double[] fallback;

  /** With 0 where a pair is missing. */
  private final double[][] values;

  /** 1 where a pair is present; one column stands for all if none is missing. */
  private final double[][] present;

  private final boolean complete;

  /**
   * Copies the matrices.
   *
   * @param matrices shaped [member][pair], NaN where missing
   * @param fallback the value of a pair that no member of a draw has
   */
  WeightedMeans(double[][] matrices, double[] fallback, PaddedRows kernel) {
    this.kernel = kernel;
    this.fallback = fallback;
    members = matrices.length;
    complete = Arrays.stream(matrices).flatMapToDouble(Arrays::stream).noneMatch(Double::isNaN);
    values = PaddedRows.matrix(members, fallback.length);
    present = PaddedRows.matrix(members, complete ? 1 : fallback.length);
    for (int m = 0; m < members; m++) {
      for (int pair = 0; pair < fallback.length; pair++) {
        if (!Double.isNaN(matrices[m][pair])) {
          values[m][pair] = matrices[m][pair];
          present[m][complete ? 0 : pair] = 1;
        }
      }
    }
  }

  /** The work space of one thread: set the weights, {@link #average}, then take each mean. */
  final class Batch {
    private final double[][] weights = PaddedRows.matrix(BATCH, members);
    private final double[][] sums = PaddedRows.matrix(BATCH, fallback.length);
    private final double[][] counts = PaddedRows.matrix(BATCH, present[0].length);
    private final double[] mean = new double[fallback.length];

    /** Counts a member once more in one slot. */
    void add(int slot, int member) {
      weights[slot][member]++;
    }

    /** Sums the members of each slot, and empties the slots for the next batch. */
    void average() {
      kernel.multiply(weights, values, members, sums);
      kernel.multiply(weights, present, members, counts);
      for (double[] slot : weights) {
        Arrays.fill(slot, 0);
      }
    }

    /** A slot's mean, in an array that the next call overwrites. */
    double[] mean(int slot) {
      double[] sum = sums[slot];
      double[] count = counts[slot];
      for (int pair = 0; pair < mean.length; pair++) {
        mean[pair] = sum[pair] / count[complete ? 0 : pair];
      }
      for (int pair = 0; !complete && pair < mean.length; pair++) {
        if (count[pair] == 0) {
          mean[pair] = fallback[pair];
        }
      }
      return mean;
    }
  }
}
