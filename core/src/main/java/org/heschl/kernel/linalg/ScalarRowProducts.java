package org.heschl.kernel.linalg;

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
  public void addScaled(float factor, float[] term, int at, float[] sum) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += factor * term[at + i];
    }
  }

  @Override
  public void addGram(float[] rows, int at, float[] vectors, float[] sums) {
    int n = vectors.length / BLOCK;
    for (int row = at; row < at + vectors.length; row += n) {
      for (int v = 0; v < vectors.length; v += n) {
        float weight = (float) dot(rows, row, vectors, v, n);
        for (int i = 0; i < n; i++) {
          sums[v + i] += weight * rows[row + i];
        }
      }
    }
  }
}
