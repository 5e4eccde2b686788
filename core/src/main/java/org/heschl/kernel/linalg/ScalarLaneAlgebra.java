package org.heschl.kernel.linalg;

import static org.heschl.kernel.linalg.LaneAlgebra.packed;

final class ScalarLaneAlgebra implements LaneAlgebra {
  @Override
  public void addLaggedProducts(
      double[] x, int xAt, double[] y, int yAt, int count, double[] into, int at) {
    for (int k = 0; k < LAGS; k++) {
      accumulate(into, at + k, 1, x, xAt - k, y, yAt, count);
    }
  }

  @Override
  public void addProducts(
      double[] cells, int from, int to, double[] a, int aAt, double[] b, int bAt, int terms) {
    System.arraycopy(cells, from * WIDTH, cells, to * WIDTH, WIDTH);
    accumulate(cells, to, 1, a, aAt, b, bAt, terms);
  }

  @Override
  public void factorise(double[] matrix, int firstRow, int regressors, int size, double tiny) {
    for (int row = firstRow; row < size; row++) {
      int terms = Math.min(row, regressors);
      for (int column = 0; column < terms; column++) {
        reduce(matrix, row, column, column);
      }
      reduce(matrix, row, row, terms);
      if (row < regressors) {
        invertRoot(matrix, packed(row, row), tiny);
      }
    }
  }

  @Override
  public void leaveResiduals(double[] matrix, int order, double tiny) {
    factorise(matrix, order + 1, 2 * order + 1, 2 * order + 3, tiny);
  }

  private static void reduce(double[] matrix, int row, int column, int terms) {
    int entry = packed(row, column);
    accumulate(matrix, entry, -1, matrix, packed(row, 0), matrix, packed(column, 0), terms);
    int root = packed(column, terms);
    for (int lane = 0; row != column && lane < WIDTH; lane++) {
      matrix[entry * WIDTH + lane] *= matrix[root * WIDTH + lane];
    }
  }

  @Override
  public void logRatio(double[] a, int aAt, double[] b, int bAt, double tiny, double[] into) {
    for (int lane = 0; lane < WIDTH; lane++) {
      double below = b[bAt * WIDTH + lane];
      into[lane] = below >= tiny ? Math.log(a[aAt * WIDTH + lane] / below) : Double.NaN;
    }
  }

  private static void invertRoot(double[] matrix, int cell, double tiny) {
    for (int i = cell * WIDTH; i < (cell + 1) * WIDTH; i++) {
      matrix[i] = matrix[i] >= tiny ? 1 / Math.sqrt(matrix[i]) : Double.NaN;
    }
  }

  private static void accumulate(
      double[] into, int at, double sign, double[] a, int aAt, double[] b, int bAt, int terms) {
    for (int lane = 0; lane < WIDTH; lane += 4) {
      double s0 = 0;
      double s1 = 0;
      double s2 = 0;
      double s3 = 0;
      for (int k = 0, i = aAt * WIDTH + lane, j = bAt * WIDTH + lane;
          k < terms;
          k++, i += WIDTH, j += WIDTH) {
        s0 += a[i] * b[j];
        s1 += a[i + 1] * b[j + 1];
        s2 += a[i + 2] * b[j + 2];
        s3 += a[i + 3] * b[j + 3];
      }
      into[at * WIDTH + lane] += sign * s0;
      into[at * WIDTH + lane + 1] += sign * s1;
      into[at * WIDTH + lane + 2] += sign * s2;
      into[at * WIDTH + lane + 3] += sign * s3;
    }
  }
}
