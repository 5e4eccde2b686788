package org.heschl.kernel.spectral;

import static org.heschl.kernel.fft.LaneFft.LANES;
import static org.heschl.kernel.fft.LaneFft.POINT;

/** {@link Phasors} one lane at a time. */
final class ScalarPhasors implements Phasors {
  @Override
  public void gather(float[] spectrum, int[] from, float[] gains, float[] out) {
    for (int p = 0; p < from.length; p++) {
      for (int i = 0; i < POINT; i++) {
        out[p * POINT + i] = gains[p] * spectrum[from[p] + i];
      }
    }
  }

  @Override
  public void convolve(float[] x, int event, int[] lags, float[] taps, float[] z) {
    for (int p = 0; p < lags.length; p++) {
      for (int lane = 0; lane < LANES; lane++) {
        int centre = (event + lags[p]) * LANES + lane;
        float re = 0;
        float im = 0;
        for (int j = 0; j < taps.length / 2; j++) {
          float before = x[centre - j * LANES];
          float after = x[centre + j * LANES];
          re += taps[2 * j] * (before + after);
          im += taps[2 * j + 1] * (before - after);
        }
        z[p * POINT + lane] = re;
        z[p * POINT + LANES + lane] = im;
      }
    }
  }

  @Override
  public void interpolate(
      float[] coarse, int shift, float[] weights, int event, int[] lags, float[] z) {
    for (int p = 0; p < lags.length; p++) {
      int t = event + lags[p];
      int first = ((t >> shift) - NODES_BEFORE) * POINT;
      int w = (t & ((1 << shift) - 1)) * NODES;
      for (int i = 0; i < POINT; i++) {
        float sum = 0;
        for (int node = 0; node < NODES; node++) {
          sum += weights[w + node] * coarse[first + node * POINT + i];
        }
        z[p * POINT + i] = sum;
      }
    }
  }

  @Override
  public void addPhases(float[] z, int count, float[] turn, float[] sums) {
    for (int at = 0; at < count * POINT; at += POINT) {
      for (int lane = 0; lane < LANES; lane++) {
        float re = z[at + lane];
        float im = z[at + LANES + lane];
        float inverse = 1 / (float) Math.sqrt(re * re + im * im + TINY);
        sums[at + lane] += inverse * (re * turn[lane] - im * turn[LANES + lane]);
        sums[at + LANES + lane] += inverse * (re * turn[LANES + lane] + im * turn[lane]);
      }
    }
  }
}
