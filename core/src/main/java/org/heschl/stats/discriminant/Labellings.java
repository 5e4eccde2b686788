package org.heschl.stats.discriminant;

import java.util.Arrays;
import java.util.List;
import org.heschl.stats.permutation.PValues;
import org.heschl.stats.permutation.Shuffles;
import org.heschl.stats.permutation.Swaps;

/**
 * The true labels of a contrast's samples, and the random ones that all its windows share. Row 0 is
 * the truth: side A's samples, then side B's. The shuffles follow and then, for pairs, the swaps.
 */
public record Labellings(int draws, long seed) {
  /**
   * A statistic under the true labels and the random ones.
   *
   * @param exchanged under the swaps if the samples are paired, else under the shuffles again
   */
  @SuppressWarnings("ArrayRecordComponent")
  public record Statistic(double observed, double[] shuffled, double[] exchanged) {
    /** P values against the exchanges that hold for all of a contrast's windows at once. */
    public static double[] familyWise(List<Statistic> windows) {
      return PValues.familyWise(
          windows.stream().mapToDouble(Statistic::observed).toArray(),
          windows.stream().map(Statistic::exchanged).toArray(double[][]::new));
    }
  }

  int rowCount(Samples.Design design) {
    return 1 + (design.paired() ? 2 : 1) * draws;
  }

  /** Whether a label is that of side A, shaped [row][sample]. */
  boolean[][] of(Samples.Design design) {
    int countA = design.countA();
    boolean[][] saysA = new boolean[rowCount(design)][design.count()];
    Arrays.fill(saysA[0], 0, countA, true);
    Shuffles shuffles = new Shuffles(design.count(), seed);
    Swaps swaps = Swaps.random(countA, draws, seed);
    for (int draw = 0; draw < draws; draw++) {
      label(saysA[1 + draw], shuffles.signedOrder(draw), countA);
      if (design.paired()) {
        swap(saysA[1 + draws + draw], swaps.swapped(draw));
      }
    }
    return saysA;
  }

  private static void label(boolean[] row, int[] sources, int countA) {
    for (int i = 0; i < row.length; i++) {
      row[i] = sources[i] < countA;
    }
  }

  private static void swap(boolean[] row, boolean[] swapped) {
    for (int pair = 0; pair < swapped.length; pair++) {
      row[swapped[pair] ? swapped.length + pair : pair] = true;
    }
  }

  /** Takes a value for each row. */
  Statistic statistic(double[] rows) {
    return new Statistic(
        rows[0],
        Arrays.copyOfRange(rows, 1, 1 + draws),
        Arrays.copyOfRange(rows, rows.length - draws, rows.length));
  }
}
