package org.heschl.stats.cluster;

import java.util.Arrays;

/**
 * The merges of a hierarchical clustering in rising order, numbered as in SciPy: of M leaves, merge
 * i makes node M + i out of nodes {@code left[i] < right[i]}.
 *
 * @param sizes how many leaves lie under each merge
 */
public record Dendrogram(int[] left, int[] right, double[] heights, int[] sizes) {
  /** How many leaves it has. */
  public int leafCount() {
    return left.length + 1;
  }

  /** How many leaves lie under a node, which may be a leaf. */
  public int sizeOf(int node) {
    return node < leafCount() ? 1 : sizes[node - leafCount()];
  }

  /**
   * Cuts the tree into 1 to {@code most} clusters.
   *
   * @return row k holds each leaf's cluster out of k, numbered from 0 in the order of their first
   *     leaves; row 0 is unused
   */
  public int[][] cuts(int most) {
    int leaves = leafCount();
    int[] top = new int[2 * leaves - 1]; // The highest node above each that the finest cut leaves.
    Arrays.setAll(top, node -> node);
    for (int merge = leaves - most - 1; merge >= 0; merge--) {
      top[left[merge]] = top[leaves + merge];
      top[right[merge]] = top[leaves + merge];
    }
    int[][] labels = new int[most + 1][leaves];
    int[] firstLeaf = new int[top.length];
    for (int leaf = leaves - 1; leaf >= 0; leaf--) {
      firstLeaf[top[leaf]] = leaf;
    }
    for (int leaf = 0, next = 0; leaf < leaves; leaf++) {
      int first = firstLeaf[top[leaf]];
      labels[most][leaf] = first == leaf ? next++ : labels[most][first];
    }
    int[] renamed = new int[most];
    for (int k = most - 1; k > 1; k--) {
      int merge = leaves - k - 1;
      int lower = Math.min(firstLeaf[left[merge]], firstLeaf[right[merge]]);
      int higher = Math.max(firstLeaf[left[merge]], firstLeaf[right[merge]]);
      firstLeaf[leaves + merge] = lower;
      int[] finer = labels[k + 1];
      for (int label = 0; label <= k; label++) {
        renamed[label] = label < finer[higher] ? label : label - 1;
      }
      renamed[finer[higher]] = finer[lower];
      for (int leaf = 0; leaf < leaves; leaf++) {
        labels[k][leaf] = renamed[finer[leaf]];
      }
    }
    return labels;
  }
}
