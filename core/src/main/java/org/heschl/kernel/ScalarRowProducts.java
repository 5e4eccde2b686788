package org.heschl.kernel;

final class ScalarRowProducts implements RowProducts {
  @Override
  public double dot(float[] a, int aAt, float[] b, int bAt, int length) {
    double sum = 0;
    for (int i = 0; i < length; i++) {
      sum += a[aAt + i] * b[bAt + i];
    }
    return sum;
  }

  @Override
  public void addGram(float[] rows, int at, float[] v, float[] into) {
    for (int row = at; row < at + ROWS * v.length; row += v.length) {
      float weight = (float) dot(rows, row, v, 0, v.length);
      for (int i = 0; i < v.length; i++) {
        into[i] += weight * rows[row + i];
      }
    }
  }
}
