package org.heschl.kernel.spectral;

import static org.heschl.kernel.fft.LaneFft.LANES;
import static org.heschl.kernel.fft.LaneFft.POINT;

import java.util.Arrays;

public final class ScalarEnvelopes implements Envelopes {
  public static final int FRACTION_BITS = 23;
  public static final int FRACTION_MASK = (1 << FRACTION_BITS) - 1;
  public static final int EXPONENT_BIAS = 127;
  public static final int BITS_OF_ONE = EXPONENT_BIAS << FRACTION_BITS;
  public static final float LN_2 = (float) Math.log(2);
  public static final float ROOT_2 = (float) Math.sqrt(2);

  @Override
  public void separate(float[] z, int low, int high, float cos, float sin) {
    for (int lane = 0; lane < LANES; lane++) {
      float evenRe = z[low + lane] + z[high + lane];
      float evenIm = z[low + LANES + lane] - z[high + LANES + lane];
      float oddRe = z[low + LANES + lane] + z[high + LANES + lane];
      float oddIm = z[high + lane] - z[low + lane];
      float turnedRe = oddRe * cos - oddIm * sin;
      float turnedIm = oddRe * sin + oddIm * cos;
      z[low + lane] = evenRe + turnedRe;
      z[low + LANES + lane] = evenIm + turnedIm;
      z[high + lane] = evenRe - turnedRe;
      z[high + LANES + lane] = turnedIm - evenIm;
    }
  }

  @Override
  public void fold(float[] spectrum, int firstBin, float[] gains, int[] targets, float[] into) {
    for (int t = 0; t < targets.length; t++) {
      Arrays.fill(into, targets[t], targets[t] + POINT, 0);
      for (int b = t; b < gains.length; b += targets.length) {
        for (int i = 0; i < POINT; i++) {
          into[targets[t] + i] += spectrum[(firstBin + b) * POINT + i] * gains[b];
        }
      }
    }
  }

  @Override
  public void power(float[] z, int first, int count, float[] into) {
    for (int i = 0; i < count; i++) {
      for (int lane = 0; lane < LANES; lane++) {
        float re = z[(first + i) * POINT + lane];
        float im = z[(first + i) * POINT + LANES + lane];
        into[i * LANES + lane] = re * re + im * im + LEAST_POWER;
      }
    }
  }

  @Override
  public void powerBetween(float[] z, float[] weights, int first, int count, float[] into) {
    int phases = weights.length / TAPS;
    for (int i = 0; i < count; i++) {
      int at = (first + i) / phases * POINT;
      int w = (first + i) % phases * TAPS;
      for (int lane = 0; lane < LANES; lane++) {
        float re = weighted(z, at + lane, weights, w);
        float im = weighted(z, at + LANES + lane, weights, w);
        into[i * LANES + lane] = re * re + im * im + LEAST_POWER;
      }
    }
  }

  private static float weighted(float[] z, int at, float[] weights, int w) {
    float sum = z[at] * weights[w];
    for (int t = 1; t < TAPS; t++) {
      sum += z[at + t * POINT] * weights[w + t];
    }
    return sum;
  }

  /**
   * A sum of logarithms is the logarithm of a product. The product is kept as m 2^e with m in [1,
   * 2), so it cannot overflow. Then ln m = ln sqrt(2) + 2 atanh u, with u = (m - sqrt 2) / (m +
   * sqrt 2), and four terms of that series are good to 3e-8.
   */
  @Override
  public void meanLogAmplitude(float[] power, int first, int count, float[] into, int at) {
    for (int lane = 0; lane < LANES; lane++) {
      float m = 1;
      int e = -EXPONENT_BIAS * count;
      for (int i = first; i < first + count; i++) {
        int bits = Float.floatToRawIntBits(m * power[i * LANES + lane]);
        e += bits >>> FRACTION_BITS;
        m = Float.intBitsToFloat((bits & FRACTION_MASK) | BITS_OF_ONE);
      }
      float u = (m - ROOT_2) / (m + ROOT_2);
      float v = u * u;
      float twiceAtanh = (((v * (2f / 7) + 2f / 5) * v + 2f / 3) * v + 2) * u;
      into[at + lane] = (((float) e + 0.5f) * LN_2 + twiceAtanh) * (0.5f / count);
    }
  }
}
