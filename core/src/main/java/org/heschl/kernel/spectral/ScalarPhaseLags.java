package org.heschl.kernel.spectral;

import java.util.Arrays;

/** The plain formulas of {@link PhaseLags}. */
final class ScalarPhaseLags implements PhaseLags {
  @Override
  public void logSizes(double[][] x, double[][] y, double floor, double[] into) {
    Arrays.fill(into, 1);
    for (int row = 0; row < x.length; row += 2) {
      multiplyBySizes(x[row], x[row + 1], y[row], y[row + 1], floor, into);
    }
    for (int t = 0; t < into.length; t++) {
      into[t] = Math.log(into[t]); // One logarithm serves all bands.
    }
  }

  private static void multiplyBySizes(
      double[] xRe, double[] xIm, double[] yRe, double[] yIm, double floor, double[] products) {
    for (int t = 0; t < products.length; t++) {
      products[t] *= Math.max(Math.abs(yIm[t] * xRe[t] - yRe[t] * xIm[t]), floor);
    }
  }

  @Override
  public void moments(double[][] x, double[][] y, int band, double[] sums) {
    Arrays.fill(sums, 0);
    for (int t = 0; t < x[0].length; t++) {
      double lag = y[2 * band + 1][t] * x[2 * band][t] - y[2 * band][t] * x[2 * band + 1][t];
      sums[0] += lag;
      sums[1] += Math.abs(lag);
      sums[2] += lag * lag;
    }
  }
}
