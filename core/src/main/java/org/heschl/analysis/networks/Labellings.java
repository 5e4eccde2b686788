package org.heschl.analysis.networks;

import java.util.Arrays;
import org.heschl.kernel.linalg.SignPatterns;
import org.heschl.stats.SplitMix;

/**
 * The true labels of a contrast's samples and the random ones that all its windows share. Row 0 is
 * the truth: side A's samples, then side B's. The shuffles follow and then, for pairs, the swaps. A
 * label is +1 for side A and -1 for side B.
 */
final class Labellings {
  /** With {@code paired}, sample i of side A and sample i of side B belong to one trial. */
  record Design(int countA, int countB, boolean paired) {
    int count() {
      return countA + countB;
    }

    int rowCount(int draws) {
      return 1 + (paired ? 2 : 1) * draws;
    }

    /** The mean of a row's labels. */
    double mean() {
      return (double) (countA - countB) / count();
    }

    /** The sum of their squared deviations. */
    double scatter() {
      return 4.0 * countA * countB / count();
    }
  }

  private final Design design;
  private final int draws;
  private final SignPatterns ofAll;
  private final SignPatterns ofSideA;
  private final SignPatterns ofSideB;

  Labellings(Design design, int draws, long seed) {
    this.design = design;
    this.draws = draws;
    boolean[][] saysA = draw(design, draws, seed);
    ofAll = new SignPatterns(saysA, 0, design.count());
    ofSideA = new SignPatterns(saysA, 0, design.countA);
    ofSideB = new SignPatterns(saysA, design.countA, design.count());
  }

  /** Whether a label is that of side A, shaped [row][sample]. */
  static boolean[][] draw(Design design, int draws, long seed) {
    boolean[][] saysA = new boolean[design.rowCount(draws)][design.count()];
    Arrays.fill(saysA[0], 0, design.countA, true);
    for (int draw = 0; draw < draws; draw++) {
      label(saysA[1 + draw], shuffle(seed, draw, design.count()), design.countA);
    }
    SplitMix keys = new SplitMix(seed, 0);
    for (int row = 1 + draws; row < saysA.length; row++) {
      swap(saysA[row], keys, design.countA);
    }
    return saysA;
  }

  private static void label(boolean[] row, int[] sources, int countA) {
    for (int i = 0; i < row.length; i++) {
      row[i] = sources[i] < countA;
    }
  }

  private static void swap(boolean[] row, SplitMix keys, int pairs) {
    for (int pair = 0; pair < pairs; pair++) {
      row[keys.nextLong() < 0 ? pairs + pair : pair] = true;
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

  Design design() {
    return design;
  }

  int rowCount() {
    return design.rowCount(draws);
  }

  /** The labels of all samples. */
  SignPatterns ofAll() {
    return ofAll;
  }

  /** The labels of the samples that truly are of side A. */
  SignPatterns ofSideA() {
    return ofSideA;
  }

  SignPatterns ofSideB() {
    return ofSideB;
  }

  /** Of a statistic for every row, the true one and then the shuffles': the published null. */
  double[] withShuffles(double[] statistics) {
    return Arrays.copyOf(statistics, 1 + draws);
  }

  /** The true statistic and then the swaps', if there are any, else the shuffles'. */
  double[] withCalibratedNull(double[] statistics) {
    double[] kept = Arrays.copyOfRange(statistics, rowCount() - draws - 1, rowCount());
    kept[0] = statistics[0];
    return kept;
  }
}
