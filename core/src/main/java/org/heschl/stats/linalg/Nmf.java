package org.heschl.stats.linalg;

import java.util.Arrays;
import java.util.function.DoubleSupplier;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.SingularOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.SingularValueDecomposition_F64;
import org.heschl.kernel.linalg.Multiples;

/**
 * A non-negative factorisation {@code X = W H} that minimises {@code |X - W H|^2 + penalty (|W|^2 +
 * |H|^2)}, by coordinate descent from an NNDSVD start, as scikit-learn finds it.
 *
 * @param weights the transpose of W, shaped [component][row]
 * @param components H, shaped [component][column]
 */
public record Nmf(double[][] weights, double[][] components) {
  private static final double TOLERANCE = 1e-6;
  private static final int MOST_SWEEPS = 20_000;
  private static final double SMALLEST_START = 1e-6;

  /** Factorises a matrix without negative entries, of at least {@code count} rows and columns. */
  public static Nmf fit(double[][] x, int count, double penalty) {
    Nmf fit = start(x, count);
    converge(
        () ->
            sweep(fit.weights, fit.components, dots(fit.components, x), penalty)
                + sweep(fit.components, fit.weights, multiply(fit.weights, x), penalty));
    return fit;
  }

  /** Fits the weights of other rows, from zero, to these components. */
  public Nmf project(double[][] x, double penalty) {
    double[][] projected = new double[components.length][x.length];
    double[][] target = dots(components, x);
    converge(() -> sweep(projected, components, target, penalty));
    return new Nmf(projected, components);
  }

  /** The product W H, shaped [row][column]. */
  public double[][] product() {
    return multiply(transpose(weights), components);
  }

  private static void converge(DoubleSupplier sweep) {
    double first = sweep.getAsDouble();
    double violation = first;
    for (int done = 1; done < MOST_SWEEPS && violation > TOLERANCE * first; done++) {
      violation = sweep.getAsDouble();
    }
  }

  /**
   * Updates each entry of one factor in turn, with the other fixed, and returns the summed size of
   * the projected gradient. Both are shaped [component][...], as is the target, which is the fixed
   * factor times X.
   */
  private static double sweep(
      double[][] free, double[][] fixed, double[][] target, double penalty) {
    double[][] gram = dots(fixed, fixed);
    double violation = 0;
    double[] gradient = new double[free[0].length];
    for (int c = 0; c < free.length; c++) {
      gram[c][c] += penalty;
      Arrays.fill(gradient, 0);
      Multiples.add(-1, target[c], gradient);
      for (int other = 0; other < free.length; other++) {
        Multiples.add(gram[c][other], free[other], gradient);
      }
      violation += descend(free[c], gradient, gram[c][c]);
    }
    return violation;
  }

  /** Takes a Newton step in each entry, down to 0 at the least. */
  private static double descend(double[] free, double[] gradient, double curvature) {
    double violation = 0;
    for (int r = 0; r < free.length; r++) {
      violation += free[r] > 0 || gradient[r] < 0 ? Math.abs(gradient[r]) : 0;
      double moved = curvature == 0 ? free[r] : free[r] - gradient[r] / curvature;
      free[r] = moved < 0 ? 0 : moved;
    }
    return violation;
  }

  /** NNDSVD (Boutsidis and Gallopoulos): the larger one-signed part of each singular pair. */
  private static Nmf start(double[][] x, int count) {
    SingularValueDecomposition_F64<DMatrixRMaj> svd =
        DecompositionFactory_DDRM.svd(true, true, true);
    if (!svd.decompose(new DMatrixRMaj(x))) {
      throw new ArithmeticException("the singular value decomposition did not converge");
    }
    DMatrixRMaj left = svd.getU(null, true);
    DMatrixRMaj right = svd.getV(null, true);
    DMatrixRMaj values = svd.getW(null);
    SingularOps_DDRM.descendingOrder(left, true, values, right, true);
    Nmf start = new Nmf(new double[count][], new double[count][]);
    for (int c = 0; c < count; c++) {
      double[] u = Arrays.copyOfRange(left.data, c * left.numCols, (c + 1) * left.numCols);
      double[] v = Arrays.copyOfRange(right.data, c * right.numCols, (c + 1) * right.numCols);
      int sign = partNorm(u, 1) * partNorm(v, 1) > partNorm(u, -1) * partNorm(v, -1) ? 1 : -1;
      double norm = Math.sqrt(values.get(c, c) * partNorm(u, sign) * partNorm(v, sign));
      start.weights[c] = part(u, sign, norm);
      start.components[c] = part(v, sign, norm);
    }
    return start;
  }

  private static double partNorm(double[] vector, int sign) {
    return Math.sqrt(
        Arrays.stream(vector).filter(value -> sign * value > 0).map(value -> value * value).sum());
  }

  private static double[] part(double[] vector, int sign, double norm) {
    double scale = sign * norm / partNorm(vector, sign);
    return Arrays.stream(vector)
        .map(value -> value * scale >= SMALLEST_START ? value * scale : 0)
        .toArray();
  }

  /** Each row of a with each row of b. Like {@link #multiply}, it runs along the columns of X. */
  private static double[][] dots(double[][] a, double[][] b) {
    double[][] dots = new double[a.length][b.length];
    for (int i = 0; i < a.length; i++) {
      for (int j = 0; j < b.length; j++) {
        dots[i][j] = Vectors.dot(a[i], b[j]);
      }
    }
    return dots;
  }

  private static double[][] multiply(double[][] a, double[][] b) {
    double[][] product = new double[a.length][b[0].length];
    for (int i = 0; i < a.length; i++) {
      for (int k = 0; k < b.length; k++) {
        Multiples.add(a[i][k], b[k], product[i]);
      }
    }
    return product;
  }

  private static double[][] transpose(double[][] a) {
    double[][] transposed = new double[a[0].length][a.length];
    for (int i = 0; i < a.length; i++) {
      for (int j = 0; j < transposed.length; j++) {
        transposed[j][i] = a[i][j];
      }
    }
    return transposed;
  }
}
