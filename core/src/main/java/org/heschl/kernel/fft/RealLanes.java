package org.heschl.kernel.fft;

import static org.heschl.kernel.fft.PreciseFft.LANES;

import org.heschl.kernel.Twins;

/** The steps before and after a {@link PreciseFft} of 8 real signals. */
public interface RealLanes {
  /** The twin in use. */
  RealLanes BEST = Twins.choose(RealLanes.class, new ScalarRealLanes());

  // Where the lanes of each quantity begin in a tally.
  int ORIGIN = 0;
  int SLOPE = LANES;
  int LINE = 2 * LANES;
  int SUM = 3 * LANES;
  int SQUARES = 4 * LANES;
  int LEAST = 5 * LANES;
  int GREATEST = 6 * LANES;
  int TALLY = 7 * LANES;

  /**
   * Measures some samples, whose lanes lie from {@code LANES * i}, and takes a line away. Each x
   * enters LEAST and GREATEST, and x - ORIGIN enters SUM and SQUARES. It becomes x - ORIGIN - LINE,
   * and LINE rises by SLOPE.
   */
  void detrend(double[] data, int from, int to, double[] tally);

  /**
   * Turns points k and h - k of the transform Z of h pairs of samples into those of the real
   * signal's. With E = (Z[k] + conj Z[h - k]) / 2, O = (Z[k] - conj Z[h - k]) / 2i and T = O (cos +
   * i sin), they become E + T and the conjugate of E - T.
   */
  void untangle(double[] data, int own, int mirror, double cos, double sin);
}
