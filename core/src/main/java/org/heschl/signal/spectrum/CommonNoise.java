package org.heschl.signal.spectrum;

import java.util.Arrays;
import java.util.List;
import org.heschl.kernel.linalg.MatrixProduct;
import org.heschl.kernel.linalg.MatrixProduct.View;
import org.heschl.kernel.linalg.Multiples;
import org.heschl.parallel.Workers;
import org.heschl.stats.linalg.SymmetricEigen;

/**
 * The noise that channels share, as learnt from frequencies where they have nothing else in common.
 * With Q their covariance there, S = diag(Q)^(-1/2) and u the leading eigenvector of S Q S, the
 * spatial filter makes channels x samples data y into S^-1 (I - u u') S y.
 */
public final class CommonNoise {
  /** So many products are summed in single precision, and then added to the double sums. */
  private static final int DEPTH = 192;

  /** The product's widest tile. */
  private static final int PANEL = 32;

  /** Values are cut into this many tasks whatever the number of threads. */
  private static final int TASKS = 12;

  private final int channels;
  private final int width;

  /** Q on and below its diagonal, in rows of {@code width}. */
  private final double[] covariance;

  /** Starts with no data. */
  CommonNoise(int channels) {
    this.channels = channels;
    width = (channels + PANEL - 1) / PANEL * PANEL;
    covariance = new double[channels * width];
  }

  /** Adds to Q the dot products of the first {@code count} values of each channel's row. */
  void add(float[][] rows, int count, Workers workers) {
    int share = (count + TASKS * DEPTH - 1) / (TASKS * DEPTH) * DEPTH;
    List<double[]> parts =
        workers.map(TASKS, task -> sum(rows, task * share, Math.min(count, (task + 1) * share)));
    parts.forEach(part -> Multiples.add(1, part, covariance));
  }

  private double[] sum(float[][] rows, int from, int to) {
    double[] sums = new double[covariance.length];
    float[] block = new float[channels * DEPTH];
    float[] transposed = new float[DEPTH * PANEL];
    float[] products = new float[channels * PANEL];
    for (int start = from; start < to; start += DEPTH) {
      int depth = Math.min(DEPTH, to - start);
      for (int c = 0; c < channels; c++) {
        System.arraycopy(rows[c], start, block, c * DEPTH, depth);
      }
      for (int left = 0; left < channels; left += PANEL) {
        for (int c = left; c < Math.min(channels, left + PANEL); c++) {
          putColumn(block, c * DEPTH, transposed, c - left);
        }
        Arrays.fill(products, 0);
        MatrixProduct.addFloats(
            channels - left,
            PANEL,
            depth,
            new View<>(block, left * DEPTH, DEPTH),
            new View<>(transposed, 0, PANEL),
            new View<>(products, 0, PANEL));
        addPanel(products, left, sums);
      }
    }
    return sums;
  }

  private static void putColumn(float[] block, int from, float[] transposed, int column) {
    for (int i = 0; i < DEPTH; i++) {
      transposed[i * PANEL + column] = block[from + i];
    }
  }

  private void addPanel(float[] products, int left, double[] sums) {
    for (int row = 0; row < channels - left; row++) {
      int at = (left + row) * width + left;
      for (int column = 0; column < PANEL; column++) {
        sums[at + column] += products[row * PANEL + column];
      }
    }
  }

  /** The filter for some of the channels, given in rising order. */
  public Filter filter(int[] kept) {
    double[] sds = new double[kept.length];
    Arrays.setAll(sds, i -> Math.sqrt(covariance[kept[i] * (width + 1)] + Double.MIN_NORMAL));
    double[][] correlation = new double[kept.length][kept.length];
    for (int i = 0; i < kept.length; i++) {
      for (int j = 0; j <= i; j++) {
        correlation[i][j] = covariance[kept[i] * width + kept[j]] / sds[i] / sds[j];
        correlation[j][i] = correlation[i][j];
      }
    }
    SymmetricEigen.Eigenpairs leading = SymmetricEigen.leading(correlation, 1);
    double[] weights = new double[kept.length];
    double[] pattern = new double[kept.length];
    Arrays.setAll(weights, i -> leading.vectors()[i][0] / sds[i]);
    Arrays.setAll(pattern, i -> leading.vectors()[i][0] * sds[i]);
    return new Filter(weights, pattern, leading.values()[0] / kept.length);
  }

  /**
   * Subtracts one component.
   *
   * @param weights S u, which gives the component
   * @param pattern S^-1 u, how much of it each channel holds
   * @param share of the standardised variance that it explains
   */
  public record Filter(double[] weights, double[] pattern, double share) {
    /** Filters in place anything linear in the channels' samples, shaped [channel][value]. */
    public void apply(double[][] rows) {
      double[] component = new double[rows[0].length];
      for (int c = 0; c < rows.length; c++) {
        Multiples.add(weights[c], rows[c], component);
      }
      for (int c = 0; c < rows.length; c++) {
        Multiples.add(-pattern[c], component, rows[c]);
      }
    }
  }
}
