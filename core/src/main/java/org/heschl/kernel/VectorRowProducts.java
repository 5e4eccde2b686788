package org.heschl.kernel;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * Lanes are added up through an array: {@code reduceLanes} may round in one way before the code is
 * compiled and in another after.
 */
final class VectorRowProducts implements RowProducts {
  private static final VectorSpecies<Float> FLOATS = FloatVector.SPECIES_PREFERRED;
  private static final int LANES = FLOATS.length();

  @Override
  public double dot(float[] a, int aAt, float[] b, int bAt, int length) {
    FloatVector sum = FloatVector.zero(FLOATS);
    for (int i = 0; i < FLOATS.loopBound(length); i += LANES) {
      sum =
          FloatVector.fromArray(FLOATS, a, aAt + i)
              .fma(FloatVector.fromArray(FLOATS, b, bAt + i), sum);
    }
    float[] lanes = new float[LANES];
    sum.intoArray(lanes, 0);
    return finish(lanes, 0, a, aAt, b, bAt, length);
  }

  /** Adds the lanes from {@code from} on, and the products that fill no whole vector. */
  private static double finish(
      float[] lanes, int from, float[] a, int aAt, float[] b, int bAt, int length) {
    double sum = 0;
    for (int lane = from; lane < from + LANES; lane++) {
      sum += lanes[lane];
    }
    for (int i = FLOATS.loopBound(length); i < length; i++) {
      sum += a[aAt + i] * b[bAt + i];
    }
    return sum;
  }

  @Override
  public void addGram(float[] rows, int at, float[] v, float[] into) {
    float[] lanes = new float[ROWS * LANES];
    multiply(rows, at, v, lanes);
    float[] weights = new float[ROWS];
    for (int r = 0; r < ROWS; r++) {
      weights[r] = (float) finish(lanes, r * LANES, rows, at + r * v.length, v, 0, v.length);
      for (int i = FLOATS.loopBound(v.length); i < v.length; i++) {
        into[i] += weights[r] * rows[at + r * v.length + i];
      }
    }
    addWeighted(rows, at, weights, into);
  }

  private static void multiply(float[] rows, int at, float[] v, float[] lanes) {
    int n = v.length;
    FloatVector sum0 = FloatVector.zero(FLOATS);
    FloatVector sum1 = sum0;
    FloatVector sum2 = sum0;
    FloatVector sum3 = sum0;
    for (int i = 0; i < FLOATS.loopBound(n); i += LANES) {
      FloatVector x = FloatVector.fromArray(FLOATS, v, i);
      sum0 = FloatVector.fromArray(FLOATS, rows, at + i).fma(x, sum0);
      sum1 = FloatVector.fromArray(FLOATS, rows, at + n + i).fma(x, sum1);
      sum2 = FloatVector.fromArray(FLOATS, rows, at + 2 * n + i).fma(x, sum2);
      sum3 = FloatVector.fromArray(FLOATS, rows, at + 3 * n + i).fma(x, sum3);
    }
    sum0.intoArray(lanes, 0);
    sum1.intoArray(lanes, LANES);
    sum2.intoArray(lanes, 2 * LANES);
    sum3.intoArray(lanes, 3 * LANES);
  }

  private static void addWeighted(float[] rows, int at, float[] weights, float[] into) {
    int n = into.length;
    FloatVector weight0 = FloatVector.broadcast(FLOATS, weights[0]);
    FloatVector weight1 = FloatVector.broadcast(FLOATS, weights[1]);
    FloatVector weight2 = FloatVector.broadcast(FLOATS, weights[2]);
    FloatVector weight3 = FloatVector.broadcast(FLOATS, weights[3]);
    for (int i = 0; i < FLOATS.loopBound(n); i += LANES) {
      FloatVector sum = FloatVector.fromArray(FLOATS, rows, at + i).mul(weight0);
      sum = FloatVector.fromArray(FLOATS, rows, at + n + i).fma(weight1, sum);
      sum = FloatVector.fromArray(FLOATS, rows, at + 2 * n + i).fma(weight2, sum);
      sum = FloatVector.fromArray(FLOATS, rows, at + 3 * n + i).fma(weight3, sum);
      sum.add(FloatVector.fromArray(FLOATS, into, i)).intoArray(into, i);
    }
  }
}
