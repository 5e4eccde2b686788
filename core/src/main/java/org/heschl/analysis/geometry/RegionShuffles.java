package org.heschl.analysis.geometry;

import java.util.Arrays;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.heschl.analysis.CommonOptions;
import org.heschl.analysis.Settings;
import org.heschl.parallel.Workers;
import org.heschl.stats.Pairs;
import org.heschl.stats.permutation.PValues;
import org.heschl.stats.permutation.Shuffles;

/**
 * Tests whether two matrices agree, by giving the regions of one other names (Mantel 1967). Pairs
 * that share a region are alike, so a test that counted pairs would pass noise.
 */
record RegionShuffles(long seed, Workers workers) {
  /** The draws of each test that no flag governs. */
  static final int DRAWS = 1999;

  RegionShuffles(Settings settings, Workers workers) {
    this(settings.get(CommonOptions.SEED), workers);
  }

  /**
   * The upper p of a statistic of the regions' order.
   *
   * @param discount what the observed value is multiplied by
   * @param statistics gives one for each thread
   */
  double p(int size, double discount, Supplier<ToDoubleFunction<int[]>> statistics) {
    Shuffles shuffles = new Shuffles(size, seed);
    double[] drawn = new double[DRAWS];
    workers.forEach(
        DRAWS, statistics, (own, draw) -> drawn[draw] = own.applyAsDouble(shuffles.order(draw)));
    int[] asGiven = IntStream.range(0, size).toArray();
    return PValues.of(discount * statistics.get().applyAsDouble(asGiven), drawn);
  }

  /** The p of the agreement of two sets of {@link Pairs}, which may hold NaN. */
  double p(double[] x, double[] y, int size, double discount) {
    double[][] fixed = Pairs.toSquare(centred(x), size);
    double[][] moved = Pairs.toSquare(centred(y), size);
    return p(size, discount, () -> order -> agreement(fixed, moved, order));
  }

  /** The values less the mean of those that are known. */
  static double[] centred(double[] values) {
    double mean = Arrays.stream(values).filter(Double::isFinite).average().orElse(0);
    return Arrays.stream(values).map(value -> value - mean).toArray();
  }

  /** An order changes how many pairs both have, so the sum is scaled to one spread for all. */
  private static double agreement(double[][] x, double[][] y, int[] order) {
    double sum = 0;
    int count = 0;
    for (int a = 1; a < order.length; a++) {
      double[] own = x[a];
      double[] other = y[order[a]];
      for (int b = 0; b < a; b++) {
        double product = own[b] * other[order[b]];
        if (!Double.isNaN(product)) {
          sum += product;
          count++;
        }
      }
    }
    return sum / Math.sqrt(count);
  }
}
