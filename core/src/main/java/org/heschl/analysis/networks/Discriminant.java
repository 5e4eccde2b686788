package org.heschl.analysis.networks;

import java.util.Arrays;
import org.heschl.kernel.MatrixProduct;
import org.heschl.kernel.MatrixProduct.View;

/**
 * The least-squares fit of a contrast's labels on the principal components, for all labellings at
 * once. With Z = Q L' and the labellings as the unit columns of Y, the columns of Q'Y are the fits
 * in whitened coordinates, and their squared lengths are R^2.
 */
final class Discriminant {
  /**
   * The fits of one window.
   *
   * @param pattern the true labels' weights on the features, of length 1
   * @param r2 for every labelling
   * @param traceR2 for the truth and each shuffle: r^2 of the labels with the samples' correlations
   *     with that labelling's own pattern
   */
  @SuppressWarnings("ArrayRecordComponent")
  record Fit(double[] pattern, double[] r2, double[] traceR2) {}

  private final Features features;
  private final Labellings labellings;
  private final int components;
  private final double[] axisSums;

  Discriminant(Features features, Labellings labellings, int components) {
    this.features = features;
    this.labellings = labellings;
    this.components = components;
    axisSums =
        Arrays.stream(features.axes(), 0, components)
            .mapToDouble(axis -> Arrays.stream(axis).sum())
            .toArray();
  }

  /** Fits the samples in these rows of the features. */
  Fit fit(int[] rows) {
    double[][] scores = features.scores(rows, components);
    Scatter scatter = new Scatter(scores);
    int count = labellings.rowCount();
    double[] fits = timesLabels(whitened(scores, scatter), count);
    double[] truth = new double[components];
    Arrays.setAll(truth, k -> fits[k * count]);
    return new Fit(
        pattern(scatter.weights(truth)),
        columnProducts(fits, fits, count),
        traceR2(whitened(correlationScores(rows, scores), scatter), fits));
  }

  private double[] pattern(double[] weights) {
    double[] pattern = new double[features.axes()[0].length];
    double length =
        Math.max(Double.MIN_NORMAL, Math.sqrt(Scatter.dot(weights, weights, components)));
    for (int k = 0; k < components; k++) {
      Scatter.addScaled(weights[k] / length, features.axes()[k], pattern, pattern.length);
    }
    return pattern;
  }

  /**
   * Pearson's r of a sample x with a pattern V b is, but for a factor that all samples share, (x -
   * mean x) V b / sd x. This gives T = (x - mean x) V / sd x, so a trace is T b for any b.
   */
  private double[][] correlationScores(int[] rows, double[][] scores) {
    double size = (double) features.channels() * features.frequencies();
    double[][] correlations = new double[rows.length][components];
    for (int i = 0; i < rows.length; i++) {
      double sum = 0;
      double squares = 0;
      for (int c = 0; c < features.channels(); c++) {
        sum += features.sum(rows[i], c);
        squares += features.sumOfSquares(rows[i], c);
      }
      double spread = Math.sqrt(squares / size - sum * sum / (size * size));
      for (int k = 0; k < components && spread > 0; k++) {
        correlations[i][k] = (scores[i][k] - sum / size * axisSums[k]) / spread;
      }
    }
    return correlations;
  }

  /** Whitened samples, centred. */
  private double[][] whitened(double[][] samples, Scatter scatter) {
    double[][] white = Arrays.stream(samples).map(scatter::whiten).toArray(double[][]::new);
    double[] mean = Scatter.mean(white);
    for (double[] sample : white) {
      Scatter.addScaled(-1, mean, sample, components);
    }
    return white;
  }

  /** For a fit p and its labels y, r^2 = (p'T'y)^2 / p'T'Tp: no trace is ever written out. */
  private double[] traceR2(double[][] traces, double[] fits) {
    int count = 1 + labellings.draws();
    double[] gram = new double[components * components];
    double[] flat = new double[traces.length * components];
    for (int i = 0; i < traces.length; i++) {
      System.arraycopy(traces[i], 0, flat, i * components, components);
    }
    MatrixProduct.add(components, components, traces.length, transposed(traces), flat, gram);
    double[] covariances = columnProducts(fits, timesLabels(traces, count), count);
    double[] variances = columnProducts(fits, times(gram, components, fits, count), count);
    double[] r2 = new double[count];
    Arrays.setAll(r2, l -> variances[l] > 0 ? covariances[l] * covariances[l] / variances[l] : 0);
    return r2;
  }

  /** X'Y for the first {@code count} labellings. */
  private double[] timesLabels(double[][] samples, int count) {
    return times(transposed(samples), samples.length, labellings.columns(), count);
  }

  /** A matrix with a row for each component, times some columns of one with all labellings. */
  private double[] times(double[] left, int depth, double[] right, int count) {
    double[] product = new double[components * count];
    MatrixProduct.addDoubles(
        components,
        count,
        depth,
        new View<>(left, 0, depth),
        new View<>(right, 0, labellings.rowCount()),
        new View<>(product, 0, count));
    return product;
  }

  private double[] transposed(double[][] samples) {
    double[] flat = new double[components * samples.length];
    for (int i = 0; i < samples.length; i++) {
      for (int k = 0; k < components; k++) {
        flat[k * samples.length + i] = samples[i][k];
      }
    }
    return flat;
  }

  /** The dot product of each fit with the same column of a matrix that has {@code count}. */
  private double[] columnProducts(double[] fits, double[] other, int count) {
    double[] sums = new double[count];
    for (int k = 0; k < components; k++) {
      addProducts(fits, k * labellings.rowCount(), other, k * count, sums);
    }
    return sums;
  }

  private static void addProducts(double[] a, int aAt, double[] b, int bAt, double[] sums) {
    for (int l = 0; l < sums.length; l++) {
      sums[l] += a[aAt + l] * b[bAt + l];
    }
  }
}
