package org.heschl.stats.discriminant;

import static org.heschl.kernel.linalg.SignPatterns.PANEL;

import java.util.Arrays;
import org.heschl.kernel.linalg.MatrixProduct;
import org.heschl.kernel.linalg.RowProducts;
import org.heschl.kernel.linalg.SignPatterns;
import org.heschl.kernel.linalg.SignedSums;
import org.heschl.stats.Summary;
import org.heschl.stats.discriminant.Labellings.Statistic;
import org.heschl.stats.linalg.Vectors;

/**
 * The least-squares fit of a contrast's labels on the principal components, for all labellings at
 * once. With Z = Q L' and labels y, p = Q'y is the fit in whitened coordinates, and R^2 is p'p over
 * the labels' scatter. Threads may share it.
 *
 * <p>Pearson's r of a sample x with a pattern V b is, but for a factor that all samples share, (x -
 * mean x) V b / sd x. So with T = (x - mean x) V / sd x, whitened as Z is, a fit's trace is T p.
 * Its r^2 with the labels is (p'T'y)^2 / p'T'Tp over their scatter, and no trace is ever written
 * out.
 *
 * <p>Against rest, R^2 cannot be tested by swapping a trial with its rest. A rest is longer than a
 * window and so varies less, which makes R^2 too large for the true labels alone. The statistic is
 * then the sum over the components of z^2, where z is the sum of the trials' differences over the
 * root of their squares' sum. No swap changes that root.
 */
public final class Discriminant {
  /**
   * The fits of one window.
   *
   * @param pattern the true labels' weights on the features, of length 1
   * @param activation each feature's covariance with the discriminant's standardised output: what
   *     the weights pick up, as against what they cancel (Haufe et al. 2014, NeuroImage 87:96)
   * @param tested R^2 or, against rest, the statistic that stands for it
   * @param traceR2 of the labels with the samples' correlations with that labelling's own pattern
   */
  @SuppressWarnings("ArrayRecordComponent")
  public record Fit(
      float[] pattern, float[] activation, double r2, Statistic tested, Statistic traceR2) {}

  private final Components principal;
  private final int components;
  private final Samples samples;
  private final Labellings labellings;
  private final SignPatterns labels;

  /** That of a contrast's samples, on the first so many components. */
  public Discriminant(
      Components principal, int components, Samples samples, Labellings labellings) {
    this.principal = principal;
    this.components = components;
    this.samples = samples;
    this.labellings = labellings;
    labels = new SignPatterns(labellings.of(samples.design()), 0, samples.count());
  }

  /** The statistic against rest, for each labelling. */
  private double[] pairedLengths(double[][] scores) {
    int pairs = samples.a().count();
    SignedSums sums = new SignedSums(scores.length, components);
    double[] differences = new double[pairs];
    for (int k = 0; k < components; k++) {
      for (int i = 0; i < pairs; i++) {
        differences[i] = scores[i][k] - scores[pairs + i][k];
      }
      double root = Math.sqrt(Vectors.dot(differences, differences, pairs));
      for (int i = 0; i < pairs && root > 0; i++) {
        sums.values()[i * sums.stride() + k] = (float) (differences[i] / root);
      }
    }
    sums.tabulate();
    double[] lengths = new double[labels.panelCount() * PANEL];
    float[] products = sums.newPanel();
    for (int panel = 0; panel < labels.panelCount(); panel++) {
      sums.multiply(labels, panel, products);
      for (int at = 0; at < components * PANEL; at++) {
        lengths[panel * PANEL + at % PANEL] += products[at] * products[at];
      }
    }
    return Arrays.copyOf(lengths, labellings.rowCount(samples.design()));
  }

  /** Its {@linkplain Decoding#accuracy accuracy} on held-out samples of a window. */
  public double accuracy(int window, int folds) {
    return Decoding.accuracy(
        principal.scores(samples.rows(window), components), samples.a().count(), folds);
  }

  /** Fits all samples of a window. */
  public Fit fit(int window) {
    int[] rows = samples.rows(window);
    double[][] scores = principal.scores(rows, components);
    Scatter scatter = new Scatter(scores);
    double[][] traces = principal.correlationScores(rows, components);
    double[] meanTrace = Scatter.mean(traces);
    SignedSums sums = new SignedSums(rows.length, 2 * components); // A row holds Q, then T.
    float[] transposed = new float[components * rows.length]; // T'
    for (int i = 0; i < rows.length; i++) {
      put(i, scatter.whiten(scores[i]), scatter.whiten(traces[i], meanTrace), sums, transposed);
    }
    sums.tabulate();
    float[] gram = new float[components * components];
    MatrixProduct.addFloats(
        components,
        components,
        rows.length,
        new MatrixProduct.View<>(transposed, 0, rows.length),
        new MatrixProduct.View<>(sums.values(), components, sums.stride()),
        new MatrixProduct.View<>(gram, 0, components));
    double[] r2 = new double[labellings.rowCount(samples.design())];
    double[] traceR2 = new double[r2.length];
    float[] products = sums.newPanel(); // For a panel of labellings, Q'y and then T'y.
    float[] images = new float[components * PANEL]; // For the same panel, T'Tp.
    for (int panel = 0; panel < labels.panelCount(); panel++) {
      sums.multiply(labels, panel, products);
      Arrays.fill(images, 0);
      MatrixProduct.add(components, PANEL, components, gram, products, images);
      for (int l = panel * PANEL; l < Math.min(r2.length, (panel + 1) * PANEL); l++) {
        evaluate(l, products, images, r2, traceR2);
      }
    }
    double[] weights = scatter.direction(Scatter.mean(Arrays.copyOf(scores, samples.a().count())));
    return new Fit(
        pattern(weights),
        activation(rows, scores, weights),
        r2[0],
        labellings.statistic(samples.design().paired() ? pairedLengths(scores) : r2),
        labellings.statistic(traceR2));
  }

  private void put(int sample, double[] q, double[] t, SignedSums sums, float[] transposed) {
    float[] values = sums.values();
    int at = sample * sums.stride();
    int count = samples.count();
    for (int k = 0; k < components; k++) {
      values[at + k] = (float) q[k];
      values[at + components + k] = (float) t[k];
      transposed[k * count + sample] = (float) t[k];
    }
  }

  private void evaluate(int row, float[] products, float[] images, double[] r2, double[] traceR2) {
    double squares = 0;
    double covariance = 0;
    double variance = 0;
    for (int at = row % PANEL; at < images.length; at += PANEL) {
      double fit = products[at];
      squares += fit * fit;
      covariance += fit * products[images.length + at];
      variance += fit * images[at];
    }
    double scatter = samples.design().scatter();
    r2[row] = Math.min(1, squares / scatter);
    traceR2[row] = variance > 0 ? covariance * covariance / (variance * scatter) : 0;
  }

  private float[] activation(int[] rows, double[][] scores, double[] weights) {
    double[] outputs =
        Arrays.stream(scores).mapToDouble(x -> Vectors.dot(weights, x, components)).toArray();
    double mean = Summary.mean(outputs);
    double sd = Summary.sd(outputs);
    Features features = principal.features();
    float[] activation = new float[features.columns()];
    for (int i = 0; i < rows.length && sd > 0; i++) {
      float share = (float) ((outputs[i] - mean) / sd / (rows.length - 1));
      RowProducts.INSTANCE.addScaled(share, features.values(), features.at(rows[i], 0), activation);
    }
    return activation;
  }

  private float[] pattern(double[] weights) {
    float[][] axes = principal.axes();
    float[] pattern = new float[axes[0].length];
    double length =
        Math.max(Double.MIN_NORMAL, Math.sqrt(Vectors.dot(weights, weights, components)));
    for (int k = components - 1; k >= 0; k--) {
      RowProducts.INSTANCE.addScaled((float) (weights[k] / length), axes[k], 0, pattern);
    }
    return pattern;
  }
}
