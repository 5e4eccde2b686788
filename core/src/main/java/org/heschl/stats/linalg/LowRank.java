package org.heschl.stats.linalg;

import java.util.Arrays;
import java.util.Optional;
import org.heschl.kernel.linalg.Multiples;

/**
 * Internal. A matrix as the product of two thin ones. Neighbouring sources look much alike from the
 * sensors, so a few hundred rows of an inverse are, to single precision, mixtures of far fewer.
 */
public record LowRank(Matrix mixtures, Matrix basis) {
  /** What may be left of a row, against its length: as much as single precision would round off. */
  private static final double TOLERANCE = 0x1p-23;

  /**
   * Factors a matrix by Gram-Schmidt, always taking the row of which most is left.
   *
   * @param sizes of the signals that the columns will multiply, which weigh their errors; above 0
   * @return empty unless the factors have fewer entries than the matrix
   */
  public static Optional<LowRank> of(Matrix matrix, double[] sizes) {
    int rows = matrix.rows();
    int columns = matrix.columns();
    // Shaped [column][row], so that every inner loop adds a multiple of one array to another.
    double[][] rest = new double[columns][rows];
    double[] squares = new double[rows];
    for (int j = 0; j < columns; j++) {
      for (int i = 0; i < rows; i++) {
        rest[j][i] = matrix.at(i, j) * sizes[j];
      }
      addSquares(rest[j], squares);
    }
    double[] whole = squares.clone();
    int most = (int) (((long) rows * columns - 1) / (rows + columns));
    double[][] mixtures = new double[most][];
    double[][] basis = new double[most][];
    for (int rank = 0; ; rank++) {
      int worst = worstRow(squares, whole);
      if (worst < 0) {
        return Optional.of(
            new LowRank(
                Matrix.of(rows, rank, (i, k) -> mixtures[k][i]),
                Matrix.of(rank, columns, (k, j) -> basis[k][j] / sizes[j])));
      }
      if (rank == most) {
        return Optional.empty();
      }
      basis[rank] = new double[columns];
      Arrays.setAll(basis[rank], j -> rest[j][worst] / Math.sqrt(squares[worst]));
      mixtures[rank] = takeOut(basis[rank], rest, squares);
    }
  }

  /** The row with the largest share left; -1 if none has more than the tolerance. */
  private static int worstRow(double[] squares, double[] whole) {
    int worst = -1;
    double share = TOLERANCE * TOLERANCE;
    for (int i = 0; i < squares.length; i++) {
      if (!(squares[i] <= share * whole[i])) { // NaN is never used up.
        share = squares[i] / whole[i];
        worst = i;
      }
    }
    return worst;
  }

  /** Removes a unit vector from every row, and returns how much of it each held. */
  private static double[] takeOut(double[] unit, double[][] rest, double[] squares) {
    double[] held = new double[squares.length];
    for (int j = 0; j < unit.length; j++) {
      Multiples.add(unit[j], rest[j], held);
    }
    Arrays.fill(squares, 0);
    for (int j = 0; j < unit.length; j++) {
      Multiples.add(-unit[j], held, rest[j]);
      addSquares(rest[j], squares);
    }
    return held;
  }

  private static void addSquares(double[] values, double[] sums) {
    for (int i = 0; i < sums.length; i++) {
      sums[i] += values[i] * values[i];
    }
  }
}
