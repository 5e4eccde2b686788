package org.heschl.kernel;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;

final class VectorBiquads implements Biquads {
  private static final VectorSpecies<Double> DOUBLES = DoubleVector.SPECIES_PREFERRED;

  /** As many floats as there are doubles in a register. */
  private static final VectorSpecies<Float> FLOATS =
      VectorSpecies.of(float.class, VectorShape.forBitSize(DOUBLES.vectorBitSize() / 2));

  @Override
  public void run(
      double[] c, double[] state, float[] from, float[] into, int first, int count, int direction) {
    for (int lane = 0; lane < LANES; lane += DOUBLES.length()) {
      runLanes(c, state, lane, from, into, first * LANES + lane, count, direction * LANES);
    }
  }

  private static void runLanes(
      double[] c,
      double[] state,
      int lane,
      float[] from,
      float[] into,
      int at,
      int count,
      int step) {
    DoubleVector b0 = DoubleVector.broadcast(DOUBLES, c[0]);
    DoubleVector b1 = DoubleVector.broadcast(DOUBLES, c[1]);
    DoubleVector b2 = DoubleVector.broadcast(DOUBLES, c[2]);
    DoubleVector a1 = DoubleVector.broadcast(DOUBLES, -c[3]);
    DoubleVector a2 = DoubleVector.broadcast(DOUBLES, -c[4]);
    DoubleVector nextB0 = DoubleVector.broadcast(DOUBLES, c[5]);
    DoubleVector nextB1 = DoubleVector.broadcast(DOUBLES, c[6]);
    DoubleVector nextB2 = DoubleVector.broadcast(DOUBLES, c[7]);
    DoubleVector nextA1 = DoubleVector.broadcast(DOUBLES, -c[8]);
    DoubleVector nextA2 = DoubleVector.broadcast(DOUBLES, -c[9]);
    DoubleVector x1 = DoubleVector.fromArray(DOUBLES, state, lane);
    DoubleVector x2 = DoubleVector.fromArray(DOUBLES, state, LANES + lane);
    DoubleVector y1 = DoubleVector.fromArray(DOUBLES, state, 2 * LANES + lane);
    DoubleVector y2 = DoubleVector.fromArray(DOUBLES, state, 3 * LANES + lane);
    DoubleVector z1 = DoubleVector.fromArray(DOUBLES, state, 4 * LANES + lane);
    DoubleVector z2 = DoubleVector.fromArray(DOUBLES, state, 5 * LANES + lane);
    for (int i = 0; i < count; i++, at += step) {
      DoubleVector x =
          (DoubleVector)
              FloatVector.fromArray(FLOATS, from, at).convertShape(VectorOperators.F2D, DOUBLES, 0);
      // The latest output enters last, so that one sample waits for the last by one operation only.
      DoubleVector y = y1.fma(a1, y2.fma(a2, x.fma(b0, x1.fma(b1, x2.mul(b2)))));
      DoubleVector z =
          z1.fma(nextA1, z2.fma(nextA2, y.fma(nextB0, y1.fma(nextB1, y2.mul(nextB2)))));
      ((FloatVector) z.convertShape(VectorOperators.D2F, FLOATS, 0)).intoArray(into, at);
      x2 = x1;
      x1 = x;
      y2 = y1;
      y1 = y;
      z2 = z1;
      z1 = z;
    }
    x1.intoArray(state, lane);
    x2.intoArray(state, LANES + lane);
    y1.intoArray(state, 2 * LANES + lane);
    y2.intoArray(state, 3 * LANES + lane);
    z1.intoArray(state, 4 * LANES + lane);
    z2.intoArray(state, 5 * LANES + lane);
  }
}
