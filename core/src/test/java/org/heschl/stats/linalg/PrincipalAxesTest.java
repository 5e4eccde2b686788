package org.heschl.stats.linalg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.heschl.parallel.Workers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PrincipalAxesTest {
  @ParameterizedTest
  @CsvSource({"301, 150, 6", "30, 101, 12", "50, 9, 30", "11, 3, 2"})
  void matchesASingularValueDecompositionOfNoise(int rows, int columns, int count) {
    float[] matrix = product(rows, columns, 0);
    RealMatrix exact = new Array2DRowRealMatrix(rows, columns);
    for (int i = 0; i < matrix.length; i++) {
      exact.setEntry(i / columns, i % columns, matrix[i]);
    }
    RealMatrix expected = new SingularValueDecomposition(exact).getV();

    double[][] axes = axes(matrix, rows, columns, count);

    assertThat(axes.length).isEqualTo(Math.min(count, columns));
    for (int axis = 0; axis < axes.length; axis++) {
      double sign = Math.signum(Vectors.dot(axes[axis], expected.getColumn(axis), columns));
      assertThat(axes[axis])
          .containsExactly(
              expected.getColumnVector(axis).mapMultiply(sign).toArray(), within(2e-5));
    }
  }

  @ParameterizedTest
  @CsvSource({"1", "5", "13"})
  void givesNoMoreAxesThanTheRank(int rank) {
    double[][] axes = axes(product(80, 60, rank), 80, 60, 30);

    assertThat(axes.length).isEqualTo(rank);
    for (int a = 0; a < rank; a++) {
      for (int b = 0; b <= a; b++) {
        assertThat(Vectors.dot(axes[a], axes[b], 60)).isCloseTo(a == b ? 1 : 0, within(1e-5));
      }
    }
  }

  @Test
  void zerosHaveNoAxis() {
    assertThat(PrincipalAxes.leading(new float[200], 20, 10, 3, Workers.ONE).length).isZero();
  }

  private static double[][] axes(float[] matrix, int rows, int columns, int count) {
    return Arrays.stream(PrincipalAxes.leading(matrix, rows, columns, count, Workers.ONE))
        .map(axis -> IntStream.range(0, columns).mapToDouble(j -> axis[j]).toArray())
        .toArray(double[][]::new);
  }

  /** Noise, or with a rank above 0 the product of two matrices of noise. */
  private static float[] product(int rows, int columns, int rank) {
    Random random = new Random(rows);
    float[] matrix = new float[rows * columns];
    double[] loadings = new double[rank * columns];
    for (int i = 0; i < loadings.length; i++) {
      loadings[i] = random.nextGaussian();
    }
    for (int row = 0; row < rows; row++) {
      for (int k = 0; k < Math.max(1, rank); k++) {
        double score = random.nextGaussian();
        for (int j = 0; j < columns; j++) {
          matrix[row * columns + j] +=
              (float) (rank == 0 ? random.nextGaussian() : score * loadings[k * columns + j]);
        }
      }
    }
    return matrix;
  }
}
