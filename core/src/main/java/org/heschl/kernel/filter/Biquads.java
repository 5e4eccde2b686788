package org.heschl.kernel.filter;

import org.heschl.kernel.Twins;

/**
 * Two second-order filter sections in series, on {@link #LANES} signals at once. Sample t of signal
 * s lies at {@code [t * LANES + s]}. Each section is in direct form I, in double precision:
 *
 * <pre>y(t) = b0 x(t) + b1 x(t-1) + b2 x(t-2) - a1 y(t-1) - a2 y(t-2)</pre>
 */
public interface Biquads {
  /** How many signals are filtered at once. */
  int LANES = 16;

  /** The twin in use. */
  Biquads INSTANCE = Twins.choose(Biquads.class, new ScalarBiquads());

  /**
   * Filters {@code count} samples, from sample {@code first} on or, with a {@code direction} of -1,
   * from there back.
   *
   * @param sections b0, b1, b2, a1 and a2 of the first section, then of the second
   * @param state six rows of {@link #LANES}: the last and the last but one value of the input, of
   *     the first section's output and of the second's; updated
   * @param lanes filtered in place
   */
  void run(double[] sections, double[] state, float[] lanes, int first, int count, int direction);
}
