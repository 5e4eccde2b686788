package org.heschl.kernel;

import static org.heschl.kernel.LaneFft.LANES;
import static org.heschl.kernel.LaneFft.POINT;

final class ScalarPointwise implements Pointwise {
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
      int in = fromAt + i * fromStep;
      int out = intoAt + places[i];
      float cos = factors[2 * i];
      float sin = factors[2 * i + 1];
      for (int lane = 0; lane < LANES; lane++) {
        float re = from[in + lane];
        float im = from[in + LANES + lane];
        into[out + lane] = re * cos - im * sin;
        into[out + LANES + lane] = re * sin + im * cos;
      }
    }
  }

  @Override
  public void hypotenuse(float[] x, int xAt, float[] y, int yAt, int count) {
    for (int k = 0; k < count * POINT; k++) {
      x[xAt + k] = (float) Math.sqrt(x[xAt + k] * x[xAt + k] + y[yAt + k] * y[yAt + k]);
    }
  }
}
