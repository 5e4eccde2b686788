package org.heschl.analysis.networks;

import static org.heschl.kernel.linalg.SignPatterns.PANEL;

import java.util.Arrays;
import org.heschl.kernel.linalg.MatrixProduct;
import org.heschl.kernel.linalg.RowProducts;
import org.heschl.kernel.linalg.SignedSums;

/**
 * The least-squares fit of a contrast's labels on the principal components, for all labellings at
 * once. With Z = Q L' and labels y, p = Q'y is the fit in whitened coordinates, and R^2 is p'p over
 * the labels' scatter. It is the work space of one thread.
 *
 * <p>Pearson's r of a sample x with a pattern V b is, but for a factor that all samples share, (x -
 * mean x) V b / sd x. So with T = (x - mean x) V / sd x, whitened as Z is, a fit's trace is T p.
 * Its r^2 with the labels is (p'T'y)^2 / p'T'Tp over their scatter, and no trace is ever written
 * out.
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
  record Fit(float[] pattern, double[] r2, double[] traceR2) {}

  private final Components principal;
  private final Labellings labellings;
  private final int components;

  /** A sample's row holds its Q, then its T. */
  private final SignedSums sums;

  /** T', shaped [component][sample]. */
  private final float[] transposed;

  /** For a panel of labellings, the rows of Q'y, then those of T'y. */
  private final float[] products;

  /** For the same panel, T'Tp. */
  private final float[] images;

  Discriminant(Components principal, Labellings labellings, int components) {
    this.principal = principal;
    this.labellings = labellings;
    this.components = components;
    sums = new SignedSums(labellings.design().count(), 2 * components);
    transposed = new float[components * labellings.design().count()];
    products = sums.newPanel();
    images = new float[components * PANEL];
  }

  /** Fits the samples in these rows of the features, which have these scores. */
  Fit fit(int[] rows, double[][] scores) {
    Scatter scatter = new Scatter(scores);
    double[][] traces = principal.correlationScores(rows, components);
    double[] meanTrace = Scatter.mean(traces);
    for (int i = 0; i < rows.length; i++) {
      put(i, scatter.whiten(scores[i]), scatter.whiten(traces[i], meanTrace));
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
    double[] r2 = new double[labellings.rowCount()];
    double[] traceR2 = new double[r2.length];
    for (int panel = 0; panel < labellings.ofAll().panelCount(); panel++) {
      sums.multiply(labellings.ofAll(), panel, products);
      Arrays.fill(images, 0);
      MatrixProduct.add(components, PANEL, components, gram, products, images);
      for (int l = panel * PANEL; l < Math.min(r2.length, (panel + 1) * PANEL); l++) {
        evaluate(l, r2, traceR2);
      }
    }
    double[] meanA = Scatter.mean(Arrays.copyOf(scores, labellings.design().countA()));
    return new Fit(pattern(scatter.direction(meanA)), r2, labellings.withShuffles(traceR2));
  }

  private void put(int sample, double[] white, double[] trace) {
    float[] values = sums.values();
    int at = sample * sums.stride();
    int samples = transposed.length / components;
    for (int k = 0; k < components; k++) {
      values[at + k] = (float) white[k];
      values[at + components + k] = (float) trace[k];
      transposed[k * samples + sample] = (float) trace[k];
    }
  }

  private void evaluate(int labelling, double[] r2, double[] traceR2) {
    double squares = 0;
    double covariance = 0;
    double variance = 0;
    for (int at = labelling % PANEL; at < images.length; at += PANEL) {
      double fit = products[at];
      squares += fit * fit;
      covariance += fit * products[images.length + at];
      variance += fit * images[at];
    }
    double scatter = labellings.design().scatter();
    r2[labelling] = Math.min(1, squares / scatter);
    traceR2[labelling] = variance > 0 ? covariance * covariance / (variance * scatter) : 0;
  }

  private float[] pattern(double[] weights) {
    float[][] axes = principal.axes();
    float[] pattern = new float[axes[0].length];
    double length =
        Math.max(Double.MIN_NORMAL, Math.sqrt(Scatter.dot(weights, weights, components)));
    for (int k = components - 1; k >= 0; k--) {
      RowProducts.INSTANCE.addScaled((float) (weights[k] / length), axes[k], 0, pattern);
    }
    return pattern;
  }
}
