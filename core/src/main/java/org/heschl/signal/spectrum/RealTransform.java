package org.heschl.signal.spectrum;

import static org.heschl.kernel.fft.LaneFft.LANES;
import static org.heschl.kernel.fft.LaneFft.POINT;

import org.heschl.kernel.fft.LaneFft;
import org.heschl.kernel.spectral.Envelopes;

/**
 * The spectra of 16 real signals of even length, by a {@link LaneFft} of half that length whose
 * real parts are the even samples and whose imaginary parts are the odd ones.
 */
final class RealTransform {
  /** Its spectra are so many times the plain sums. */
  static final double SCALE = 2;

  private final LaneFft half;
  private final int[] places;
  private final float[] twiddles;

  RealTransform(int length) {
    half = new LaneFft(length / 2);
    places = new int[length];
    for (int i = 0; i < length; i++) {
      places[i] = half.inputAt(i / 2) + i % 2 * LANES;
    }
    twiddles = new float[2 * (length / 4 + 1)];
    for (int k = 0; k <= length / 4; k++) {
      twiddles[2 * k] = (float) Math.cos(2 * Math.PI * k / length);
      twiddles[2 * k + 1] = (float) -Math.sin(2 * Math.PI * k / length);
    }
  }

  int length() {
    return places.length;
  }

  float[] newBuffer() {
    return new float[(half.length() + 1) * POINT];
  }

  /** For each sample, the index in the buffer of its first lane; not to be modified. */
  int[] places() {
    return places;
  }

  /** Turns the samples into bins 0 to {@code length / 2}, laid out as by {@link LaneFft}. */
  void forward(float[] buffer) {
    half.forward(buffer);
    System.arraycopy(buffer, 0, buffer, half.length() * POINT, POINT);
    for (int k = 0; k <= half.length() / 2; k++) {
      Envelopes.INSTANCE.separate(
          buffer, k * POINT, (half.length() - k) * POINT, twiddles[2 * k], twiddles[2 * k + 1]);
    }
  }
}
