package org.heschl.analysis.geometry;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.heschl.stats.Pairs;

/**
 * The part of a matrix that needs no network to explain it. A shared reference, or signal that is
 * better at some sites, makes nodes strong or weak with all others. Volume conduction makes
 * connectivity a function of distance.
 *
 * @param rest what is left of each pair after a least-squares fit of these
 * @param freedom how many numbers that is, once each node has its own strength
 * @param terms how many more the fit took
 */
record PlainCauses(double[] rest, int freedom, int terms) {
  /** The curve over distance bends at these quantiles, most of them where it is steep. */
  private static final double[] KNOTS = {0, 0.05, 0.15, 0.4};

  private static final int MOST_SWEEPS = 100;

  /**
   * Fits a strength for each node, the product of two strengths, and a broken line over distance.
   *
   * @param distances in the head, known wherever the pair is; none at all to leave them out
   */
  static PlainCauses fit(double[] pairs, int size, double[] distances) {
    double[] rest = RegionShuffles.centred(pairs);
    double[] strengths = removeStrengths(rest, size);
    List<double[]> columns = new ArrayList<>(curves(distances));
    double[] products = new double[pairs.length];
    Pairs.forEach(size, (a, b, i) -> products[i] = strengths[a] * strengths[b]);
    columns.add(products);

    List<double[]> basis = new ArrayList<>();
    for (double[] column : columns) {
      Arrays.setAll(column, i -> column[i] + 0 * pairs[i]); // Missing where the pair is.
      double before = dot(column, column);
      removeStrengths(column, size);
      basis.forEach(earlier -> remove(earlier, column));
      if (dot(column, column) > 1e-9 * before) {
        basis.add(column);
        remove(column, rest);
      }
    }
    int known = (int) Arrays.stream(pairs).filter(Double::isFinite).count();
    return new PlainCauses(rest, known - size, basis.size());
  }

  private static List<double[]> curves(double[] distances) {
    double[] logs = Arrays.stream(distances).map(Math::log1p).toArray();
    double[] sorted = Arrays.stream(logs).filter(Double::isFinite).sorted().toArray();
    return Arrays.stream(KNOTS)
        .filter(knot -> sorted.length > 0)
        .map(knot -> sorted[(int) (knot * sorted.length)])
        .mapToObj(knot -> Arrays.stream(logs).map(log -> Math.max(0, log - knot)).toArray())
        .toList();
  }

  /** Takes each node's mean out of its pairs, in turn, until nothing changes; returns the means. */
  static double[] removeStrengths(double[] pairs, int size) {
    double[][] square = Pairs.toSquare(pairs, size);
    double[] strengths = new double[size];
    double least = 1e-16 * dot(pairs, pairs) / pairs.length;
    double change = Double.POSITIVE_INFINITY;
    for (int sweep = 0; sweep < MOST_SWEEPS && change > least; sweep++) {
      change = 0;
      for (int a = 0; a < size; a++) {
        double strength = meanRest(square[a], a, strengths);
        change += (strength - strengths[a]) * (strength - strengths[a]);
        strengths[a] = strength;
      }
    }
    Pairs.forEach(size, (a, b, i) -> pairs[i] -= strengths[a] + strengths[b]);
    return strengths;
  }

  private static double meanRest(double[] row, int own, double[] strengths) {
    double sum = 0;
    int count = 0;
    for (int b = 0; b < row.length; b++) {
      if (b != own && !Double.isNaN(row[b])) {
        sum += row[b] - strengths[b];
        count++;
      }
    }
    return sum / Math.max(1, count);
  }

  private static void remove(double[] column, double[] from) {
    double slope = dot(column, from) / dot(column, column);
    Arrays.setAll(from, i -> from[i] - slope * column[i]);
  }

  /** The sum of products over the pairs that both have. */
  static double dot(double[] x, double[] y) {
    double sum = 0;
    for (int i = 0; i < x.length; i++) {
      sum += Double.isNaN(x[i] * y[i]) ? 0 : x[i] * y[i];
    }
    return sum;
  }
}
