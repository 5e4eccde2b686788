package org.heschl.source;

import java.util.Arrays;
import java.util.List;
import org.heschl.parallel.Workers;
import org.heschl.recording.Span;
import org.heschl.signal.Breaks;
import org.heschl.stats.linalg.Matrix;

/**
 * Internal. Filtered sensors.
 *
 * @param samples shaped [sensor][sample]
 * @param breaks where any of them is unusable
 */
public record SensorSignals(float[][] samples, double rateHz, Breaks breaks) {
  private static final int BLOCK_SAMPLES = 192;

  /** Partial sums are taken over the same blocks for any number of threads. */
  private static final int PARTS = 8;

  /** The covariance over the usable samples, with divisor n - 1. */
  public Matrix covariance(Workers workers) {
    List<Span> blocks = breaks.cleanPieces(BLOCK_SAMPLES);
    int n = samples.length;
    Matrix lower = new Matrix(n + 1, n + 1);
    workers.map(PARTS, part -> products(blocks, part)).forEach(lower::add);
    Matrix sums = lower.mirrored();
    long count = breaks.cleanSamples();
    return Matrix.of(
        n, n, (i, j) -> (sums.at(i, j) - sums.at(n, i) * sums.at(n, j) / count) / (count - 1));
  }

  /** A last signal of ones gives each sensor's plain sum among the products. */
  private Matrix products(List<Span> blocks, int part) {
    int n = samples.length;
    Matrix products = new Matrix(n + 1, n + 1);
    Matrix x = new Matrix(n + 1, BLOCK_SAMPLES);
    Matrix turned = new Matrix(BLOCK_SAMPLES, n + 1);
    for (int b = part; b < blocks.size(); b += PARTS) {
      int count = (int) blocks.get(b).length();
      if (count < BLOCK_SAMPLES) {
        Arrays.fill(x.values(), 0);
      }
      for (int c = 0; c < n; c++) {
        copy(samples[c], (int) blocks.get(b).start(), x.values(), c * BLOCK_SAMPLES, count);
      }
      Arrays.fill(x.values(), n * BLOCK_SAMPLES, n * BLOCK_SAMPLES + count, 1);
      x.transposeInto(turned);
      products.addLowerSquare(x, turned);
    }
    return products;
  }

  private static void copy(float[] from, int start, double[] into, int at, int count) {
    for (int i = 0; i < count; i++) {
      into[at + i] = from[start + i];
    }
  }
}
