package org.heschl.kernel;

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

  /** Adds {@code gains[b]} times point {@code firstBin + b} to the point at {@code targets[b]}. */
  void addBins(float[] spectrum, int firstBin, float[] gains, int[] targets, float[] into);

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
