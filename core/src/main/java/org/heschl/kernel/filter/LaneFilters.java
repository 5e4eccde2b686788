package org.heschl.kernel.filter;

import org.heschl.kernel.Twins;
import org.heschl.kernel.fft.LaneFft;

/**
 * The loops that turn 16 signals into their envelopes. A <em>cell</em> is one sample of all {@link
 * LaneFft#LANES} signals, and every index counts cells. Signals are floats and states are doubles:
 * in floats, the states' rounding would change the ranks of several times as many near ties.
 */
public interface LaneFilters {
  /** The second-order sections of {@link #resonate}. */
  int SECTIONS = 4;

  /** The cells of the sums of {@link #leap}, and the numbers in a row of its powers. */
  int PARTS = 4;

  /** The points through which {@link #interpolate} draws. */
  int NODES = 12;

  /** The twin in use. */
  LaneFilters INSTANCE = Twins.choose(LaneFilters.class, new ScalarLaneFilters());

  /**
   * Filters {@code count} cells, going on from the given places or, with a {@code direction} of -1,
   * back from them. They pass through four sections (1 - z^-2) / (1 + a1 z^-1 + a2 z^-2), and are
   * then multiplied by a gain. A section is in transposed direct form II, in which the next one
   * waits for a single subtraction:
   *
   * <pre>y = x - v,  v = u + a1 y,  u = x + a2 y</pre>
   *
   * @param design a1 and a2 of each section in turn, then the gain
   * @param state u and v of each section in turn; updated
   * @param into may be {@code from}
   */
  void resonate(
      double[] design,
      double[] state,
      float[] from,
      int fromAt,
      float[] into,
      int intoAt,
      int count,
      int direction);

  /**
   * For each row p of the weights, sets point {@code at + p} to the sum over n of {@code weights[12
   * p + n]} times point {@code first + n}. A point is two cells, as for {@link LaneFft}.
   */
  void interpolate(float[] weights, float[] from, int first, float[] into, int at);

  /**
   * Replaces x by sqrt(x^2 + (scale y)^2) in {@code count} cells: every second one of both arrays,
   * from the given places on.
   */
  void modulus(float[] x, int xAt, float[] y, int yAt, float scale, int count);

  /**
   * Takes {@code count} cells x, in the given direction, into two complex sums. It gives what
   * {@code sum = p sum + x} would, cell by cell, with half the arithmetic.
   *
   * @param powers row i holds p^i of both sums, each as its real and its imaginary part; up to row
   *     {@code count}
   * @param sums in the same order; updated
   */
  void leap(double[] powers, double[] sums, float[] x, int first, int count, int direction);
}
