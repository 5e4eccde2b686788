package org.heschl.stats.cluster;

import java.util.Arrays;
import org.heschl.stats.Pairs;

/**
 * Ward's clustering by the nearest-neighbour chain, with SciPy's heights and numbering. An instance
 * is the work space of one thread.
 */
public final class Ward {
  private final int leaves;

  /** Squared distances between the clusters, each of which lives on in one of its leaves. */
  private final double[][] squares;

  private final double[] sizes;
  private final int[] active;
  private int activeCount;

  /** Prepares for so many leaves. */
  public Ward(int leaves) {
    this.leaves = leaves;
    this.squares = new double[leaves][leaves];
    this.sizes = new double[leaves];
    this.active = new int[leaves];
  }

  /** Clusters finite Euclidean distances, given as {@link Pairs}. */
  public Dendrogram cluster(double[] distances) {
    start(distances);
    int[] first = new int[leaves - 1];
    int[] second = new int[leaves - 1];
    double[] heights = new double[leaves - 1];
    int[] chain = new int[leaves];
    int length = 0;
    for (int merge = 0; merge < leaves - 1; merge++) {
      if (length == 0) {
        chain[length++] = active[0];
      }
      while (true) {
        int previous = chain[Math.max(0, length - 2)];
        int nearest = nearest(chain[length - 1], previous);
        if (nearest == previous) {
          break;
        }
        chain[length++] = nearest;
      }
      length -= 2;
      first[merge] = Math.min(chain[length], chain[length + 1]);
      second[merge] = Math.max(chain[length], chain[length + 1]);
      heights[merge] = Math.sqrt(squares[first[merge]][second[merge]]);
      join(first[merge], second[merge]);
    }
    return numbered(first, second, heights);
  }

  private void start(double[] distances) {
    for (int a = 0, pair = 0; a < leaves; a++) {
      double[] row = squares[a];
      row[a] = Double.POSITIVE_INFINITY;
      for (int b = a + 1; b < leaves; b++, pair++) {
        row[b] = distances[pair] * distances[pair];
        squares[b][a] = row[b];
      }
      active[a] = a;
      sizes[a] = 1;
    }
    activeCount = leaves;
  }

  /** A cluster's nearest; its predecessor in the chain wins a tie, so that the chain must end. */
  private int nearest(int cluster, int previous) {
    double[] row = squares[cluster];
    int nearest = previous;
    double least = row[previous];
    for (int place = 0; place < activeCount; place++) {
      if (row[active[place]] < least) {
        nearest = active[place];
        least = row[nearest];
      }
    }
    return nearest;
  }

  /** Moves cluster x into y, by the Lance-Williams formula. */
  private void join(int x, int y) {
    int place = Arrays.binarySearch(active, 0, activeCount--, x);
    System.arraycopy(active, place + 1, active, place, activeCount - place);
    double[] fromX = squares[x];
    double[] fromY = squares[y];
    double between = fromX[y];
    double sizeX = sizes[x];
    double sizeY = sizes[y];
    for (int i = 0; i < activeCount; i++) {
      int z = active[i];
      double sizeZ = sizes[z];
      fromY[z] =
          ((sizeX + sizeZ) * fromX[z] + (sizeY + sizeZ) * fromY[z] - sizeZ * between)
              / (sizeX + sizeY + sizeZ);
      squares[z][y] = fromY[z];
    }
    sizes[y] = sizeX + sizeY;
  }

  /** Sorts the merges by height and names their clusters by the merges that made them. */
  private Dendrogram numbered(int[] first, int[] second, double[] heights) {
    int merges = leaves - 1;
    int[] order = new int[merges];
    for (int merge = 0; merge < merges; merge++) {
      int place = merge;
      for (; place > 0 && heights[order[place - 1]] > heights[merge]; place--) {
        order[place] = order[place - 1];
      }
      order[place] = merge;
    }
    Dendrogram tree =
        new Dendrogram(new int[merges], new int[merges], new double[merges], new int[merges]);
    int[] parents = new int[leaves + merges];
    for (int i = 0; i < merges; i++) {
      int a = root(parents, first[order[i]]);
      int b = root(parents, second[order[i]]);
      tree.left()[i] = Math.min(a, b);
      tree.right()[i] = Math.max(a, b);
      tree.heights()[i] = heights[order[i]];
      tree.sizes()[i] = tree.sizeOf(a) + tree.sizeOf(b);
      parents[a] = leaves + i;
      parents[b] = leaves + i;
    }
    return tree;
  }

  private static int root(int[] parents, int leaf) {
    int node = leaf;
    while (parents[node] != 0) {
      node = parents[node];
    }
    return node;
  }
}
