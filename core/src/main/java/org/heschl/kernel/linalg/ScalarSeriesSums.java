package org.heschl.kernel.linalg;

import java.util.Arrays;

public final class ScalarSeriesSums implements SeriesSums {
  @Override
  public double dot(double[] a, int aAt, double[] b, int bAt, int count) {
    // Two sums, since one alone would wait for each addition.
    double even = 0;
    double odd = 0;
    int t = 0;
    for (; t < count - 1; t += 2) {
      even += a[aAt + t] * b[bAt + t];
      odd += a[aAt + t + 1] * b[bAt + t + 1];
    }
    return even + odd + (t < count ? a[aAt + t] * b[bAt + t] : 0);
  }

  @Override
  public void convolve(
      double constant, double[] taps, double[] x, int from, int to, double[] into) {
    Arrays.fill(into, from, to, constant);
    for (int k = 0; k < taps.length; k++) {
      for (int t = from; t < to; t++) {
        into[t] += taps[k] * x[t - k];
      }
    }
  }
}
