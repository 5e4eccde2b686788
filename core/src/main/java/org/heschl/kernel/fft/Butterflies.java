package org.heschl.kernel.fft;

/**
 * The inner loop of {@link LaneFft}. A butterfly of radix n replaces n points x, in every lane, by
 * {@code y[p] = sum over q of x[q] w[q] exp(-2 pi i p q / n)}.
 *
 * <p>Point q has its real lanes at {@code re + q * step} and its imaginary ones at {@code im + q *
 * step}. The twiddle {@code w[0]} is 1, and the others are pairs of cosine and sine from {@code
 * twiddles[w]} on.
 */
public interface Butterflies {
  float HALF = 0.5f;
  float SIN_60 = (float) StrictMath.sin(Math.PI / 3);
  float COS_72 = (float) StrictMath.cos(2 * Math.PI / 5);
  float SIN_72 = (float) StrictMath.sin(2 * Math.PI / 5);
  float COS_144 = (float) StrictMath.cos(4 * Math.PI / 5);
  float SIN_144 = (float) StrictMath.sin(4 * Math.PI / 5);

  void radix2(float[] data, int re, int im, int step, float[] twiddles, int w);

  void radix3(float[] data, int re, int im, int step, float[] twiddles, int w);

  void radix4(float[] data, int re, int im, int step, float[] twiddles, int w);

  void radix5(float[] data, int re, int im, int step, float[] twiddles, int w);
}
