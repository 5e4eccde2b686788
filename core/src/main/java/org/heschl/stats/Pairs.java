package org.heschl.stats;

import java.util.Arrays;

/**
 * Values for the unordered pairs of some nodes, held in one array in the order (0, 1), (0, 2), ...,
 * (1, 2), ...: the condensed form of a symmetric matrix.
 */
public final class Pairs {
  /** Visits one pair, a before b, and its place in the array. */
  @FunctionalInterface
  public interface Visitor {
    void visit(int a, int b, int pair);
  }

  private Pairs() {}

  /** How many pairs so many nodes have. */
  public static int count(int nodes) {
    return Math.toIntExact((long) nodes * (nodes - 1) / 2);
  }

  /** The place of the pair of two different nodes, given in either order. */
  public static int index(int nodes, int a, int b) {
    int low = Math.min(a, b);
    return (int) ((long) low * (2 * nodes - low - 1) / 2) + Math.max(a, b) - low - 1;
  }

  /** Visits all pairs in order. */
  public static void forEach(int nodes, Visitor visitor) {
    for (int a = 0, pair = 0; a < nodes; a++) {
      for (int b = a + 1; b < nodes; b++) {
        visitor.visit(a, b, pair++);
      }
    }
  }

  /** The symmetric matrix, with a zero diagonal. */
  public static double[][] toSquare(double[] pairs, int nodes) {
    double[][] square = new double[nodes][nodes];
    fillSquare(pairs, nodes, square);
    return square;
  }

  /** Writes the symmetric matrix, and leaves the diagonal as it is. */
  public static void fillSquare(double[] pairs, int nodes, double[][] square) {
    for (int a = 0, pair = 0; a < nodes; a++) {
      double[] row = square[a];
      System.arraycopy(pairs, pair, row, a + 1, nodes - a - 1);
      pair += nodes - a - 1;
      for (int b = a + 1; b < nodes; b++) {
        square[b][a] = row[b];
      }
    }
  }

  /** The pairs among some nodes, in the order given; a node given as -1 has NaN throughout. */
  public static double[] select(double[] pairs, int nodes, int[] chosen) {
    double[] selected = new double[count(chosen.length)];
    forEach(
        chosen.length,
        (a, b, pair) ->
            selected[pair] =
                chosen[a] < 0 || chosen[b] < 0
                    ? Double.NaN
                    : pairs[index(nodes, chosen[a], chosen[b])]);
    return selected;
  }

  /**
   * Euclidean distances between points.
   *
   * @param axes shaped [dimension][node]
   */
  public static double[] distances(double[][] axes) {
    double[] distances = new double[count(axes[0].length)];
    fillDistances(axes, distances);
    return distances;
  }

  /** As {@link #distances}, into an array that exists. */
  public static void fillDistances(double[][] axes, double[] into) {
    int nodes = axes[0].length;
    Arrays.fill(into, 0);
    for (double[] axis : axes) {
      addSquaredDifferences(axis, nodes, into);
    }
    for (int pair = 0; pair < into.length; pair++) {
      into[pair] = Math.sqrt(into[pair]);
    }
  }

  /** Adds to each pair's sum the square of its difference along one axis. */
  public static void addSquaredDifferences(double[] axis, int nodes, double[] sums) {
    for (int a = 0, pair = 0; a < nodes; a++) {
      double own = axis[a];
      for (int b = a + 1; b < nodes; b++, pair++) {
        sums[pair] += (own - axis[b]) * (own - axis[b]);
      }
    }
  }
}
