package org.heschl.kernel.filter;

import static org.heschl.kernel.fft.LaneFft.LANES;
import static org.heschl.kernel.fft.LaneFft.POINT;

final class ScalarLaneFilters implements LaneFilters {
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
    for (int lane = 0; lane < LANES; lane++) {
      double u0 = state[lane];
      double v0 = state[LANES + lane];
      double u1 = state[2 * LANES + lane];
      double v1 = state[3 * LANES + lane];
      double u2 = state[4 * LANES + lane];
      double v2 = state[5 * LANES + lane];
      double u3 = state[6 * LANES + lane];
      double v3 = state[7 * LANES + lane];
      for (int i = 0; i < count; i++) {
        double x = from[(fromAt + i * direction) * LANES + lane];
        double y0 = x - v0;
        v0 = u0 + design[0] * y0;
        u0 = x + design[1] * y0;
        double y1 = y0 - v1;
        v1 = u1 + design[2] * y1;
        u1 = y0 + design[3] * y1;
        double y2 = y1 - v2;
        v2 = u2 + design[4] * y2;
        u2 = y1 + design[5] * y2;
        double y3 = y2 - v3;
        v3 = u3 + design[6] * y3;
        u3 = y2 + design[7] * y3;
        into[(intoAt + i * direction) * LANES + lane] = (float) (y3 * design[8]);
      }
      state[lane] = u0;
      state[LANES + lane] = v0;
      state[2 * LANES + lane] = u1;
      state[3 * LANES + lane] = v1;
      state[4 * LANES + lane] = u2;
      state[5 * LANES + lane] = v2;
      state[6 * LANES + lane] = u3;
      state[7 * LANES + lane] = v3;
    }
  }

  @Override
  public void interpolate(float[] weights, float[] from, int first, float[] into, int at) {
    for (int p = 0; p < weights.length / NODES; p++) {
      for (int lane = 0; lane < POINT; lane++) {
        float sum = 0;
        for (int n = 0; n < NODES; n++) {
          sum += weights[p * NODES + n] * from[(first + n) * POINT + lane];
        }
        into[(at + p) * POINT + lane] = sum;
      }
    }
  }

  @Override
  public void modulus(float[] x, int xAt, float[] y, int yAt, float scale, int count) {
    for (int i = 0; i < count; i++) {
      for (int lane = 0; lane < LANES; lane++) {
        float a = x[(xAt + 2 * i) * LANES + lane];
        float b = y[(yAt + 2 * i) * LANES + lane] * scale;
        x[(xAt + 2 * i) * LANES + lane] = (float) Math.sqrt(a * a + b * b);
      }
    }
  }

  @Override
  public void leap(double[] powers, double[] sums, float[] x, int first, int count, int direction) {
    int all = count * PARTS;
    for (int lane = 0; lane < LANES; lane++) {
      double sum0 = powers[all] * sums[lane] - powers[all + 1] * sums[LANES + lane];
      double sum1 = powers[all] * sums[LANES + lane] + powers[all + 1] * sums[lane];
      double sum2 =
          powers[all + 2] * sums[2 * LANES + lane] - powers[all + 3] * sums[3 * LANES + lane];
      double sum3 =
          powers[all + 2] * sums[3 * LANES + lane] + powers[all + 3] * sums[2 * LANES + lane];
      for (int i = 0, row = all - PARTS; i < count; i++, row -= PARTS) {
        double value = x[(first + i * direction) * LANES + lane];
        sum0 += powers[row] * value;
        sum1 += powers[row + 1] * value;
        sum2 += powers[row + 2] * value;
        sum3 += powers[row + 3] * value;
      }
      sums[lane] = sum0;
      sums[LANES + lane] = sum1;
      sums[2 * LANES + lane] = sum2;
      sums[3 * LANES + lane] = sum3;
    }
  }
}
