package org.heschl.analysis.networks;

import java.util.Arrays;
import org.heschl.kernel.PackedColumns;
import org.heschl.stats.SplitMix;

/**
 * The true labels of a contrast's samples and the random ones that all its windows share. Row 0 is
 * the truth: side A's samples, then side B's. The shuffles follow and then, for pairs, the swaps.
 */
final class Labellings {
  /** With {@code paired}, sample i of side A and sample i of side B belong to one trial. */
  record Design(int countA, int countB, boolean paired) {}

  private final int countA;
  private final int sampleCount;
  private final int draws;
  private final int rowCount;

  /** Shaped [sample][row]. */
  private final double[] columns;

  private final PackedColumns ofSideA;
  private final PackedColumns ofSideB;

  Labellings(Design design, int draws, long seed) {
    this.countA = design.countA;
    this.sampleCount = design.countA + design.countB;
    this.draws = draws;
    rowCount = 1 + (design.paired ? 2 : 1) * draws;
    columns = new double[Math.multiplyExact(sampleCount, rowCount)];
    double length = Math.sqrt((double) sampleCount * countA * design.countB);
    double valueA = design.countB / length;
    Arrays.fill(columns, -countA / length);
    for (int i = 0; i < countA; i++) {
      columns[i * rowCount] = valueA;
    }
    for (int draw = 0; draw < draws; draw++) {
      label(1 + draw, shuffle(seed, draw, sampleCount), valueA);
    }
    SplitMix keys = new SplitMix(seed, 0);
    for (int row = 1 + draws; row < rowCount; row++) {
      for (int pair = 0; pair < countA; pair++) {
        columns[(keys.nextLong() < 0 ? countA + pair : pair) * rowCount + row] = valueA;
      }
    }
    ofSideA = new PackedColumns(countA, rowCount, (i, row) -> value(row, i));
    ofSideB = new PackedColumns(design.countB, rowCount, (i, row) -> value(row, countA + i));
  }

  private void label(int row, int[] sources, double valueA) {
    for (int i = 0; i < sampleCount; i++) {
      if (sources[i] < countA) {
        columns[i * rowCount + row] = valueA;
      }
    }
  }

  /**
   * For each sample, whose label it takes in one shuffle: the indices that sort its signed keys.
   */
  static int[] shuffle(long seed, int draw, int size) {
    long position = (long) draw * size;
    int[] unsigned = new SplitMix(seed, position).nextPermutation(size);
    // Read with a sign, the keys of the upper half come first.
    SplitMix keys = new SplitMix(seed, position);
    int lowerHalf = 0;
    for (int i = 0; i < size; i++) {
      lowerHalf += keys.nextLong() < 0 ? 0 : 1;
    }
    int[] signed = new int[size];
    System.arraycopy(unsigned, lowerHalf, signed, 0, size - lowerHalf);
    System.arraycopy(unsigned, 0, signed, size - lowerHalf, lowerHalf);
    return signed;
  }

  int sampleCount() {
    return sampleCount;
  }

  int rowCount() {
    return rowCount;
  }

  /** How many shuffles there are, and how many swaps if any. */
  int draws() {
    return draws;
  }

  /** A label, scaled so that each row sums to 0 and has length 1. */
  double value(int row, int sample) {
    return columns[sample * rowCount + row];
  }

  /** All values, shaped [sample][row]; not to be modified. */
  double[] columns() {
    return columns;
  }

  /** The values of the samples that truly are of side A, shaped [sample][row]. */
  PackedColumns ofSideA() {
    return ofSideA;
  }

  PackedColumns ofSideB() {
    return ofSideB;
  }

  /** Of a statistic for every row, the true one and then the shuffles': the published null. */
  double[] withShuffles(double[] statistics) {
    return Arrays.copyOf(statistics, 1 + draws);
  }

  /** The true statistic and then the swaps', if there are any, else the shuffles'. */
  double[] withCalibratedNull(double[] statistics) {
    double[] kept = Arrays.copyOfRange(statistics, rowCount - draws - 1, rowCount);
    kept[0] = statistics[0];
    return kept;
  }
}
