package org.heschl.kernel.vector;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;
import org.heschl.kernel.linalg.Tiles;

/**
 * {@link Tiles} two vectors wide, for the 32 registers of AVX-512. The 12 sums are spelt out
 * because vectors in an array, or passed to a helper, leave the registers.
 */
public final class VectorTiles implements Tiles {
  private static final VectorSpecies<Float> FLOATS = FloatVector.SPECIES_PREFERRED;
  private static final VectorSpecies<Double> DOUBLES = DoubleVector.SPECIES_PREFERRED;

  @Override
  public Tiles fitted() {
    return FLOATS.vectorBitSize() >= 512 ? this : new VectorWideTiles();
  }

  @Override
  public int floatColumns() {
    return 2 * FLOATS.length();
  }

  @Override
  public void add(
      int depth, float[] a, int aAt, int aStride, float[] panel, float[] c, int cAt, int cStride) {
    int lanes = FLOATS.length();
    FloatVector left0 = FloatVector.fromArray(FLOATS, c, cAt);
    FloatVector right0 = FloatVector.fromArray(FLOATS, c, cAt + lanes);
    FloatVector left1 = FloatVector.fromArray(FLOATS, c, cAt + cStride);
    FloatVector right1 = FloatVector.fromArray(FLOATS, c, cAt + cStride + lanes);
    FloatVector left2 = FloatVector.fromArray(FLOATS, c, cAt + 2 * cStride);
    FloatVector right2 = FloatVector.fromArray(FLOATS, c, cAt + 2 * cStride + lanes);
    FloatVector left3 = FloatVector.fromArray(FLOATS, c, cAt + 3 * cStride);
    FloatVector right3 = FloatVector.fromArray(FLOATS, c, cAt + 3 * cStride + lanes);
    FloatVector left4 = FloatVector.fromArray(FLOATS, c, cAt + 4 * cStride);
    FloatVector right4 = FloatVector.fromArray(FLOATS, c, cAt + 4 * cStride + lanes);
    FloatVector left5 = FloatVector.fromArray(FLOATS, c, cAt + 5 * cStride);
    FloatVector right5 = FloatVector.fromArray(FLOATS, c, cAt + 5 * cStride + lanes);
    for (int k = 0; k < depth; k++) {
      FloatVector left = FloatVector.fromArray(FLOATS, panel, 2 * lanes * k);
      FloatVector right = FloatVector.fromArray(FLOATS, panel, 2 * lanes * k + lanes);
      FloatVector x = FloatVector.broadcast(FLOATS, a[aAt + k]);
      left0 = x.fma(left, left0);
      right0 = x.fma(right, right0);
      x = FloatVector.broadcast(FLOATS, a[aAt + aStride + k]);
      left1 = x.fma(left, left1);
      right1 = x.fma(right, right1);
      x = FloatVector.broadcast(FLOATS, a[aAt + 2 * aStride + k]);
      left2 = x.fma(left, left2);
      right2 = x.fma(right, right2);
      x = FloatVector.broadcast(FLOATS, a[aAt + 3 * aStride + k]);
      left3 = x.fma(left, left3);
      right3 = x.fma(right, right3);
      x = FloatVector.broadcast(FLOATS, a[aAt + 4 * aStride + k]);
      left4 = x.fma(left, left4);
      right4 = x.fma(right, right4);
      x = FloatVector.broadcast(FLOATS, a[aAt + 5 * aStride + k]);
      left5 = x.fma(left, left5);
      right5 = x.fma(right, right5);
    }
    left0.intoArray(c, cAt);
    right0.intoArray(c, cAt + lanes);
    left1.intoArray(c, cAt + cStride);
    right1.intoArray(c, cAt + cStride + lanes);
    left2.intoArray(c, cAt + 2 * cStride);
    right2.intoArray(c, cAt + 2 * cStride + lanes);
    left3.intoArray(c, cAt + 3 * cStride);
    right3.intoArray(c, cAt + 3 * cStride + lanes);
    left4.intoArray(c, cAt + 4 * cStride);
    right4.intoArray(c, cAt + 4 * cStride + lanes);
    left5.intoArray(c, cAt + 5 * cStride);
    right5.intoArray(c, cAt + 5 * cStride + lanes);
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
    int lanes = DOUBLES.length();
    DoubleVector left0 = DoubleVector.fromArray(DOUBLES, c, cAt);
    DoubleVector right0 = DoubleVector.fromArray(DOUBLES, c, cAt + lanes);
    DoubleVector left1 = DoubleVector.fromArray(DOUBLES, c, cAt + cStride);
    DoubleVector right1 = DoubleVector.fromArray(DOUBLES, c, cAt + cStride + lanes);
    DoubleVector left2 = DoubleVector.fromArray(DOUBLES, c, cAt + 2 * cStride);
    DoubleVector right2 = DoubleVector.fromArray(DOUBLES, c, cAt + 2 * cStride + lanes);
    DoubleVector left3 = DoubleVector.fromArray(DOUBLES, c, cAt + 3 * cStride);
    DoubleVector right3 = DoubleVector.fromArray(DOUBLES, c, cAt + 3 * cStride + lanes);
    DoubleVector left4 = DoubleVector.fromArray(DOUBLES, c, cAt + 4 * cStride);
    DoubleVector right4 = DoubleVector.fromArray(DOUBLES, c, cAt + 4 * cStride + lanes);
    DoubleVector left5 = DoubleVector.fromArray(DOUBLES, c, cAt + 5 * cStride);
    DoubleVector right5 = DoubleVector.fromArray(DOUBLES, c, cAt + 5 * cStride + lanes);
    for (int k = 0; k < depth; k++) {
      DoubleVector left = DoubleVector.fromArray(DOUBLES, panel, 2 * lanes * k);
      DoubleVector right = DoubleVector.fromArray(DOUBLES, panel, 2 * lanes * k + lanes);
      DoubleVector x = DoubleVector.broadcast(DOUBLES, a[aAt + k]);
      left0 = x.fma(left, left0);
      right0 = x.fma(right, right0);
      x = DoubleVector.broadcast(DOUBLES, a[aAt + aStride + k]);
      left1 = x.fma(left, left1);
      right1 = x.fma(right, right1);
      x = DoubleVector.broadcast(DOUBLES, a[aAt + 2 * aStride + k]);
      left2 = x.fma(left, left2);
      right2 = x.fma(right, right2);
      x = DoubleVector.broadcast(DOUBLES, a[aAt + 3 * aStride + k]);
      left3 = x.fma(left, left3);
      right3 = x.fma(right, right3);
      x = DoubleVector.broadcast(DOUBLES, a[aAt + 4 * aStride + k]);
      left4 = x.fma(left, left4);
      right4 = x.fma(right, right4);
      x = DoubleVector.broadcast(DOUBLES, a[aAt + 5 * aStride + k]);
      left5 = x.fma(left, left5);
      right5 = x.fma(right, right5);
    }
    left0.intoArray(c, cAt);
    right0.intoArray(c, cAt + lanes);
    left1.intoArray(c, cAt + cStride);
    right1.intoArray(c, cAt + cStride + lanes);
    left2.intoArray(c, cAt + 2 * cStride);
    right2.intoArray(c, cAt + 2 * cStride + lanes);
    left3.intoArray(c, cAt + 3 * cStride);
    right3.intoArray(c, cAt + 3 * cStride + lanes);
    left4.intoArray(c, cAt + 4 * cStride);
    right4.intoArray(c, cAt + 4 * cStride + lanes);
    left5.intoArray(c, cAt + 5 * cStride);
    right5.intoArray(c, cAt + 5 * cStride + lanes);
  }
}
