package org.heschl.stats.cluster;

import java.util.Arrays;

/**
 * The table of two clusterings of the same items, each into k clusters none of which is empty. An
 * instance is the work space of one thread.
 */
public final class Contingency {
  private final int clusters;
  private final int[] reference;
  private final int[] referenceSizes;
  private final int[] otherSizes;
  private final int[] cells;

  /** Prepares to compare others with a clustering whose labels run from 0 to k - 1. */
  public Contingency(int[] reference, int clusters) {
    this.clusters = clusters;
    this.reference = reference.clone();
    referenceSizes = new int[clusters];
    otherSizes = new int[clusters];
    cells = new int[clusters * clusters];
    for (int label : reference) {
      referenceSizes[label]++;
    }
  }

  /** Counts the table in which item i has the label {@code labels[order[i]]}. */
  public void count(int[] labels, int[] order) {
    Arrays.fill(cells, 0);
    for (int i = 0; i < reference.length; i++) {
      cells[reference[i] * clusters + labels[order[i]]]++;
    }
    Arrays.fill(otherSizes, 0);
    for (int r = 0; r < clusters; r++) {
      for (int c = 0; c < clusters; c++) {
        otherSizes[c] += cells[r * clusters + c];
      }
    }
  }

  /** The index B of Fowlkes and Mallows (1983) as (B - E) / (1 - E): 0 by chance, 1 if equal. */
  public double fowlkesMallows() {
    int items = reference.length;
    double root =
        Math.sqrt((sumOfSquares(referenceSizes) - items) * (sumOfSquares(otherSizes) - items));
    double chance = root / ((double) items * (items - 1));
    return ((sumOfSquares(cells) - items) / root - chance) / (1 - chance);
  }

  /** The largest Jaccard coefficient of a reference cluster with any other (Hennig 2007). */
  public double bestJaccard(int cluster) {
    long bestShared = 0;
    long bestUnion = 1;
    for (int c = 0; c < clusters; c++) {
      long shared = cells[cluster * clusters + c];
      long union = referenceSizes[cluster] + otherSizes[c] - shared;
      if (shared * bestUnion > bestShared * union) {
        bestShared = shared;
        bestUnion = union;
      }
    }
    return (double) bestShared / bestUnion;
  }

  private static double sumOfSquares(int[] counts) {
    long sum = 0;
    for (int count : counts) {
      sum += (long) count * count;
    }
    return (double) sum;
  }
}
