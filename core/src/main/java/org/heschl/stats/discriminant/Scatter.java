package org.heschl.stats.discriminant;

import org.heschl.kernel.linalg.Multiples;
import org.heschl.stats.linalg.Vectors;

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
    double[][] columns = new double[size][samples.length];
    for (int j = 0; j < size; j++) {
      centre(samples, j, columns[j]);
      addRow(j, columns);
    }
  }

  /** Takes a centre and the lower triangle of the scatter about it, and keeps both. */
  Scatter(double[] mean, double[][] scatter) {
    size = mean.length;
    this.mean = mean;
    factor = scatter;
    for (int j = 0; j < size; j++) {
      factorise(j);
    }
  }

  private void centre(double[][] samples, int j, double[] column) {
    for (int i = 0; i < column.length; i++) {
      column[i] = samples[i][j] - mean[j];
    }
  }

  private void addRow(int j, double[][] columns) {
    double[] row = factor[j];
    for (int k = 0; k <= j; k++) {
      row[k] = Vectors.dot(columns[j], columns[k], columns[j].length);
    }
    factorise(j);
  }

  private void factorise(int j) {
    double[] row = factor[j];
    substitute(row, j);
    double rest = row[j] - Vectors.dot(row, row, j);
    row[j] = rest > DEPENDENT * row[j] ? 1 / Math.sqrt(rest) : 0;
  }

  private void substitute(double[] x, int count) {
    for (int j = 0; j < count; j++) {
      x[j] = (x[j] - Vectors.dot(factor[j], x, j)) * factor[j][j];
    }
  }

  /** The inverse of L times a sample's distance from the centre. */
  double[] whiten(double[] sample) {
    return whiten(sample, mean);
  }

  /** The same for its distance from another point. */
  double[] whiten(double[] sample, double[] origin) {
    double[] x = sample.clone();
    Multiples.add(-1, origin, x, size);
    substitute(x, size);
    return x;
  }

  /**
   * Fisher's direction, from the mean of one of two sides: seen from the centre of both, that lies
   * along the difference of their means.
   */
  double[] direction(double[] sideMean) {
    double[] x = whiten(sideMean);
    for (int j = size - 1; j >= 0; j--) {
      x[j] *= factor[j][j];
      Multiples.add(-x[j], factor[j], x, j);
    }
    return x;
  }

  static double[] mean(double[][] samples) {
    double[] mean = new double[samples[0].length];
    for (double[] sample : samples) {
      Multiples.add(1.0 / samples.length, sample, mean);
    }
    return mean;
  }
}
