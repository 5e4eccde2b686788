package org.heschl.stats.cluster;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.stream.IntStream;
import org.heschl.stats.Pairs;

/**
 * Of the leaf orders that a tree allows, the one with the least summed distance between neighbours
 * (Bar-Joseph et al. 2001). Leaves are held by their place in the unturned tree, where those of a
 * node are a range.
 */
public final class LeafOrder {
  private record Range(int from, int to) {}

  /** A node, to be walked from one of its leaves to another. */
  private record Walk(int node, int first, int last) {}

  private final Dendrogram tree;
  private final int leaves;
  private final int[] starts;
  private final int[] leafAt;
  private final double[][] distance;

  /** The shortest path between two leaves through all leaves of the lowest node above both. */
  private final double[][] cost;

  private LeafOrder(Dendrogram tree, double[] distances) {
    this.tree = tree;
    leaves = tree.leafCount();
    starts = new int[2 * leaves - 1];
    for (int merge = leaves - 2; merge >= 0; merge--) {
      starts[tree.left()[merge]] = starts[leaves + merge];
      starts[tree.right()[merge]] = starts[leaves + merge] + tree.sizeOf(tree.left()[merge]);
    }
    leafAt = new int[leaves];
    for (int leaf = 0; leaf < leaves; leaf++) {
      leafAt[starts[leaf]] = leaf;
    }
    distance = Pairs.toSquare(Pairs.select(distances, leaves, leafAt), leaves);
    cost = new double[leaves][leaves];
  }

  /**
   * Finds the order.
   *
   * @param distances between the leaves, as {@link Pairs}
   * @return the leaves, turned so that the first is below the last
   */
  public static int[] optimal(Dendrogram tree, double[] distances) {
    LeafOrder search = new LeafOrder(tree, distances);
    for (int merge = 0; merge < search.leaves - 1; merge++) {
      search.costAcross(tree.left()[merge], tree.right()[merge]);
    }
    int[] order = search.trace();
    int last = order.length - 1;
    return order[0] < order[last]
        ? order
        : IntStream.rangeClosed(0, last).map(i -> order[last - i]).toArray();
  }

  private Range range(int node) {
    return new Range(starts[node], starts[node] + tree.sizeOf(node));
  }

  /** Where a path through a node may end if it starts at a leaf: in the node's other child. */
  private Range ends(int node, int leaf) {
    if (node < leaves) {
      return range(node);
    }
    int right = tree.right()[node - leaves];
    return range(leaf < starts[right] ? right : tree.left()[node - leaves]);
  }

  /** Sets cost[i][j] to the least cost[i][u] + distance[u][v] + cost[v][j]. */
  private void costAcross(int a, int b) {
    Range across = range(b);
    double[] toEntry = new double[leaves];
    for (int i = starts[a]; i < range(a).to; i++) {
      Arrays.fill(toEntry, across.from, across.to, Double.POSITIVE_INFINITY);
      Arrays.fill(cost[i], across.from, across.to, Double.POSITIVE_INFINITY);
      Range exits = ends(a, i);
      for (int u = exits.from; u < exits.to; u++) {
        shorten(toEntry, cost[i][u], distance[u], across);
      }
      for (int v = across.from; v < across.to; v++) {
        shorten(cost[i], toEntry[v], cost[v], ends(b, v));
      }
      for (int j = across.from; j < across.to; j++) {
        cost[j][i] = cost[i][j];
      }
    }
  }

  private static void shorten(double[] best, double soFar, double[] onwards, Range range) {
    for (int j = range.from; j < range.to; j++) {
      best[j] = Math.min(best[j], soFar + onwards[j]);
    }
  }

  private int[] trace() {
    int root = 2 * leaves - 2;
    int[] ends =
        cheapest(
            range(tree.left()[leaves - 2]), range(tree.right()[leaves - 2]), (i, j) -> cost[i][j]);
    Deque<Walk> walks = new ArrayDeque<>();
    walks.push(new Walk(root, ends[0], ends[1]));
    IntStream.Builder order = IntStream.builder();
    while (!walks.isEmpty()) {
      Walk walk = walks.pop();
      if (walk.node < leaves) {
        order.add(walk.node);
        continue;
      }
      int left = tree.left()[walk.node - leaves];
      int right = tree.right()[walk.node - leaves];
      int a = walk.first < walk.last ? left : right;
      int b = walk.first < walk.last ? right : left;
      int[] bridge =
          cheapest(
              ends(a, walk.first),
              ends(b, walk.last),
              (u, v) -> cost[walk.first][u] + distance[u][v] + cost[v][walk.last]);
      walks.push(new Walk(b, bridge[1], walk.last));
      walks.push(new Walk(a, walk.first, bridge[0]));
    }
    return order.build().toArray();
  }

  private interface Price {
    double of(int first, int second);
  }

  private static int[] cheapest(Range firsts, Range seconds, Price price) {
    int[] best = {firsts.from, seconds.from};
    double least = Double.POSITIVE_INFINITY;
    for (int i = firsts.from; i < firsts.to; i++) {
      for (int j = seconds.from; j < seconds.to; j++) {
        if (price.of(i, j) < least) {
          least = price.of(i, j);
          best = new int[] {i, j};
        }
      }
    }
    return best;
  }
}
