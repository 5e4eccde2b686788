package org.heschl.kernel.linalg;

/**
 * The inner loop of {@link MatrixProduct}: adds the product of 6 rows of A and a packed panel of B
 * to a tile of C. Row r of A starts at {@code aAt + r * aStride}, row r of the tile likewise, and
 * the panel holds {@code depth} rows end to end.
 */
public interface Tiles {
  int ROWS = 6;

  /** The shape of tile that suits the processor: this one's own, unless another says so. */
  default Tiles fitted() {
    return this;
  }

  /** The width of a tile of floats; a tile of doubles has half as many columns. */
  int floatColumns();

  void add(
      int depth, float[] a, int aAt, int aStride, float[] panel, float[] c, int cAt, int cStride);

  void add(
      int depth,
      double[] a,
      int aAt,
      int aStride,
      double[] panel,
      double[] c,
      int cAt,
      int cStride);
}
