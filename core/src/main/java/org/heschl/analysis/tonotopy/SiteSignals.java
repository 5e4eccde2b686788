package org.heschl.analysis.tonotopy;

import java.util.Arrays;
import java.util.List;
import org.heschl.kernel.MatrixProduct;
import org.heschl.kernel.MatrixProduct.View;
import org.heschl.recording.Channel;
import org.heschl.signal.Breaks;
import org.jspecify.annotations.Nullable;

/**
 * The filtered signals of the sites. Those of sources are made on demand, some sites and a short
 * span at a time, since all of them together would take ten times the sensors' memory.
 *
 * @param channels those that were used
 * @param samples theirs, shaped [channel][sample]
 * @param inverse shaped [site][channel]; null if the channels are the sites
 * @param shared the breaks of the recording itself
 * @param breaks all of each site's
 * @param projectionCount how many patterns were projected out
 */
record SiteSignals(
    List<Channel> channels,
    float[][] samples,
    float @Nullable [] inverse,
    double rateHz,
    Breaks shared,
    List<Breaks> breaks,
    int projectionCount) {

  /** The most samples in a span: a multiple of 32, and not of a cache's way. */
  static final int SPAN = 480;

  int siteCount() {
    return breaks.size();
  }

  int sampleCount() {
    return samples[0].length;
  }

  /** Reads spans of some sites, for one thread. */
  final class Reader {
    private final int[] sites;
    private final float[] values;
    private final float[] panel;
    private final float[] weights;

    Reader(int[] sites) {
      this.sites = sites.clone();
      this.values = new float[sites.length * SPAN];
      int mixed = inverse == null ? 0 : samples.length;
      this.panel = new float[mixed * SPAN];
      this.weights = new float[sites.length * mixed];
      for (int s = 0; inverse != null && s < sites.length; s++) {
        System.arraycopy(inverse, sites[s] * mixed, weights, s * mixed, mixed);
      }
    }

    /**
     * Reads up to {@link #SPAN} samples, which must exist.
     *
     * @return sample {@code from + i} of site s at {@code s * SPAN + i}; good until the next call
     */
    float[] read(int from, int count) {
      if (inverse == null) {
        for (int s = 0; s < sites.length; s++) {
          System.arraycopy(samples[sites[s]], from, values, s * SPAN, count);
        }
        return values;
      }
      for (int c = 0; c < samples.length; c++) {
        System.arraycopy(samples[c], from, panel, c * SPAN, count);
      }
      Arrays.fill(values, 0);
      MatrixProduct.addFloats(
          sites.length,
          count,
          samples.length,
          new View<>(weights, 0, samples.length),
          new View<>(panel, 0, SPAN),
          new View<>(values, 0, SPAN));
      return values;
    }
  }
}
