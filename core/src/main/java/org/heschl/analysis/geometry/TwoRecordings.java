package org.heschl.analysis.geometry;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.heschl.analysis.geometry.EvidenceTables.RecordingsRow;
import org.heschl.stats.Pairs;
import org.heschl.stats.permutation.PValues;
import org.heschl.stats.permutation.Shuffles;

/**
 * Tests whether one person's two recordings differ in connectivity, over their segments. These are
 * not independent: connectivity wanders, so segments differ more the further apart they lie. That
 * growth is fitted within the recordings and carried on in a line across them, as for a random
 * walk, and only the difference beyond it counts.
 */
final class TwoRecordings {
  /** With fewer in either recording, no order of the segments is rare enough. */
  static final int LEAST_SEGMENTS = 4;

  /** Wander along one pattern passes four times its expected square in one recording out of 20. */
  private static final double WANDER_MARGIN = 4;

  private final int first;
  private final int count;

  /** The mean squared difference of each two segments' connectivity. */
  private final double[][] apart;

  /** Takes the pairs of each segment, in the order of time. */
  TwoRecordings(List<double[]> one, List<double[]> two) {
    List<double[]> all = Stream.concat(one.stream(), two.stream()).toList();
    first = one.size();
    count = all.size();
    double[] squares = new double[Pairs.count(count)];
    Pairs.forEach(count, (s, t, i) -> squares[i] = meanSquare(all.get(s), all.get(t)));
    apart = Pairs.toSquare(squares, count);
  }

  private static double meanSquare(double[] x, double[] y) {
    double sum = 0;
    for (int i = 0; i < x.length; i++) {
      sum += (x[i] - y[i]) * (x[i] - y[i]);
    }
    return sum / x.length;
  }

  RecordingsRow test(String who, long seed) {
    if (Math.min(first, count - first) < LEAST_SEGMENTS) {
      return new RecordingsRow(who, first, count - first, Double.NaN, Double.NaN);
    }
    int[] asGiven = IntStream.range(0, count).toArray();
    Shuffles shuffles = new Shuffles(count, seed);
    double[] drawn =
        IntStream.range(0, RegionShuffles.DRAWS)
            .mapToDouble(draw -> excess(shuffles.order(draw), WANDER_MARGIN))
            .toArray();
    return new RecordingsRow(
        who,
        first,
        count - first,
        Math.sqrt(Math.max(0, excess(asGiven, 0))),
        PValues.of(excess(asGiven, WANDER_MARGIN), drawn));
  }

  /**
   * How much further apart segments lie across the recordings than within, less so many times their
   * wander.
   */
  private double excess(int[] order, double margin) {
    Within one = within(order, 0, first);
    Within two = within(order, first, count);
    double across = 0;
    for (int s = 0; s < first; s++) {
      for (int t = first; t < count; t++) {
        across += apart[order[s]][order[t]] / (first * (count - first));
      }
    }
    double slope = Math.max(0, (one.products + two.products) / (one.squares + two.squares));
    return across - (one.mean + two.mean) / 2 - margin * slope * (count - one.lag - two.lag) / 2;
  }

  /** The means of difference and of lag, and the sums for the regression of one on the other. */
  private record Within(double mean, double lag, double products, double squares) {}

  private Within within(int[] order, int from, int to) {
    double meanLag = (to - from + 1) / 3.0;
    double sum = 0;
    double products = 0;
    double squares = 0;
    for (int s = from; s < to; s++) {
      for (int t = s + 1; t < to; t++) {
        double lag = t - s - meanLag;
        sum += apart[order[s]][order[t]];
        products += lag * apart[order[s]][order[t]];
        squares += lag * lag;
      }
    }
    return new Within(sum / Pairs.count(to - from), meanLag, products, squares);
  }
}
