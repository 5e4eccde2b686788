package org.heschl.kernel.vector;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.VectorOperators.D2F;
import static jdk.incubator.vector.VectorOperators.F2D;
import static org.heschl.kernel.fft.LaneFft.LANES;
import static org.heschl.kernel.fft.LaneFft.POINT;
import static org.heschl.kernel.vector.VectorLanes.FLOATS;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorShuffle;
import jdk.incubator.vector.VectorSpecies;
import org.heschl.kernel.filter.LaneFilters;

/** A register of floats is filtered as two of doubles, for the reason in {@link VectorBiquads}. */
public final class VectorLaneFilters implements LaneFilters {
  private static final int HALF = FLOATS.length() / 2;
  private static final VectorSpecies<Double> DOUBLES = FLOATS.withLanes(double.class);
  private static final VectorShuffle<Float> EXCHANGE_HALVES =
      VectorShuffle.fromOp(FLOATS, lane -> lane ^ HALF);

  @Override
  public void resonate(
      double[] design,
      double[] state,
      float[] from,
      int fromAt,
      float[] into,
      int intoAt,
      int count,
      int direction) {
    for (int lane = 0; lane < LANES; lane += FLOATS.length()) {
      resonateLanes(
          design,
          state,
          lane,
          from,
          fromAt * LANES + lane,
          into,
          intoAt * LANES + lane,
          count,
          direction * LANES);
    }
  }

  private static void resonateLanes(
      double[] design,
      double[] state,
      int lane,
      float[] from,
      int in,
      float[] into,
      int out,
      int count,
      int step) {
    DoubleVector a1Of0 = broadcast(DOUBLES, design[0]);
    DoubleVector a2Of0 = broadcast(DOUBLES, design[1]);
    DoubleVector a1Of1 = broadcast(DOUBLES, design[2]);
    DoubleVector a2Of1 = broadcast(DOUBLES, design[3]);
    DoubleVector a1Of2 = broadcast(DOUBLES, design[4]);
    DoubleVector a2Of2 = broadcast(DOUBLES, design[5]);
    DoubleVector a1Of3 = broadcast(DOUBLES, design[6]);
    DoubleVector a2Of3 = broadcast(DOUBLES, design[7]);
    DoubleVector gain = broadcast(DOUBLES, design[8]);
    DoubleVector u0Low = fromArray(DOUBLES, state, lane);
    DoubleVector v0Low = fromArray(DOUBLES, state, LANES + lane);
    DoubleVector u1Low = fromArray(DOUBLES, state, 2 * LANES + lane);
    DoubleVector v1Low = fromArray(DOUBLES, state, 3 * LANES + lane);
    DoubleVector u2Low = fromArray(DOUBLES, state, 4 * LANES + lane);
    DoubleVector v2Low = fromArray(DOUBLES, state, 5 * LANES + lane);
    DoubleVector u3Low = fromArray(DOUBLES, state, 6 * LANES + lane);
    DoubleVector v3Low = fromArray(DOUBLES, state, 7 * LANES + lane);
    DoubleVector u0High = fromArray(DOUBLES, state, lane + HALF);
    DoubleVector v0High = fromArray(DOUBLES, state, LANES + lane + HALF);
    DoubleVector u1High = fromArray(DOUBLES, state, 2 * LANES + lane + HALF);
    DoubleVector v1High = fromArray(DOUBLES, state, 3 * LANES + lane + HALF);
    DoubleVector u2High = fromArray(DOUBLES, state, 4 * LANES + lane + HALF);
    DoubleVector v2High = fromArray(DOUBLES, state, 5 * LANES + lane + HALF);
    DoubleVector u3High = fromArray(DOUBLES, state, 6 * LANES + lane + HALF);
    DoubleVector v3High = fromArray(DOUBLES, state, 7 * LANES + lane + HALF);
    for (int i = 0; i < count; i++, in += step, out += step) {
      FloatVector both = FloatVector.fromArray(FLOATS, from, in);
      DoubleVector x = (DoubleVector) both.convertShape(F2D, DOUBLES, 0);
      DoubleVector y = x.sub(v0Low);
      v0Low = y.fma(a1Of0, u0Low);
      u0Low = y.fma(a2Of0, x);
      x = y.sub(v1Low);
      v1Low = x.fma(a1Of1, u1Low);
      u1Low = x.fma(a2Of1, y);
      y = x.sub(v2Low);
      v2Low = y.fma(a1Of2, u2Low);
      u2Low = y.fma(a2Of2, x);
      x = y.sub(v3Low);
      v3Low = x.fma(a1Of3, u3Low);
      u3Low = x.fma(a2Of3, y);
      FloatVector low = (FloatVector) x.mul(gain).convertShape(D2F, FLOATS, 0);
      x = (DoubleVector) both.rearrange(EXCHANGE_HALVES).convertShape(F2D, DOUBLES, 0);
      y = x.sub(v0High);
      v0High = y.fma(a1Of0, u0High);
      u0High = y.fma(a2Of0, x);
      x = y.sub(v1High);
      v1High = x.fma(a1Of1, u1High);
      u1High = x.fma(a2Of1, y);
      y = x.sub(v2High);
      v2High = y.fma(a1Of2, u2High);
      u2High = y.fma(a2Of2, x);
      x = y.sub(v3High);
      v3High = x.fma(a1Of3, u3High);
      u3High = x.fma(a2Of3, y);
      FloatVector high = (FloatVector) x.mul(gain).convertShape(D2F, FLOATS, 0);
      high.rearrange(EXCHANGE_HALVES).add(low).intoArray(into, out);
    }
    u0Low.intoArray(state, lane);
    v0Low.intoArray(state, LANES + lane);
    u1Low.intoArray(state, 2 * LANES + lane);
    v1Low.intoArray(state, 3 * LANES + lane);
    u2Low.intoArray(state, 4 * LANES + lane);
    v2Low.intoArray(state, 5 * LANES + lane);
    u3Low.intoArray(state, 6 * LANES + lane);
    v3Low.intoArray(state, 7 * LANES + lane);
    u0High.intoArray(state, lane + HALF);
    v0High.intoArray(state, LANES + lane + HALF);
    u1High.intoArray(state, 2 * LANES + lane + HALF);
    v1High.intoArray(state, 3 * LANES + lane + HALF);
    u2High.intoArray(state, 4 * LANES + lane + HALF);
    v2High.intoArray(state, 5 * LANES + lane + HALF);
    u3High.intoArray(state, 6 * LANES + lane + HALF);
    v3High.intoArray(state, 7 * LANES + lane + HALF);
  }

  @Override
  public void interpolate(float[] weights, float[] from, int first, float[] into, int at) {
    for (int lane = 0; lane < POINT; lane += FLOATS.length()) {
      interpolateLanes(weights, from, first * POINT + lane, into, at * POINT + lane);
    }
  }

  /** The outer nodes weigh least and are added first, so that only the last sums round coarsely. */
  private static void interpolateLanes(
      float[] weights, float[] from, int in, float[] into, int out) {
    FloatVector x0 = FloatVector.fromArray(FLOATS, from, in);
    FloatVector x1 = FloatVector.fromArray(FLOATS, from, in + POINT);
    FloatVector x2 = FloatVector.fromArray(FLOATS, from, in + 2 * POINT);
    FloatVector x3 = FloatVector.fromArray(FLOATS, from, in + 3 * POINT);
    FloatVector x4 = FloatVector.fromArray(FLOATS, from, in + 4 * POINT);
    FloatVector x5 = FloatVector.fromArray(FLOATS, from, in + 5 * POINT);
    FloatVector x6 = FloatVector.fromArray(FLOATS, from, in + 6 * POINT);
    FloatVector x7 = FloatVector.fromArray(FLOATS, from, in + 7 * POINT);
    FloatVector x8 = FloatVector.fromArray(FLOATS, from, in + 8 * POINT);
    FloatVector x9 = FloatVector.fromArray(FLOATS, from, in + 9 * POINT);
    FloatVector x10 = FloatVector.fromArray(FLOATS, from, in + 10 * POINT);
    FloatVector x11 = FloatVector.fromArray(FLOATS, from, in + 11 * POINT);
    for (int w = 0; w < weights.length; w += NODES, out += POINT) {
      FloatVector sum = x0.mul(weights[w]);
      sum = x11.fma(FloatVector.broadcast(FLOATS, weights[w + 11]), sum);
      sum = x1.fma(FloatVector.broadcast(FLOATS, weights[w + 1]), sum);
      sum = x10.fma(FloatVector.broadcast(FLOATS, weights[w + 10]), sum);
      sum = x2.fma(FloatVector.broadcast(FLOATS, weights[w + 2]), sum);
      sum = x9.fma(FloatVector.broadcast(FLOATS, weights[w + 9]), sum);
      sum = x3.fma(FloatVector.broadcast(FLOATS, weights[w + 3]), sum);
      sum = x8.fma(FloatVector.broadcast(FLOATS, weights[w + 8]), sum);
      sum = x4.fma(FloatVector.broadcast(FLOATS, weights[w + 4]), sum);
      sum = x7.fma(FloatVector.broadcast(FLOATS, weights[w + 7]), sum);
      sum = x5.fma(FloatVector.broadcast(FLOATS, weights[w + 5]), sum);
      sum = x6.fma(FloatVector.broadcast(FLOATS, weights[w + 6]), sum);
      sum.intoArray(into, out);
    }
  }

  @Override
  public void modulus(float[] x, int xAt, float[] y, int yAt, float scale, int count) {
    FloatVector factor = FloatVector.broadcast(FLOATS, scale);
    for (int i = 0; i < count; i++) {
      for (int lane = 0; lane < LANES; lane += FLOATS.length()) {
        FloatVector a = FloatVector.fromArray(FLOATS, x, (xAt + 2 * i) * LANES + lane);
        FloatVector b = FloatVector.fromArray(FLOATS, y, (yAt + 2 * i) * LANES + lane).mul(factor);
        a.fma(a, b.mul(b)).sqrt().intoArray(x, (xAt + 2 * i) * LANES + lane);
      }
    }
  }

  @Override
  public void leap(double[] powers, double[] sums, float[] x, int first, int count, int direction) {
    for (int part = 0; part < PARTS; part += 2) {
      turn(sums, part * LANES, powers[count * PARTS + part], powers[count * PARTS + part + 1]);
    }
    for (int lane = 0; lane < LANES; lane += FLOATS.length()) {
      weigh(powers, sums, lane, x, first * LANES + lane, count, direction * LANES);
    }
  }

  /** Multiplies the complex sum in two cells by a number. */
  private static void turn(double[] sums, int at, double factorRe, double factorIm) {
    for (int i = at; i < at + LANES; i += HALF) {
      DoubleVector re = fromArray(DOUBLES, sums, i);
      DoubleVector im = fromArray(DOUBLES, sums, i + LANES);
      re.mul(factorRe).sub(im.mul(factorIm)).intoArray(sums, i);
      im.mul(factorRe).add(re.mul(factorIm)).intoArray(sums, i + LANES);
    }
  }

  private static void weigh(
      double[] powers, double[] sums, int lane, float[] x, int in, int count, int step) {
    DoubleVector sum0Low = fromArray(DOUBLES, sums, lane);
    DoubleVector sum1Low = fromArray(DOUBLES, sums, LANES + lane);
    DoubleVector sum2Low = fromArray(DOUBLES, sums, 2 * LANES + lane);
    DoubleVector sum3Low = fromArray(DOUBLES, sums, 3 * LANES + lane);
    DoubleVector sum0High = fromArray(DOUBLES, sums, lane + HALF);
    DoubleVector sum1High = fromArray(DOUBLES, sums, LANES + lane + HALF);
    DoubleVector sum2High = fromArray(DOUBLES, sums, 2 * LANES + lane + HALF);
    DoubleVector sum3High = fromArray(DOUBLES, sums, 3 * LANES + lane + HALF);
    for (int row = (count - 1) * PARTS; row >= 0; row -= PARTS, in += step) {
      FloatVector value = FloatVector.fromArray(FLOATS, x, in);
      DoubleVector low = (DoubleVector) value.convertShape(F2D, DOUBLES, 0);
      DoubleVector high =
          (DoubleVector) value.rearrange(EXCHANGE_HALVES).convertShape(F2D, DOUBLES, 0);
      DoubleVector power = broadcast(DOUBLES, powers[row]);
      sum0Low = low.fma(power, sum0Low);
      sum0High = high.fma(power, sum0High);
      power = broadcast(DOUBLES, powers[row + 1]);
      sum1Low = low.fma(power, sum1Low);
      sum1High = high.fma(power, sum1High);
      power = broadcast(DOUBLES, powers[row + 2]);
      sum2Low = low.fma(power, sum2Low);
      sum2High = high.fma(power, sum2High);
      power = broadcast(DOUBLES, powers[row + 3]);
      sum3Low = low.fma(power, sum3Low);
      sum3High = high.fma(power, sum3High);
    }
    sum0Low.intoArray(sums, lane);
    sum1Low.intoArray(sums, LANES + lane);
    sum2Low.intoArray(sums, 2 * LANES + lane);
    sum3Low.intoArray(sums, 3 * LANES + lane);
    sum0High.intoArray(sums, lane + HALF);
    sum1High.intoArray(sums, LANES + lane + HALF);
    sum2High.intoArray(sums, 2 * LANES + lane + HALF);
    sum3High.intoArray(sums, 3 * LANES + lane + HALF);
  }
}
