package org.heschl.kernel.spectral;

import org.heschl.kernel.Twins;
import org.heschl.kernel.fft.LaneFft;

/**
 * The steps around a {@link LaneFft} that turn a spectrum into mean log amplitudes, for 16 signals
 * at once. Complex values are laid out as there; real ones as {@code [point * LANES + lane]}. Both
 * twins give the same bits.
 */
public interface Envelopes {
  /** How many neighbouring points an interpolated value is made of. */
  int TAPS = 6;

  /** Added to every power, so that silence has a logarithm. */
  float LEAST_POWER = 1e-36f;

  /** The twin in use. */
  Envelopes INSTANCE = Twins.choose(Envelopes.class, new ScalarEnvelopes());

  /**
   * Turns two points of the transform Z of a real signal's even samples plus i times its odd ones
   * into twice the same points of the signal's own transform. With n points, a = Z[k] + conj Z[n -
   * k] and b = -i w (Z[k] - conj Z[n - k]), they are a + b and conj(a - b).
   *
   * @param low where point k begins, and {@code high} point n - k
   * @param cos with {@code sin}, w = exp(-pi i k / n)
   */
  void separate(float[] z, int low, int high, float cos, float sin);

  /**
   * Sets the point at {@code targets[t]} to the sum of {@code gains[b]} times point {@code firstBin
   * + b}, over the b that are t modulo the number of targets.
   */
  void fold(float[] spectrum, int firstBin, float[] gains, int[] targets, float[] into);

  /** Gives |z|^2 for {@code count} points from point {@code first} on. */
  void power(float[] z, int first, int count, float[] into);

  /**
   * Gives |z|^2 between the points. With P phases, fine point q P + p is the sum over t of {@code
   * weights[p * TAPS + t]} times point q + t.
   *
   * @param first the fine point to begin with
   */
  void powerBetween(float[] z, float[] weights, int first, int count, float[] into);

  /** Puts the mean of ln(power) / 2 over {@code count} points at {@code into[at]} and after. */
  void meanLogAmplitude(float[] power, int first, int count, float[] into, int at);
}
