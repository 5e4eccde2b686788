package org.heschl.kernel.spectral;

import org.heschl.kernel.Twins;
import org.heschl.kernel.fft.LaneFft;

/**
 * Wavelet coefficients at chosen samples of 16 signals, and sums of their phases. Complex arrays
 * are laid out in the points of {@link LaneFft}; a real one holds 16 floats a sample.
 */
public interface Phasors {
  /** The twin in use. */
  Phasors KERNEL = Twins.choose(Phasors.class, new ScalarPhasors());

  /**
   * How many points {@link #interpolate} weighs. With 6, strong mains on the flank of a wavelet
   * moved its coherence by more than 1e-4.
   */
  int NODES = 8;

  /** How many of them precede the last one at or before the sample. */
  int NODES_BEFORE = NODES / 2 - 1;

  /** Added to a squared length, so that a coefficient of 0 has a phasor of 0 and not NaN. */
  float TINY = 1e-30f;

  /** Sets point p of {@code out} to {@code gains[p]} times the point at float {@code from[p]}. */
  void gather(float[] spectrum, int[] from, float[] gains, float[] out);

  /**
   * Sets point p of {@code z} to {@code sum over j = -h..h of w[j] x[event + lags[p] - j]}, for a
   * wavelet with {@code w[-j] = conj(w[j])}.
   *
   * @param taps the real and imaginary part of each of {@code w[0] / 2, w[1], ..., w[h]}
   */
  void convolve(float[] x, int event, int[] lags, float[] taps, float[] z);

  /**
   * Sets point p of {@code z} to the value at sample {@code t = event + lags[p]} of a signal known
   * at every {@code 2^shift}th sample: the weighted sum of the 8 points from {@code (t >> shift) -
   * 3}.
   *
   * @param weights 8 for each value of {@code t mod 2^shift}
   */
  void interpolate(float[] coarse, int shift, float[] weights, int event, int[] lags, float[] z);

  /** Adds {@code turn * z / |z|} to each of the first points of {@code sums}; turn is one point. */
  void addPhases(float[] z, int count, float[] turn, float[] sums);
}
