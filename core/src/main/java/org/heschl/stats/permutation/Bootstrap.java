package org.heschl.stats.permutation;

import java.util.Arrays;
import org.heschl.stats.SplitMix;

/** Means of courses that are drawn with replacement. */
public final class Bootstrap {
  private Bootstrap() {}

  /** So many means of finite courses, both shaped [course][time]. */
  public static double[][] means(float[][] courses, int draws, long seed) {
    WeightedSums sums = new WeightedSums(courses, Bootstrap::drawCounts, seed);
    double[][] means = new double[draws][courses[0].length];
    for (int first = 0; first < draws; first += WeightedSums.BATCH) {
      float[] batch = sums.batch(first);
      for (int draw = first; draw < Math.min(draws, first + WeightedSums.BATCH); draw++) {
        for (int i = 0, at = sums.at(draw - first); i < means[draw].length; i++) {
          means[draw][i] = batch[at + i] / courses.length;
        }
      }
    }
    return means;
  }

  /** The two values that hold the middle 95 % of some drawn ones. */
  public static double[] interval(double[] drawn) {
    double[] sorted = drawn.clone();
    Arrays.sort(sorted);
    int beyond = (int) (0.025 * sorted.length);
    return new double[] {sorted[beyond], sorted[sorted.length - 1 - beyond]};
  }

  private static void drawCounts(SplitMix random, float[] into, int at, int rows) {
    for (int i = 0; i < rows; i++) {
      into[at + random.nextIndex(rows)]++;
    }
  }
}
