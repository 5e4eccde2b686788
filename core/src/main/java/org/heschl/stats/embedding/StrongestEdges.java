package org.heschl.stats.embedding;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.heschl.kernel.linalg.PaddedRows;
import org.heschl.stats.Pairs;

/**
 * Thins a symmetric matrix to each row's largest entries and the maximum spanning tree. Ties go to
 * the lower index. An instance is the work space of one thread.
 */
final class StrongestEdges {
  private final PaddedRows kernel;
  private final int size;
  private final int perRow;
  private final int[] comparators;
  private final double[][] full;
  private final double[][] sorted;

  /** Row i keeps all entries from cutoffs[i] up, and those just below it up to lastTied[i]. */
  private final double[] cutoffs;

  private final int[] lastTied;

  /** Each node's neighbour on its way through the tree to node 0. */
  private final int[] parents;

  StrongestEdges(int size, double fraction, PaddedRows kernel) {
    this.kernel = kernel;
    this.size = size;
    this.perRow = Math.max(1, (int) Math.ceil(fraction * (size - 1) - 1e-9));
    this.comparators = mergeExchange(size);
    this.full = PaddedRows.matrix(size, size);
    this.sorted = PaddedRows.matrix(size, size);
    this.cutoffs = PaddedRows.vector(size);
    this.lastTied = new int[size];
    this.parents = new int[size];
  }

  /** Batcher's sorting network for any number of rows. */
  private static int[] mergeExchange(int rows) {
    IntStream.Builder comparators = IntStream.builder();
    for (int run = 1; run < rows; run *= 2) {
      for (int gap = run; gap > 0; gap /= 2) {
        for (int start = gap % run; start + gap < rows; start += 2 * gap) {
          for (int i = start; i < start + gap && i + gap < rows; i++) {
            if (i / (2 * run) == (i + gap) / (2 * run)) {
              comparators.add(i).add(i + gap);
            }
          }
        }
      }
    }
    return comparators.build().toArray();
  }

  /** Chooses the edges of a matrix, given as {@link Pairs}, and writes the positive ones. */
  void thin(double[] pairs, double[][] into) {
    Pairs.fillSquare(pairs, size, full);
    findCutoffs();
    growTree();
    double[] positiveCutoffs = cutoffs.clone();
    for (int i = 0; i < size; i++) {
      positiveCutoffs[i] = Math.max(cutoffs[i], 0);
    }
    kernel.keepFrom(full, positiveCutoffs, into);
    for (int i = 0; i < size; i++) {
      restore(i, parents[i], into);
      for (int j = 0; j <= lastTied[i]; j++) {
        if (rowKeeps(i, j)) {
          restore(i, j, into);
        }
      }
    }
  }

  /** Whether, in the last matrix, either node has the other among its largest entries. */
  boolean isStrong(int a, int b) {
    return rowKeeps(a, b) || rowKeeps(b, a);
  }

  /** Whether an edge of the last matrix is in the spanning tree. */
  boolean isInTree(int a, int b) {
    return parents[a] == b || parents[b] == a;
  }

  private boolean rowKeeps(int i, int j) {
    return full[i][j] >= (j <= lastTied[i] ? Math.nextDown(cutoffs[i]) : cutoffs[i]);
  }

  private void restore(int i, int j, double[][] into) {
    into[i][j] = Math.max(full[i][j], 0);
    into[j][i] = into[i][j];
  }

  /** Rows equal columns, and all columns can be sorted at once without a branch. */
  private void findCutoffs() {
    for (int i = 0; i < size; i++) {
      System.arraycopy(full[i], 0, sorted[i], 0, size);
      sorted[i][i] = Double.NEGATIVE_INFINITY;
    }
    kernel.sortColumns(sorted, comparators);
    Arrays.fill(lastTied, -1);
    for (int i = 0; i < size; i++) {
      cutoffs[i] = sorted[size - perRow][i];
      if (sorted[size - perRow - 1][i] == cutoffs[i]) {
        breakTie(i);
      }
    }
  }

  private void breakTie(int i) {
    int places = 0;
    while (places < perRow && sorted[size - perRow + places][i] == cutoffs[i]) {
      places++;
    }
    for (int j = 0; places > 0; j++) {
      if (j != i && full[i][j] == cutoffs[i]) {
        lastTied[i] = j;
        places--;
      }
    }
    cutoffs[i] = Math.nextUp(cutoffs[i]);
  }

  /** Prim's algorithm from node 0. */
  private void growTree() {
    int[] outside = new int[size - 1];
    Arrays.setAll(outside, i -> i + 1);
    double[] strongest = new double[size];
    Arrays.fill(strongest, Double.NEGATIVE_INFINITY);
    for (int left = size - 1, added = 0; left > 0; left--) {
      int place = nearestOutside(added, outside, left, strongest);
      added = outside[place];
      System.arraycopy(outside, place + 1, outside, place, left - place - 1);
    }
  }

  /** Takes in the edges of the node just added; returns the place of the one to add next. */
  private int nearestOutside(int added, int[] outside, int left, double[] strongest) {
    double[] row = full[added];
    double best = Double.NEGATIVE_INFINITY;
    int bestPlace = 0;
    for (int place = 0; place < left; place++) {
      int node = outside[place];
      if (row[node] > strongest[node]) {
        strongest[node] = row[node];
        parents[node] = added;
      }
      if (strongest[node] > best) {
        best = strongest[node];
        bestPlace = place;
      }
    }
    return bestPlace;
  }
}
