package org.heschl.kernel.fft;

import static org.heschl.kernel.fft.LaneFft.LANES;
import static org.heschl.kernel.fft.LaneFft.POINT;

/**
 * A transform of any length n as a convolution of a fast length. With the chirp {@code c[i] =
 * exp(-pi i i^2 / n)}, {@code X[k] = c[k] * sum over i of (x[i] c[i]) conj(c[k - i])}.
 */
final class Bluestein {
  private final int length;
  private final LaneFft fast;

  /** Pairs of real and imaginary part. */
  private final float[] chirp;

  private final float[] filter;

  Bluestein(int length) {
    this.length = length;
    this.fast = new LaneFft(LaneFft.fastLength(2 * length - 1));
    this.chirp = new float[2 * length];
    this.filter = new float[2 * fast.length()];
    float[] spectrum = fast.newBuffer();
    for (int i = 0; i < length; i++) {
      double angle = Math.PI * (double) ((long) i * i % (2L * length)) / length;
      chirp[2 * i] = (float) Math.cos(angle);
      chirp[2 * i + 1] = (float) -Math.sin(angle);
      for (int at : new int[] {fast.inputAt(i), fast.inputAt(Math.floorMod(-i, fast.length()))}) {
        spectrum[at] = chirp[2 * i];
        spectrum[at + LANES] = -chirp[2 * i + 1];
      }
    }
    fast.forward(spectrum);
    for (int k = 0; k < fast.length(); k++) {
      filter[2 * k] = spectrum[k * POINT] / fast.length();
      filter[2 * k + 1] = spectrum[k * POINT + LANES] / fast.length();
    }
  }

  /** Transforms points in natural order, whose real lanes start at offset {@code real}. */
  void transform(float[] data, int real) {
    float[] first = fast.newBuffer();
    float[] second = fast.newBuffer();
    for (int i = 0; i < length; i++) {
      multiply(data, i * POINT + real, chirp, i, first, fast.inputAt(i));
    }
    fast.forward(first);
    for (int k = 0; k < fast.length(); k++) {
      multiply(first, k * POINT, filter, k, second, fast.inputAt(k));
    }
    fast.inverse(second);
    for (int k = 0; k < length; k++) {
      multiply(second, k * POINT, chirp, k, data, k * POINT + real);
    }
  }

  /** A point's other part lies at its index with the bit of value LANES flipped. */
  private static void multiply(
      float[] from, int fromReal, float[] factors, int index, float[] to, int toReal) {
    float cos = factors[2 * index];
    float sin = factors[2 * index + 1];
    for (int lane = 0; lane < LANES; lane++) {
      float re = from[fromReal + lane];
      float im = from[(fromReal ^ LANES) + lane];
      to[toReal + lane] = re * cos - im * sin;
      to[(toReal ^ LANES) + lane] = re * sin + im * cos;
    }
  }
}
