package org.heschl.analysis.networks;

/**
 * The centre and the Cholesky factor L of some samples' scatter, Z'Z = L L'. Whitened, the samples
 * are the rows of Q in Z = Q L'. A column that depends on earlier ones is given no weight, where a
 * library's factorisation would fail.
 */
final class Scatter {
  /** A column that keeps less than this share of its scatter is rounding error of the features. */
  private static final double DEPENDENT = 1e-10;

  private final int size;
  private final double[] mean;

  /** L, with 1 over each diagonal element in that element's place. */
  private final double[][] factor;

  /** Takes samples shaped [sample][column], which are not modified. */
  Scatter(double[][] samples) {
    size = samples[0].length;
    mean = mean(samples);
    factor = new double[size][size];
    double[] centred = new double[size];
    for (double[] sample : samples) {
      for (int j = 0; j < size; j++) {
        centred[j] = sample[j] - mean[j];
      }
      addOuterProduct(centred);
    }
    for (int j = 0; j < size; j++) {
      double[] row = factor[j];
      substitute(row, j);
      double rest = row[j] - dot(row, row, j);
      row[j] = rest > DEPENDENT * row[j] ? 1 / Math.sqrt(rest) : 0;
    }
  }

  private void addOuterProduct(double[] x) {
    for (int j = 0; j < size; j++) {
      addScaled(x[j], x, factor[j], j + 1);
    }
  }

  private void substitute(double[] x, int count) {
    for (int j = 0; j < count; j++) {
      x[j] = (x[j] - dot(factor[j], x, j)) * factor[j][j];
    }
  }

  /** The inverse of L times a sample's distance from the centre. */
  double[] whiten(double[] sample) {
    double[] x = sample.clone();
    addScaled(-1, mean, x, size);
    substitute(x, size);
    return x;
  }

  /** The weights on the columns that do what a direction does on whitened samples. */
  double[] weights(double[] direction) {
    double[] x = direction.clone();
    for (int j = size - 1; j >= 0; j--) {
      x[j] *= factor[j][j];
      addScaled(-x[j], factor[j], x, j);
    }
    return x;
  }

  static double[] mean(double[][] samples) {
    double[] mean = new double[samples[0].length];
    for (double[] sample : samples) {
      addScaled(1.0 / samples.length, sample, mean, mean.length);
    }
    return mean;
  }

  static double dot(double[] a, double[] b, int count) {
    double sum = 0;
    for (int j = 0; j < count; j++) {
      sum += a[j] * b[j];
    }
    return sum;
  }

  static void addScaled(double factor, double[] term, double[] sum, int count) {
    for (int j = 0; j < count; j++) {
      sum[j] += factor * term[j];
    }
  }
}
