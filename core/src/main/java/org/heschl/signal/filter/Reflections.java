package org.heschl.signal.filter;

import static org.heschl.kernel.fft.LaneFft.LANES;

/**
 * What extends 16 signals at each end by odd reflection, 2 x(end) - x(as far inward).
 *
 * @param before the {@code reach} samples before the first, in the order of time
 * @param after those after the last
 */
record Reflections(float[] before, float[] after, int reach) {
  /** Reflects {@code padding} of the samples from {@code first} on, and at most all but one. */
  static Reflections of(float[] lanes, int first, int count, int padding) {
    int reach = Math.min(padding, count - 1);
    Reflections ends = new Reflections(new float[reach * LANES], new float[reach * LANES], reach);
    int last = first + count - 1;
    for (int k = 1; k <= reach; k++) {
      reflect(lanes, first, first + k, ends.before, reach - k);
      reflect(lanes, last, last - k, ends.after, k - 1);
    }
    return ends;
  }

  private static void reflect(float[] lanes, int end, int inner, float[] into, int at) {
    for (int lane = 0; lane < LANES; lane++) {
      into[at * LANES + lane] = 2 * lanes[end * LANES + lane] - lanes[inner * LANES + lane];
    }
  }
}
