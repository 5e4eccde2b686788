package org.heschl.kernel.filter;

import org.heschl.kernel.Twins;

/** Finds the peaks of a rectified signal that may rise above a level. */
public interface Crests {
  /** The fastest twin that can run. */
  Crests BEST = Twins.choose(Crests.class, new ScalarCrests());

  /**
   * Lists each i from {@code from} to {@code to - 1} where, with {@code a = |x|}, {@code a[i] >
   * a[i-1]}, {@code a[i] >= a[i+1]} and {@code a[i] + |a[i-1] - a[i+1]| / 8 > level}. The last sum
   * is the most that the parabola through the three samples can reach.
   *
   * @param x holds samples {@code from - 1} to {@code to}
   * @param into receives the indices in rising order; half as long as the range, rounded up, is
   *     enough
   * @return how many there are
   */
  int find(float[] x, int from, int to, float level, int[] into);
}
