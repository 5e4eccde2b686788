package org.heschl.stats.linalg;

import java.util.Arrays;
import org.heschl.kernel.linalg.PaddedRows;
import org.heschl.kernel.linalg.PaddedRows.RankTwo;

/**
 * The largest eigenvalues of a symmetric matrix and their vectors, by Householder reduction to a
 * {@link Tridiagonal} matrix. EJML finds all of them or none, which for the few that a bootstrap
 * draw needs takes over twice as long: see docs/performance.md.
 *
 * <p>An instance is the work space of one thread for matrices of one size.
 */
public final class SymmetricEigen {
  /**
   * Eigenvalues in falling order, and their unit vectors.
   *
   * @param vectors shaped [row][eigenvalue]; the first entry within 1e-9 of a vector's largest
   *     magnitude is positive
   */
  public record Eigenpairs(double[] values, double[][] vectors) {}

  private static final double SIGN_TOLERANCE = 1e-9;

  private final PaddedRows kernel;
  private final int size;
  private final int count;
  private final Tridiagonal tridiagonal;
  private final double[][] matrix;
  private final double[][] vectors;
  private final double[] zeros;

  /** Row k is the u of the reflection I - u u' that clears row k left of its neighbour. */
  private final double[][] reflectors;

  public SymmetricEigen(int size, int count, PaddedRows kernel) {
    if (count < 1 || count > size) {
      throw new IllegalArgumentException(size + " rows cannot give " + count + " eigenvalues");
    }
    this.kernel = kernel;
    this.size = size;
    this.count = count;
    this.tridiagonal = new Tridiagonal(size, count, kernel);
    this.matrix = PaddedRows.matrix(size, size);
    this.vectors = PaddedRows.matrix(size, count);
    this.reflectors = PaddedRows.matrix(size, size);
    this.zeros = PaddedRows.vector(size);
  }

  /**
   * Finds the {@code count} largest eigenvalues.
   *
   * @param symmetric finite; not modified
   */
  public static Eigenpairs leading(double[][] symmetric, int count) {
    int size = symmetric.length;
    SymmetricEigen solver = new SymmetricEigen(size, count, PaddedRows.suiting(Math.pow(size, 3)));
    solver.solve(symmetric);
    return solver.signedPairs();
  }

  /** Solves a matrix, which may be padded and is not modified. */
  public void solve(double[][] symmetric) {
    for (int i = 0; i < size; i++) {
      System.arraycopy(symmetric[i], 0, matrix[i], 0, size);
    }
    reduce();
    tridiagonal.solve();
    for (int d = 0; d < count; d++) {
      double[] vector = tridiagonal.vectors[d];
      for (int i = 0; i < size; i++) {
        vectors[i][d] = vector[i];
      }
    }
    reflectBack();
  }

  /** An eigenvalue of the last matrix, counted from the largest. */
  public double value(int index) {
    return tridiagonal.values[index];
  }

  /** The last matrix's vectors, of any sign, as padded columns; the next matrix overwrites them. */
  public double[][] vectors() {
    return vectors;
  }

  /** A copy of the last matrix's solution. */
  public Eigenpairs signedPairs() {
    double[][] signed = new double[size][count];
    for (int d = 0; d < count; d++) {
      double largest = 0;
      for (int i = 0; i < size; i++) {
        largest = Math.max(largest, Math.abs(vectors[i][d]));
      }
      int first = 0;
      while (Math.abs(vectors[first][d]) < largest - SIGN_TOLERANCE) {
        first++;
      }
      for (int i = 0; i < size; i++) {
        signed[i][d] = vectors[first][d] < 0 ? -vectors[i][d] : vectors[i][d];
      }
    }
    return new Eigenpairs(tridiagonal.values.clone(), signed);
  }

  /**
   * Reflects from the last row up. A reflection makes A into A - u w' - w u', with p = A u and w =
   * p - (u'p / 2) u; that change waits for the pass that finds the next p.
   */
  private void reduce() {
    double[] u = zeros;
    double[] w = PaddedRows.vector(size);
    double[] p = PaddedRows.vector(size);
    for (int k = size - 1; k >= 0; k--) {
      double[] next = reflectors[k];
      tridiagonal.diagonal[k] = matrix[k][k] - 2 * u[k] * w[k];
      tridiagonal.off[k] = k == 0 ? 0 : makeReflector(matrix[k], u, w, k, next);
      kernel.updateAndSum(matrix, k, k, new RankTwo(u, w, w, u), next, p);
      u = next;
      completeChange(u, p, k, w);
    }
  }

  /** Brings row k up to date and finds its reflector; returns the element that is left of it. */
  private static double makeReflector(double[] row, double[] u, double[] w, int k, double[] into) {
    double uk = u[k];
    double wk = w[k];
    double squares = 0;
    for (int j = 0; j < k; j++) {
      into[j] = row[j] - (uk * w[j] + wk * u[j]);
      squares += into[j] * into[j];
    }
    if (squares < Double.MIN_NORMAL) {
      Arrays.fill(into, 0);
      return 0;
    }
    double left = -Math.copySign(Math.sqrt(squares), into[k - 1]);
    double factor = 1 / Math.sqrt(squares - left * into[k - 1]);
    into[k - 1] -= left;
    for (int j = 0; j < k; j++) {
      into[j] *= factor;
    }
    return left;
  }

  private static void completeChange(double[] u, double[] p, int k, double[] w) {
    double half = Vectors.dot(u, p, k) / 2;
    for (int j = 0; j < k; j++) {
      w[j] = p[j] - half * u[j];
    }
    w[k] = 0;
  }

  /** Applies each reflection, Z - u (u'Z), in the pass that finds the next u'Z. */
  private void reflectBack() {
    double[] pending = PaddedRows.vector(count);
    double[] next = PaddedRows.vector(count);
    for (int k = 1; k <= size; k++) {
      RankTwo change = new RankTwo(reflectors[k - 1], pending, zeros, zeros);
      kernel.updateAndSum(vectors, k, count, change, k < size ? reflectors[k] : zeros, next);
      double[] spare = pending;
      pending = next;
      next = spare;
    }
  }
}
