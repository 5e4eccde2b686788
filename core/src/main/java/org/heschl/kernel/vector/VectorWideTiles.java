package org.heschl.kernel.vector;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;
import org.heschl.kernel.linalg.Tiles;

/**
 * {@link Tiles} four vectors wide and two rows at a time, for processors with 16 vector registers.
 * There {@link VectorTiles} runs at half speed, since the compiler fetches all 6 values of A before
 * it uses any, and then keeps sums in memory. Both give the same bits.
 */
public final class VectorWideTiles implements Tiles {
  private static final VectorSpecies<Float> FLOATS = FloatVector.SPECIES_PREFERRED;
  private static final VectorSpecies<Double> DOUBLES = DoubleVector.SPECIES_PREFERRED;
  private static final int VECTORS = 4;

  @Override
  public int floatColumns() {
    return VECTORS * FLOATS.length();
  }

  @Override
  public void add(
      int depth, float[] a, int aAt, int aStride, float[] panel, float[] c, int cAt, int cStride) {
    for (int row = 0; row < ROWS; row += 2) {
      addPair(depth, a, aAt + row * aStride, aStride, panel, c, cAt + row * cStride, cStride);
    }
  }

  private static void addPair(
      int depth, float[] a, int aAt, int aStride, float[] panel, float[] c, int cAt, int cStride) {
    int lanes = FLOATS.length();
    FloatVector upper0 = FloatVector.fromArray(FLOATS, c, cAt);
    FloatVector upper1 = FloatVector.fromArray(FLOATS, c, cAt + lanes);
    FloatVector upper2 = FloatVector.fromArray(FLOATS, c, cAt + 2 * lanes);
    FloatVector upper3 = FloatVector.fromArray(FLOATS, c, cAt + 3 * lanes);
    FloatVector lower0 = FloatVector.fromArray(FLOATS, c, cAt + cStride);
    FloatVector lower1 = FloatVector.fromArray(FLOATS, c, cAt + cStride + lanes);
    FloatVector lower2 = FloatVector.fromArray(FLOATS, c, cAt + cStride + 2 * lanes);
    FloatVector lower3 = FloatVector.fromArray(FLOATS, c, cAt + cStride + 3 * lanes);
    for (int at = 0, k = aAt; at < depth * VECTORS * lanes; at += VECTORS * lanes, k++) {
      FloatVector b0 = FloatVector.fromArray(FLOATS, panel, at);
      FloatVector b1 = FloatVector.fromArray(FLOATS, panel, at + lanes);
      FloatVector b2 = FloatVector.fromArray(FLOATS, panel, at + 2 * lanes);
      FloatVector b3 = FloatVector.fromArray(FLOATS, panel, at + 3 * lanes);
      FloatVector x = FloatVector.broadcast(FLOATS, a[k]);
      upper0 = x.fma(b0, upper0);
      upper1 = x.fma(b1, upper1);
      upper2 = x.fma(b2, upper2);
      upper3 = x.fma(b3, upper3);
      x = FloatVector.broadcast(FLOATS, a[k + aStride]);
      lower0 = x.fma(b0, lower0);
      lower1 = x.fma(b1, lower1);
      lower2 = x.fma(b2, lower2);
      lower3 = x.fma(b3, lower3);
    }
    upper0.intoArray(c, cAt);
    upper1.intoArray(c, cAt + lanes);
    upper2.intoArray(c, cAt + 2 * lanes);
    upper3.intoArray(c, cAt + 3 * lanes);
    lower0.intoArray(c, cAt + cStride);
    lower1.intoArray(c, cAt + cStride + lanes);
    lower2.intoArray(c, cAt + cStride + 2 * lanes);
    lower3.intoArray(c, cAt + cStride + 3 * lanes);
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
    for (int row = 0; row < ROWS; row += 2) {
      addPair(depth, a, aAt + row * aStride, aStride, panel, c, cAt + row * cStride, cStride);
    }
  }

  private static void addPair(
      int depth,
      double[] a,
      int aAt,
      int aStride,
      double[] panel,
      double[] c,
      int cAt,
      int cStride) {
    int lanes = DOUBLES.length();
    DoubleVector upper0 = DoubleVector.fromArray(DOUBLES, c, cAt);
    DoubleVector upper1 = DoubleVector.fromArray(DOUBLES, c, cAt + lanes);
    DoubleVector upper2 = DoubleVector.fromArray(DOUBLES, c, cAt + 2 * lanes);
    DoubleVector upper3 = DoubleVector.fromArray(DOUBLES, c, cAt + 3 * lanes);
    DoubleVector lower0 = DoubleVector.fromArray(DOUBLES, c, cAt + cStride);
    DoubleVector lower1 = DoubleVector.fromArray(DOUBLES, c, cAt + cStride + lanes);
    DoubleVector lower2 = DoubleVector.fromArray(DOUBLES, c, cAt + cStride + 2 * lanes);
    DoubleVector lower3 = DoubleVector.fromArray(DOUBLES, c, cAt + cStride + 3 * lanes);
    for (int at = 0, k = aAt; at < depth * VECTORS * lanes; at += VECTORS * lanes, k++) {
      DoubleVector b0 = DoubleVector.fromArray(DOUBLES, panel, at);
      DoubleVector b1 = DoubleVector.fromArray(DOUBLES, panel, at + lanes);
      DoubleVector b2 = DoubleVector.fromArray(DOUBLES, panel, at + 2 * lanes);
      DoubleVector b3 = DoubleVector.fromArray(DOUBLES, panel, at + 3 * lanes);
      DoubleVector x = DoubleVector.broadcast(DOUBLES, a[k]);
      upper0 = x.fma(b0, upper0);
      upper1 = x.fma(b1, upper1);
      upper2 = x.fma(b2, upper2);
      upper3 = x.fma(b3, upper3);
      x = DoubleVector.broadcast(DOUBLES, a[k + aStride]);
      lower0 = x.fma(b0, lower0);
      lower1 = x.fma(b1, lower1);
      lower2 = x.fma(b2, lower2);
      lower3 = x.fma(b3, lower3);
    }
    upper0.intoArray(c, cAt);
    upper1.intoArray(c, cAt + lanes);
    upper2.intoArray(c, cAt + 2 * lanes);
    upper3.intoArray(c, cAt + 3 * lanes);
    lower0.intoArray(c, cAt + cStride);
    lower1.intoArray(c, cAt + cStride + lanes);
    lower2.intoArray(c, cAt + cStride + 2 * lanes);
    lower3.intoArray(c, cAt + cStride + 3 * lanes);
  }
}
