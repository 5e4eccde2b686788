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
  private final boolean[][] inA;
  private final double valueA;
  private final double valueB;
  private final PackedColumns ofSideA;
  private final PackedColumns ofSideB;

  Labellings(Design design, int draws, long seed) {
    this.countA = design.countA;
    this.sampleCount = design.countA + design.countB;
    this.draws = draws;
    inA = new boolean[1 + (design.paired ? 2 : 1) * draws][sampleCount];
    Arrays.fill(inA[0], 0, countA, true);
    for (int draw = 0; draw < draws; draw++) {
      int[] sources = shuffle(seed, draw, sampleCount);
      for (int i = 0; i < sampleCount; i++) {
        inA[1 + draw][i] = sources[i] < countA;
      }
    }
    SplitMix keys = new SplitMix(seed, 0);
    for (int row = 1 + draws; row < inA.length; row++) {
      for (int pair = 0; pair < countA; pair++) {
        inA[row][keys.nextLong() < 0 ? countA + pair : pair] = true;
      }
    }
    double length = Math.sqrt((double) sampleCount * countA * design.countB);
    valueA = design.countB / length;
    valueB = -countA / length;
    ofSideA = new PackedColumns(countA, inA.length, (i, row) -> value(row, i));
    ofSideB = new PackedColumns(design.countB, inA.length, (i, row) -> value(row, countA + i));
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
    return inA.length;
  }

  /** How many shuffles there are, and how many swaps if any. */
  int draws() {
    return draws;
  }

  /** A label, scaled so that each row sums to 0 and has length 1. */
  double value(int row, int sample) {
    return inA[row][sample] ? valueA : valueB;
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
    double[] kept = Arrays.copyOfRange(statistics, inA.length - draws - 1, inA.length);
    kept[0] = statistics[0];
    return kept;
  }
}
