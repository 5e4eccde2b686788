package org.heschl.kernel.filter;

final class ScalarBiquads implements Biquads {
  @Override
  public void run(double[] c, double[] state, float[] lanes, int first, int count, int direction) {
    for (int lane = 0; lane < LANES; lane++) {
      double x1 = state[lane];
      double x2 = state[LANES + lane];
      double y1 = state[2 * LANES + lane];
      double y2 = state[3 * LANES + lane];
      double z1 = state[4 * LANES + lane];
      double z2 = state[5 * LANES + lane];
      for (int i = 0, at = first * LANES + lane; i < count; i++, at += direction * LANES) {
        double x = lanes[at];
        double y = c[0] * x + c[1] * x1 + c[2] * x2 - c[4] * y2 - c[3] * y1;
        double z = c[5] * y + c[6] * y1 + c[7] * y2 - c[9] * z2 - c[8] * z1;
        lanes[at] = (float) z;
        x2 = x1;
        x1 = x;
        y2 = y1;
        y1 = y;
        z2 = z1;
        z1 = z;
      }
      state[lane] = x1;
      state[LANES + lane] = x2;
      state[2 * LANES + lane] = y1;
      state[3 * LANES + lane] = y2;
      state[4 * LANES + lane] = z1;
      state[5 * LANES + lane] = z2;
    }
  }
}
