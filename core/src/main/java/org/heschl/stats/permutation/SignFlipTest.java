package org.heschl.stats.permutation;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.heschl.stats.Ranks;
import org.heschl.stats.SplitMix;

/**
 * Tests whether the mean of some courses leaves 0 at any time: the largest one-sample t, against
 * flips of the courses' signs. It is MNE-Python's {@code permutation_t_test}.
 *
 * @param t the t that lies furthest from 0; it is 0 where every course is
 * @param at the time at which it does, as an index
 */
public record SignFlipTest(double t, int at, double p) {
  /**
   * A sum under random signs passes z times its standard deviation at most so many times as often
   * as a normal variable does (Bentkus and Dzindzalieva 2015).
   */
  private static final double OVER_NORMAL = 3.18;

  private static final NormalDistribution NORMAL = NormalDistribution.of(0, 1);

  /**
   * Tests finite courses, shaped [course][time]. If there are at most {@code most} ways to flip
   * them p is exact; if a bound shows it to lie below what so many draws can tell, p is that bound.
   */
  public static SignFlipTest of(float[][] courses, int most, long seed) {
    int n = courses.length;
    int times = courses[0].length;
    double[] sums = new double[times];
    double[] norms = new double[times];
    for (float[] course : courses) {
      for (int i = 0; i < times; i++) {
        sums[i] += course[i];
        norms[i] += (double) course[i] * course[i];
      }
    }
    // No flip changes a sum of squares, so t rises with z, the sum over its root.
    Arrays.setAll(norms, i -> norms[i] > 0 ? 1 / Math.sqrt(norms[i]) : 0);
    int at =
        Ranks.largest(
            IntStream.range(0, times).mapToDouble(i -> Math.abs(sums[i]) * norms[i]).toArray());
    double z = sums[at] * norms[at];
    double t = z * Math.sqrt((n - 1) / Math.max(1e-9, n - z * z));
    double bound = times * 2 * OVER_NORMAL * NORMAL.survivalProbability(Math.abs(z));
    if (bound < 1.0 / most) {
      return new SignFlipTest(t, at, bound);
    }
    float[][] scaled = new float[n][times];
    for (int row = 0; row < n; row++) {
      for (int i = 0; i < times; i++) {
        scaled[row][i] = (float) (courses[row][i] * norms[i]);
      }
    }
    Swaps swaps = Swaps.atMost(n, most, seed);
    return new SignFlipTest(
        t,
        at,
        swaps.isExact()
            ? exact(scaled, swaps)
            : new WeightedSums(scaled, SignFlipTest::drawSigns, seed)
                .p(Math.abs(z), (drawn, from) -> largest(drawn, from, times), most));
  }

  /** The least p that so many courses can give. */
  public static double leastP(int courses) {
    return Math.pow(2, 1 - courses);
  }

  private static double exact(float[][] scaled, Swaps swaps) {
    return PValues.of(
        largest(scaled, new boolean[scaled.length]),
        IntStream.range(0, swaps.count())
            .mapToDouble(draw -> largest(scaled, swaps.swapped(draw)))
            .toArray());
  }

  private static double largest(float[][] courses, boolean[] flipped) {
    float[] sums = new float[courses[0].length];
    for (int row = 0; row < courses.length; row++) {
      float sign = flipped[row] ? -1 : 1;
      for (int i = 0; i < sums.length; i++) {
        sums[i] += sign * courses[row][i];
      }
    }
    return largest(sums, 0, sums.length);
  }

  private static double largest(float[] values, int from, int count) {
    // Without its sign, a float's bits are in its order, and whole numbers compare faster.
    int largest = 0;
    for (int i = from; i < from + count; i++) {
      largest = Math.max(largest, Float.floatToRawIntBits(values[i]) & Integer.MAX_VALUE);
    }
    return Float.intBitsToFloat(largest);
  }

  private static void drawSigns(SplitMix random, float[] into, int at, int rows) {
    long bits = 0;
    for (int row = 0; row < rows; row++, bits >>>= 1) {
      bits = row % Long.SIZE == 0 ? random.nextLong() : bits;
      into[at + row] = 1 - 2 * (int) (bits & 1);
    }
  }
}
