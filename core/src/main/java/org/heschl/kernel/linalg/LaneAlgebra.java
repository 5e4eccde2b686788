package org.heschl.kernel.linalg;

import org.heschl.kernel.Twins;

/**
 * Small least-squares problems, {@link #WIDTH} at a time. Arrays are rows of <em>cells</em>: a cell
 * is {@code WIDTH} doubles, one for each problem, and every index counts cells.
 */
public interface LaneAlgebra {
  /** Problems solved at once: four of the widest registers, which hides an operation's latency. */
  int WIDTH = 32;

  /** How many sums one call of {@link #addLaggedProducts} gives. */
  int LAGS = 6;

  /** The twin in use. */
  LaneAlgebra INSTANCE = Twins.choose(LaneAlgebra.class, new ScalarLaneAlgebra());

  /** Adds to {@code into[at + k]} the sum over t of {@code x[xAt + t - k] y[yAt + t]}. */
  void addLaggedProducts(
      double[] x, int xAt, double[] y, int yAt, int count, double[] into, int at);

  /**
   * Sets {@code cells[to]} to {@code cells[from]} plus the sum of {@code a[aAt + k] b[bAt + k]}.
   */
  void addProducts(
      double[] cells, int from, int to, double[] a, int aAt, double[] b, int bAt, int terms);

  /**
   * Turns a Gram matrix into its Cholesky factor, whose rows above {@code firstRow} are there
   * already. The first {@code regressors} variables predict the others, whose diagonal cells are
   * left as their residual sums of squares. A regressor's diagonal cell holds 1 / sqrt(d) of its
   * own such sum d, or NaN if that is below {@code tiny}.
   *
   * @param matrix the lower triangle, {@linkplain #packed packed}
   */
  void factorise(double[] matrix, int firstRow, int regressors, int size, double tiny);

  /**
   * {@linkplain #factorise Factorises} the Gram matrix of a pair of series: a constant and p lags
   * that are factored already, p more lags, and the two variables that these predict. Only the
   * diagonal cells of those two are to be read afterwards.
   */
  void leaveResiduals(double[] matrix, int order, double tiny);

  /** Sets {@code into[0]} to ln(a[aAt] / b[bAt]), or to NaN if b is below {@code tiny}. */
  void logRatio(double[] a, int aAt, double[] b, int bAt, double tiny, double[] into);

  /** Where an entry of a symmetric matrix lies when its lower triangle is stored row by row. */
  static int packed(int row, int column) {
    return row >= column ? row * (row + 1) / 2 + column : column * (column + 1) / 2 + row;
  }
}
