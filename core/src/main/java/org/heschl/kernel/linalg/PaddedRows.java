package org.heschl.kernel.linalg;

import org.heschl.kernel.Twins;

/**
 * Arithmetic on small matrices of doubles, for work that repeats it a hundred thousand times and
 * can afford no packing, allocation or loop tails.
 *
 * <p>Every array must come from {@link #matrix} or {@link #vector}. A method may read and write
 * their padding; if that holds zeros before, it holds zeros after. Nothing is summed across lanes
 * and nothing is fused, so both twins give the same bits at any vector width.
 */
public interface PaddedRows {
  /** Rows are padded to a multiple of this length: two of the widest vectors. */
  int COLUMN_STEP = 16;

  /** The number of rows is padded to a multiple of this. */
  int ROW_STEP = 4;

  /**
   * The twin that ends sooner, given about how many multiplications are to be done in all. Vector
   * code is slow until it has been compiled, which only much work pays for.
   */
  static PaddedRows suiting(double multiplications) {
    PaddedRows scalar = new ScalarPaddedRows();
    return multiplications < 3e8 ? scalar : Twins.choose(PaddedRows.class, scalar);
  }

  /** Zeros, with padding. */
  static double[] vector(int length) {
    return new double[Math.floorDiv(length + COLUMN_STEP - 1, COLUMN_STEP) * COLUMN_STEP];
  }

  /** Zeros, with padding on the right and below. */
  static double[][] matrix(int rows, int columns) {
    double[][] matrix = new double[Math.floorDiv(rows + ROW_STEP - 1, ROW_STEP) * ROW_STEP][];
    for (int i = 0; i < matrix.length; i++) {
      matrix[i] = vector(columns);
    }
    return matrix;
  }

  /** Sets into[i][j] to the sum of left[i][k] right[k][j] over k below {@code inner}. */
  void multiply(double[][] left, double[][] right, int inner, double[][] into);

  /** Multiplies a[i][j] by factors[i] factors[j]. */
  void scale(double[][] a, double[] factors);

  /** Sets into[i][j] to a[i][j] if that reaches cutoffs[i] or cutoffs[j], else to 0. */
  void keepFrom(double[][] a, double[] cutoffs, double[][] into);

  /**
   * Runs a sorting network down every column.
   *
   * @param comparators pairs of rows; the smaller values go to the first of a pair
   */
  void sortColumns(double[][] a, int[] comparators);

  /**
   * One pass over the top left corner of a matrix that first subtracts a change from it, then sets
   * sums[j] to the sum of weights[i] a[i][j]. Columns up to the next padding step are included.
   */
  void updateAndSum(
      double[][] a, int rows, int columns, RankTwo change, double[] weights, double[] sums);

  /**
   * Counts the eigenvalues of a symmetric tridiagonal matrix below each shift: the negative terms
   * of the Sturm sequence q[i] = diagonal[i] - shift - offSquared[i] / q[i - 1].
   *
   * @param offSquared entry i is the square of element (i, i - 1); none may be 0
   */
  void countBelow(
      double[] diagonal, double[] offSquared, int size, double[] shifts, double[] counts);

  /** The matrix whose element (i, j) is p[i] q[j] + r[i] s[j]. */
  record RankTwo(double[] p, double[] q, double[] r, double[] s) {}
}
