package org.heschl.kernel.vector;

import static jdk.incubator.vector.VectorOperators.D2F;
import static jdk.incubator.vector.VectorOperators.F2D;
import static org.heschl.kernel.vector.VectorLanes.FLOATS;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorShuffle;
import jdk.incubator.vector.VectorSpecies;
import org.heschl.kernel.filter.Biquads;

/**
 * A register of floats is filtered as two of doubles, its low and its high half.
 *
 * <p>No vector of half the width is made, simpler though that would be. On JDK 17, once {@code
 * FloatVector.intoArray} has seen vectors of two widths, the compiler boxes its argument in every
 * other kernel, and those run several times slower.
 */
public final class VectorBiquads implements Biquads {
  private static final int HALF = FLOATS.length() / 2;
  private static final VectorSpecies<Double> DOUBLES = FLOATS.withLanes(double.class);

  private static final VectorShuffle<Float> EXCHANGE_HALVES =
      VectorShuffle.fromOp(FLOATS, lane -> lane ^ HALF);

  @Override
  public void run(double[] c, double[] state, float[] lanes, int first, int count, int direction) {
    for (int lane = 0; lane < LANES; lane += FLOATS.length()) {
      runLanes(c, state, lane, lanes, first * LANES + lane, count, direction * LANES);
    }
  }

  private static void runLanes(
      double[] c, double[] state, int lane, float[] lanes, int at, int count, int step) {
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
    DoubleVector x1Low = DoubleVector.fromArray(DOUBLES, state, lane);
    DoubleVector x2Low = DoubleVector.fromArray(DOUBLES, state, LANES + lane);
    DoubleVector y1Low = DoubleVector.fromArray(DOUBLES, state, 2 * LANES + lane);
    DoubleVector y2Low = DoubleVector.fromArray(DOUBLES, state, 3 * LANES + lane);
    DoubleVector z1Low = DoubleVector.fromArray(DOUBLES, state, 4 * LANES + lane);
    DoubleVector z2Low = DoubleVector.fromArray(DOUBLES, state, 5 * LANES + lane);
    DoubleVector x1High = DoubleVector.fromArray(DOUBLES, state, lane + HALF);
    DoubleVector x2High = DoubleVector.fromArray(DOUBLES, state, LANES + lane + HALF);
    DoubleVector y1High = DoubleVector.fromArray(DOUBLES, state, 2 * LANES + lane + HALF);
    DoubleVector y2High = DoubleVector.fromArray(DOUBLES, state, 3 * LANES + lane + HALF);
    DoubleVector z1High = DoubleVector.fromArray(DOUBLES, state, 4 * LANES + lane + HALF);
    DoubleVector z2High = DoubleVector.fromArray(DOUBLES, state, 5 * LANES + lane + HALF);
    for (int i = 0; i < count; i++, at += step) {
      FloatVector x = FloatVector.fromArray(FLOATS, lanes, at);
      // The latest output enters last, so that one sample waits for the last by one operation only.
      DoubleVector xLow = (DoubleVector) x.convertShape(F2D, DOUBLES, 0);
      DoubleVector yLow = y1Low.fma(a1, y2Low.fma(a2, xLow.fma(b0, x1Low.fma(b1, x2Low.mul(b2)))));
      DoubleVector zLow =
          z1Low.fma(
              nextA1, z2Low.fma(nextA2, yLow.fma(nextB0, y1Low.fma(nextB1, y2Low.mul(nextB2)))));
      DoubleVector xHigh =
          (DoubleVector) x.rearrange(EXCHANGE_HALVES).convertShape(F2D, DOUBLES, 0);
      DoubleVector yHigh =
          y1High.fma(a1, y2High.fma(a2, xHigh.fma(b0, x1High.fma(b1, x2High.mul(b2)))));
      DoubleVector zHigh =
          z1High.fma(
              nextA1,
              z2High.fma(nextA2, yHigh.fma(nextB0, y1High.fma(nextB1, y2High.mul(nextB2)))));
      FloatVector high =
          ((FloatVector) zHigh.convertShape(D2F, FLOATS, 0)).rearrange(EXCHANGE_HALVES);
      high.add(zLow.convertShape(D2F, FLOATS, 0)).intoArray(lanes, at);
      x2Low = x1Low;
      x1Low = xLow;
      y2Low = y1Low;
      y1Low = yLow;
      z2Low = z1Low;
      z1Low = zLow;
      x2High = x1High;
      x1High = xHigh;
      y2High = y1High;
      y1High = yHigh;
      z2High = z1High;
      z1High = zHigh;
    }
    x1Low.intoArray(state, lane);
    x2Low.intoArray(state, LANES + lane);
    y1Low.intoArray(state, 2 * LANES + lane);
    y2Low.intoArray(state, 3 * LANES + lane);
    z1Low.intoArray(state, 4 * LANES + lane);
    z2Low.intoArray(state, 5 * LANES + lane);
    x1High.intoArray(state, lane + HALF);
    x2High.intoArray(state, LANES + lane + HALF);
    y1High.intoArray(state, 2 * LANES + lane + HALF);
    y2High.intoArray(state, 3 * LANES + lane + HALF);
    z1High.intoArray(state, 4 * LANES + lane + HALF);
    z2High.intoArray(state, 5 * LANES + lane + HALF);
  }
}
