package org.heschl.kernel.linalg;

/** {@link Tiles} a row at a time, with its sums in registers. */
final class ScalarTiles implements Tiles {
  @Override
  public int floatColumns() {
    return 8;
  }

  @Override
  public void add(
      int depth, float[] a, int aAt, int aStride, float[] panel, float[] c, int cAt, int cStride) {
    for (int r = 0; r < ROWS; r++) {
      int row = aAt + r * aStride;
      int at = cAt + r * cStride;
      float c0 = c[at];
      float c1 = c[at + 1];
      float c2 = c[at + 2];
      float c3 = c[at + 3];
      float c4 = c[at + 4];
      float c5 = c[at + 5];
      float c6 = c[at + 6];
      float c7 = c[at + 7];
      for (int k = 0; k < depth; k++) {
        float x = a[row + k];
        c0 += x * panel[8 * k];
        c1 += x * panel[8 * k + 1];
        c2 += x * panel[8 * k + 2];
        c3 += x * panel[8 * k + 3];
        c4 += x * panel[8 * k + 4];
        c5 += x * panel[8 * k + 5];
        c6 += x * panel[8 * k + 6];
        c7 += x * panel[8 * k + 7];
      }
      c[at] = c0;
      c[at + 1] = c1;
      c[at + 2] = c2;
      c[at + 3] = c3;
      c[at + 4] = c4;
      c[at + 5] = c5;
      c[at + 6] = c6;
      c[at + 7] = c7;
    }
  }

  @Override
  public void add(
      int depth,
      double[] a,
      int aAt,
      int aStride,
      double[] panel,
      double[] c,
      int cAt,
      int cStride) {
    for (int r = 0; r < ROWS; r++) {
      int row = aAt + r * aStride;
      int at = cAt + r * cStride;
      double c0 = c[at];
      double c1 = c[at + 1];
      double c2 = c[at + 2];
      double c3 = c[at + 3];
      for (int k = 0; k < depth; k++) {
        double x = a[row + k];
        c0 += x * panel[4 * k];
        c1 += x * panel[4 * k + 1];
        c2 += x * panel[4 * k + 2];
        c3 += x * panel[4 * k + 3];
      }
      c[at] = c0;
      c[at + 1] = c1;
      c[at + 2] = c2;
      c[at + 3] = c3;
    }
  }
}
