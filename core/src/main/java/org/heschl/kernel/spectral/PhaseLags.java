package org.heschl.kernel.spectral;

import org.heschl.kernel.Twins;

/**
 * Sums over Im(y conj(x)), the part of one complex signal that is a quarter-cycle from another.
 *
 * <p>A signal is shaped [2 band + part][time], the real part before the imaginary. All rows have
 * one length, a multiple of {@link #STEP}, and end in zeros where time is shorter.
 */
public interface PhaseLags {
  /** The kernel that suits this JVM. */
  PhaseLags BEST = Twins.choose(PhaseLags.class, new ScalarPhaseLags());

  /** The widest vector. */
  int STEP = 8;

  /** Sets into[t] to the sum over bands of ln max(|Im(y conj(x))|, floor); floor is above 1e-50. */
  void logSizes(double[][] x, double[][] y, double floor, double[] into);

  /**
   * With I = Im(y conj(x)) in one band, sets the first three of {@code sums} to the sums over time
   * of I, |I| and I^2.
   *
   * @param sums at least 3 {@link #STEP} long
   */
  void moments(double[][] x, double[][] y, int band, double[] sums);
}
