package org.heschl.kernel;

import static org.heschl.kernel.LaneFft.LANES;
import static org.heschl.kernel.LaneFft.POINT;
import static org.heschl.kernel.VectorLanes.FLOATS;

import jdk.incubator.vector.FloatVector;

final class VectorPointwise implements Pointwise {
  @Override
  public void move(
      float[] from,
      int fromAt,
      int fromStep,
      float[] factors,
      float[] into,
      int intoAt,
      int[] places) {
    for (int i = 0; i < places.length; i++) {
      movePoint(
          from,
          fromAt + i * fromStep,
          factors[2 * i],
          factors[2 * i + 1],
          into,
          intoAt + places[i]);
    }
  }

  private static void movePoint(float[] from, int in, float cos, float sin, float[] into, int out) {
    for (int lane = 0; lane < LANES; lane += FLOATS.length()) {
      FloatVector re = FloatVector.fromArray(FLOATS, from, in + lane);
      FloatVector im = FloatVector.fromArray(FLOATS, from, in + LANES + lane);
      re.mul(cos).sub(im.mul(sin)).intoArray(into, out + lane);
      re.mul(sin).add(im.mul(cos)).intoArray(into, out + LANES + lane);
    }
  }

  @Override
  public void hypotenuse(float[] x, int xAt, float[] y, int yAt, int count) {
    for (int k = 0; k < count * POINT; k += FLOATS.length()) {
      FloatVector a = FloatVector.fromArray(FLOATS, x, xAt + k);
      FloatVector b = FloatVector.fromArray(FLOATS, y, yAt + k);
      a.mul(a).add(b.mul(b)).sqrt().intoArray(x, xAt + k);
    }
  }
}
