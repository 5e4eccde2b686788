package org.heschl.source;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.heschl.recording.Projector;
import org.heschl.stats.linalg.Matrix;
import org.heschl.stats.linalg.SymmetricEigen.Eigenpairs;
import org.heschl.stats.linalg.Vectors;

/**
 * Internal. A signal-space projection P, which removes a few patterns from the sensors. It is held
 * as {@code I + spread gather}, with a column and a row for each pattern, so that it costs little
 * to apply.
 */
public final class Projection {
  /** As in MNE, a file's vectors span only what their singular values above this share do. */
  private static final double INDEPENDENT = 1e-2;

  private final Matrix spread;
  private final Matrix gather;

  private Projection(Matrix spread, Matrix gather) {
    this.spread = spread;
    this.gather = gather;
  }

  /** The projection that a file asks for, on some of its sensors. */
  public static Projection of(List<Projector> projectors, List<String> sensors) {
    int n = sensors.size();
    List<double[]> patterns = new ArrayList<>();
    for (Projector projector : projectors) {
      int[] place = sensors.stream().mapToInt(projector.channels()::indexOf).toArray();
      for (double[] vector : projector.vectors()) {
        double[] pattern = Arrays.stream(place).mapToDouble(i -> i < 0 ? 0 : vector[i]).toArray();
        if (Arrays.stream(pattern).anyMatch(value -> value != 0)) {
          patterns.add(Vectors.unit(pattern));
        }
      }
    }
    Projection projection = new Projection(new Matrix(n, 0), new Matrix(0, n));
    if (patterns.isEmpty()) {
      return projection;
    }
    Matrix columns = Matrix.of(n, patterns.size(), (i, k) -> patterns.get(k)[i]);
    for (double[] direction : leftSingularVectors(columns, patterns.size())) {
      projection = projection.without(direction);
    }
    return projection;
  }

  /** Up to {@code most} of the leading left singular vectors, less the negligible ones. */
  static List<double[]> leftSingularVectors(Matrix matrix, int most) {
    Eigenpairs pairs = matrix.transposed().times(matrix).leading(most);
    List<double[]> vectors = new ArrayList<>();
    for (int k = 0; k < most; k++) {
      int column = k;
      if (pairs.values()[k] > INDEPENDENT * INDEPENDENT * pairs.values()[0]) {
        Matrix right = Matrix.of(matrix.columns(), 1, (i, j) -> pairs.vectors()[i][column]);
        vectors.add(Vectors.unit(matrix.times(right).values()));
      }
    }
    return vectors;
  }

  /** {@code (I - u u') P}, for a unit vector u. */
  Projection without(double[] u) {
    int k = patternCount();
    double[] row = after(new Matrix(1, u.length, u)).values();
    return new Projection(
        Matrix.of(u.length, k + 1, (i, j) -> j < k ? spread.at(i, j) : -u[i]),
        Matrix.of(k + 1, u.length, (i, j) -> i < k ? gather.at(i, j) : row[j]));
  }

  /** How many patterns it removes. */
  public int patternCount() {
    return gather.rows();
  }

  /** {@code left P}. */
  Matrix after(Matrix left) {
    Matrix product = left.times(spread).times(gather);
    product.add(left);
    return product;
  }

  /** Projects the columns of a matrix in place. */
  void apply(Matrix columns) {
    if (patternCount() > 0) {
      columns.addProduct(spread, gather.times(columns));
    }
  }

  /** Projects the sensors' signals in place. */
  public void apply(float[][] signals) {
    float[][] amounts = new float[patternCount()][signals[0].length];
    gather.addMixed(signals, amounts);
    spread.addMixed(amounts, signals);
  }
}
