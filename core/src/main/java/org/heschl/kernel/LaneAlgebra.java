package org.heschl.kernel;

/**
 * Small least-squares problems, {@link #WIDTH} at a time. Arrays are rows of <em>cells</em>: a cell
 * is {@code WIDTH} doubles, one for each problem, and every index counts cells.
 */
public interface LaneAlgebra {
  /** Problems solved at once: four of the widest registers, which hides an operation's latency. */
  int WIDTH = 32;

  /** How many sums one call of {@link #addLaggedProducts} gives. */
  int LAGS = 6;

  /** How many sums one call of {@link #addWeightedSums} gives. */
  int SHIFTS = 3;

  /** The twin in use. */
  LaneAlgebra INSTANCE = Twins.choose(LaneAlgebra.class, new ScalarLaneAlgebra());

  /** Adds to {@code into[at + k]} the sum over t of {@code x[xAt + t - k] y[yAt + t]}. */
  void addLaggedProducts(
      double[] x, int xAt, double[] y, int yAt, int count, double[] into, int at);

  /**
   * Adds to {@code into[at + k]} the sum over t of {@code weights[first + t + k step] y[yAt + t]}.
   * The weights are plain numbers, which all lanes share.
   */
  void addWeightedSums(
      double[] weights, int first, int step, double[] y, int yAt, int count, double[] into, int at);

  /**
   * Sets {@code cells[to]} to {@code cells[from]} plus the sum of {@code a[aAt + k] b[bAt + k]}.
   */
  void addProducts(
      double[] cells, int from, int to, double[] a, int aAt, double[] b, int bAt, int terms);

  /**
   * Turns a row of a Gram matrix into that of its Cholesky factor, as far as the first {@code
   * columns} columns go. The rows above must be factored already. The diagonal cell is left as the
   * residual sum of squares of this row's variable on those columns' variables.
   *
   * @param matrix the lower triangle, {@linkplain #packed packed}
   */
  void eliminate(double[] matrix, int row, int columns);

  /**
   * Finishes a row that will serve as a column: its diagonal cell d becomes 1 / sqrt(d), or NaN if
   * d is not above {@code tiny}.
   */
  void invertRoot(double[] matrix, int cell, double tiny);

  /** Where an entry of a symmetric matrix lies when its lower triangle is stored row by row. */
  static int packed(int row, int column) {
    return row >= column ? row * (row + 1) / 2 + column : column * (column + 1) / 2 + row;
  }
}
