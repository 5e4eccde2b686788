package org.heschl.kernel.fft;

/**
 * The inner loop of {@link PreciseFft}. A butterfly of n points, which lie {@code step} apart from
 * {@code at}, replaces them by {@code y[p] = w[p] (sum over q of x[q] exp(-2 pi i p q / n))}. The
 * twiddle {@code w[0]} is 1; the others are pairs of cosine and sine from {@code twiddles[w]} on.
 */
public interface PreciseButterflies {
  double SIN_THIRD = StrictMath.sin(2 * Math.PI / 3);
  double COS_FIFTH = StrictMath.cos(2 * Math.PI / 5);
  double SIN_FIFTH = StrictMath.sin(2 * Math.PI / 5);
  double COS_TWO_FIFTHS = StrictMath.cos(4 * Math.PI / 5);
  double SIN_TWO_FIFTHS = StrictMath.sin(4 * Math.PI / 5);

  void two(double[] data, int at, int step, double[] twiddles, int w);

  void three(double[] data, int at, int step, double[] twiddles, int w);

  void four(double[] data, int at, int step, double[] twiddles, int w);

  /**
   * All the butterflies of 5 whose first points lie within one step, with their twiddles in turn.
   */
  void fives(double[] data, int at, int step, double[] twiddles);
}
