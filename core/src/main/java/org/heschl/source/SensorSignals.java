package org.heschl.source;

import java.util.ArrayList;
import java.util.List;
import org.heschl.kernel.Workers;
import org.heschl.recording.Span;
import org.heschl.signal.Breaks;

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

  /** How many samples are usable. */
  public long cleanCount() {
    return samples[0].length - breaks.lostSamples();
  }

  /** The covariance over the usable samples, with divisor n - 1. */
  public Matrix covariance(Workers workers) {
    List<Span> blocks = new ArrayList<>();
    for (Span stretch : breaks.cleanStretches()) {
      for (long from = stretch.start(); from < stretch.end(); from += BLOCK_SAMPLES) {
        blocks.add(new Span(from, Math.min(stretch.end(), from + BLOCK_SAMPLES)));
      }
    }
    int n = samples.length;
    Matrix products = new Matrix(n, n);
    workers.map(PARTS, part -> products(blocks, part)).forEach(products::add);
    double[] sums = new double[n];
    for (int c = 0; c < n; c++) {
      for (Span block : blocks) {
        for (int t = (int) block.start(); t < block.end(); t++) {
          sums[c] += samples[c][t];
        }
      }
    }
    long count = cleanCount();
    return Matrix.of(n, n, (i, j) -> (products.at(i, j) - sums[i] * sums[j] / count) / (count - 1));
  }

  private Matrix products(List<Span> blocks, int part) {
    Matrix products = new Matrix(samples.length, samples.length);
    for (int b = part; b < blocks.size(); b += PARTS) {
      Matrix x = Matrix.ofSamples(samples, (int) blocks.get(b).start(), (int) blocks.get(b).end());
      products.addProduct(x, x.transposed());
    }
    return products;
  }
}
