package org.heschl.kernel.linalg;

import org.heschl.kernel.Twins;

/** Sums along one series of doubles. Their order is fixed for a given width of vector. */
public interface SeriesSums {
  /** The twin in use. */
  SeriesSums INSTANCE = Twins.choose(SeriesSums.class, new ScalarSeriesSums());

  /** The sum of {@code a[aAt + t] b[bAt + t]} over t below {@code count}. */
  double dot(double[] a, int aAt, double[] b, int bAt, int count);

  /**
   * Sets {@code into[t]} to {@code constant} plus the sum of {@code taps[k] x[t - k]}, for t from
   * {@code from} up to, and without, {@code to}.
   *
   * @param into another array than x
   */
  void convolve(double constant, double[] taps, double[] x, int from, int to, double[] into);
}
