package org.heschl.stats.permutation;

import java.util.Arrays;
import java.util.stream.Stream;
import org.apache.commons.statistics.distribution.TDistribution;
import org.heschl.stats.SplitMix;
import org.heschl.stats.Summary;

/**
 * Tests whether two sets of courses differ: the heaviest run of times at which Welch's t passes its
 * two-sided 5 % point, against shuffles of the courses' labels (Maris and Oostenveld 2007). It is
 * MNE-Python's {@code permutation_cluster_test} with that statistic. A pooled t would take unequal
 * spreads for a difference wherever the counts are unequal.
 */
public final class ClusterTest {
  /**
   * A run of times, from {@code from} up to and without {@code to}.
   *
   * @param mass the sum of their t, positive if the first set is larger; 0 if no time passes
   */
  public record Cluster(double mass, int from, int to) {}

  /** Each course less the mean of all and over their spread, followed by the squares of that. */
  private final float[][] moments;

  private final int times;
  private final int firstCount;
  private final double threshold;
  private final Cluster heaviest;

  /** Takes two or more finite courses in each set, shaped [course][time]. */
  public ClusterTest(float[][] first, float[][] second) {
    float[][] all = Stream.of(first, second).flatMap(Stream::of).toArray(float[][]::new);
    times = all[0].length;
    firstCount = first.length;
    threshold = TDistribution.of(all.length - 2).inverseSurvivalProbability(0.025);
    moments = new float[all.length][2 * times];
    float[] sums = new float[2 * times];
    for (int i = 0; i < times; i++) {
      standardise(all, i);
      for (int row = 0; row < firstCount; row++) {
        sums[i] += moments[row][i];
        sums[times + i] += moments[row][times + i];
      }
    }
    heaviest = heaviest(sums, 0, firstCount);
  }

  private void standardise(float[][] all, int time) {
    double[] values = new double[all.length];
    Arrays.setAll(values, row -> all[row][time]);
    double mean = Summary.mean(values);
    double norm = Summary.sd(values) * Math.sqrt(all.length - 1);
    for (int row = 0; row < all.length && norm > 0; row++) {
      float value = (float) ((values[row] - mean) / norm);
      moments[row][time] = value;
      moments[row][times + time] = value * value;
    }
  }

  /** The observed cluster of largest mass. */
  public Cluster heaviest() {
    return heaviest;
  }

  /** Its p value, from about {@code most} draws, or fewer if those show it to be large. */
  public double p(int most, long seed) {
    if (heaviest.mass == 0) {
      return 1;
    }
    int fewer = Math.min(firstCount, moments.length - firstCount);
    return new WeightedSums(
            moments, (random, into, at, rows) -> choose(fewer, random, into, at, rows), seed)
        .p(Math.abs(heaviest.mass), (sums, at) -> Math.abs(heaviest(sums, at, fewer).mass), most);
  }

  /** Whether more than so many draws would change a p value that they gave. */
  public static boolean isRough(double p, int draws) {
    return p * draws < WeightedSums.ENOUGH;
  }

  /** Floyd's way to choose some of the rows. */
  private static void choose(int count, SplitMix random, float[] into, int at, int rows) {
    for (int last = rows - count; last < rows; last++) {
      int row = random.nextIndex(last + 1);
      // The last row, if that one is taken; a branch would be mispredicted.
      into[at + row + ((int) into[at + row]) * (last - row)] = 1;
    }
  }

  /** Over all courses the values sum to 0 and the squares to 1, so one set's sums tell both. */
  private Cluster heaviest(float[] sums, int at, int count) {
    double a = count;
    double b = moments.length - a;
    double perSum = 1 / a + 1 / b;
    double perSquareA = 1 / (a * (a - 1));
    double perSquareB = 1 / (b * (b - 1));
    double perSquaredSum = perSquareA / a + perSquareB / b;
    Cluster heaviest = new Cluster(0, 0, 0);
    double mass = 0;
    for (int i = 0, from = 0; i <= times; i++) {
      double t = 0;
      if (i < times) {
        double sum = sums[at + i];
        double squares = sums[at + times + i];
        double difference = sum * perSum;
        double variance =
            squares * perSquareA + (1 - squares) * perSquareB - sum * sum * perSquaredSum;
        if (difference * difference > threshold * threshold * variance) {
          t = difference / Math.sqrt(Math.max(variance, Float.MIN_NORMAL));
        }
      }
      if (t * mass <= 0) {
        heaviest = Math.abs(mass) > Math.abs(heaviest.mass) ? new Cluster(mass, from, i) : heaviest;
        mass = 0;
        from = i;
      }
      mass += t;
    }
    return heaviest;
  }
}
