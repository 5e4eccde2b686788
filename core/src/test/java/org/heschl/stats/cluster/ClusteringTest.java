package org.heschl.stats.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.heschl.stats.Pairs;
import org.junit.jupiter.api.Test;

class ClusteringTest {
  @Test
  void wardHeightsAreScaledDistancesBetweenCentroids() {
    Dendrogram tree = new Ward(5).cluster(Pairs.distances(new double[][] {{10, 0, 12, 1, 30}}));
    assertThat(tree.left()).containsExactly(1, 0, 5, 4);
    assertThat(tree.right()).containsExactly(3, 2, 6, 7);
    assertThat(tree.sizes()).containsExactly(2, 2, 4, 5);
    // Clusters of a and b points merge at sqrt(2ab / (a + b)) times the distance of their means.
    double[] heights = {1, 2, Math.sqrt(2) * 10.5, Math.sqrt(1.6) * 24.25};
    assertThat(tree.heights()).containsExactly(heights, within(1e-12));
    assertThat(Arrays.copyOfRange(tree.cuts(4), 2, 5))
        .isDeepEqualTo(new int[][] {{0, 0, 0, 0, 1}, {0, 1, 0, 1, 2}, {0, 1, 2, 1, 3}});
  }

  @Test
  void coincidentPointsStillGiveATree() {
    assertThat(new Ward(4).cluster(new double[6]).sizes()).containsExactly(2, 3, 4);
  }

  @Test
  void theLeafOrderIsThatOfAnExhaustiveSearch() {
    Random random = new Random(2);
    for (int trial = 0; trial < 30; trial++) {
      double[] distances =
          Pairs.distances(
              new double[][] {random.doubles(10).toArray(), random.doubles(10).toArray()});
      Dendrogram tree = new Ward(10).cluster(distances);
      List<Integer> best = List.of();
      for (List<Integer> order : allOrders(tree, 18)) {
        if (order.get(0) < order.get(9)
            && (best.isEmpty() || length(order, distances) < length(best, distances))) {
          best = order;
        }
      }
      assertThat(Arrays.stream(LeafOrder.optimal(tree, distances))).isEqualTo(best);
    }
  }

  private static List<List<Integer>> allOrders(Dendrogram tree, int node) {
    if (node < tree.leafCount()) {
      return List.of(List.of(node));
    }
    List<List<Integer>> orders = new ArrayList<>();
    for (List<Integer> a : allOrders(tree, tree.left()[node - tree.leafCount()])) {
      for (List<Integer> b : allOrders(tree, tree.right()[node - tree.leafCount()])) {
        orders.add(Stream.concat(a.stream(), b.stream()).toList());
        orders.add(Stream.concat(b.stream(), a.stream()).toList());
      }
    }
    return orders;
  }

  private static double length(List<Integer> order, double[] distances) {
    return IntStream.range(1, order.size())
        .mapToDouble(i -> distances[Pairs.index(order.size(), order.get(i - 1), order.get(i))])
        .sum();
  }

  @Test
  void agreementCountsThePairsThatStayTogether() {
    Contingency table = new Contingency(new int[] {0, 0, 0, 1, 1, 1}, 2);
    table.count(new int[] {0, 0, 1, 1, 1, 1}, new int[] {0, 1, 2, 3, 4, 5});
    // Of 15 pairs, 6 are together in one clustering, 7 in the other and 4 in both.
    double chance = Math.sqrt(6 * 7) / 15;
    assertThat(table.fowlkesMallows())
        .isCloseTo((4 / Math.sqrt(6 * 7) - chance) / (1 - chance), within(1e-15));
    assertThat(table.bestJaccard(0)).isEqualTo(2.0 / 3);
    assertThat(table.bestJaccard(1)).isEqualTo(3.0 / 4);
  }
}
