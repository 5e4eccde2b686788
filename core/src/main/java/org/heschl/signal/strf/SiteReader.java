package org.heschl.signal.strf;

import java.util.Arrays;
import java.util.Optional;
import org.heschl.kernel.linalg.MatrixProduct;
import org.heschl.kernel.linalg.MatrixProduct.View;
import org.heschl.stats.linalg.LowRank;
import org.heschl.stats.linalg.Matrix;

/**
 * Gives spans of some sites' signals to one thread. A source is its row of the inverse times the
 * sensors; where the rows have a {@link LowRank} form, the sensors are first mixed into its basis.
 */
final class SiteReader {
  /** The most samples in a span: a multiple of 32, and not of a cache's way. */
  static final int SPAN = 480;

  /** The most sites that are read at once, whose span stays in the second-level cache. */
  static final int SITES = 96;

  /** A filtered signal's size shows in one sample out of so many. */
  private static final int STRIDE = 251;

  private final float[][] samples;
  private final int[] sites;
  private final boolean mixes;

  /** Shaped [site][row of {@link #mixed}]. */
  private final float[] weights;

  /** Shaped [row of {@link #mixed}][sensor]; empty where those rows are the sensors. */
  private final float[] basis;

  private final float[] sensors;
  private final float[] mixed;
  private final float[] values = new float[SITES * SPAN];
  private int from;
  private int count;

  SiteReader(SiteSignals signals, int[] sites) {
    this.samples = signals.samples();
    this.sites = sites.clone();
    Matrix inverse = signals.mixing();
    mixes = inverse != null;
    Matrix rows =
        inverse == null
            ? new Matrix(0, 0)
            : Matrix.of(sites.length, samples.length, (s, c) -> inverse.at(sites[s], c));
    Optional<LowRank> thin =
        mixes
            ? LowRank.of(rows, Arrays.stream(samples).mapToDouble(SiteReader::size).toArray())
            : Optional.empty();
    weights = thin.map(LowRank::mixtures).orElse(rows).singles();
    basis = thin.map(factors -> factors.basis().singles()).orElse(new float[0]);
    sensors = new float[rows.columns() * SPAN];
    mixed = thin.map(factors -> new float[factors.basis().rows() * SPAN]).orElse(sensors);
  }

  /** Moves to a span of up to {@link #SPAN} samples, which must exist. */
  void moveTo(int from, int count) {
    this.from = from;
    this.count = count;
    for (int c = 0; mixes && c < samples.length; c++) {
      System.arraycopy(samples[c], from, sensors, c * SPAN, count);
    }
    if (basis.length > 0) {
      multiply(basis, 0, mixed.length / SPAN, sensors, mixed);
    }
  }

  /**
   * Reads the span of up to {@link #SITES} of this reader's sites.
   *
   * @return sample i of site {@code first + s} at {@code s * SPAN + i}; good until the next call
   */
  float[] read(int first, int end) {
    if (mixes) {
      multiply(weights, first, end, mixed, values);
    } else {
      for (int s = first; s < end; s++) {
        System.arraycopy(samples[sites[s]], from, values, (s - first) * SPAN, count);
      }
    }
    return values;
  }

  /** Mixes signals by some rows of a matrix. */
  private void multiply(float[] matrix, int first, int end, float[] signals, float[] into) {
    int depth = signals.length / SPAN;
    Arrays.fill(into, 0);
    MatrixProduct.addFloats(
        end - first,
        count,
        depth,
        new View<>(matrix, first * depth, depth),
        new View<>(signals, 0, SPAN),
        new View<>(into, 0, SPAN));
  }

  private static double size(float[] signal) {
    double size = Float.MIN_NORMAL;
    for (int t = 0; t < signal.length; t += STRIDE) {
      size += Math.abs(signal[t]);
    }
    return size;
  }
}
