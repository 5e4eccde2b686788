package org.heschl.analysis.networks;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.heschl.analysis.networks.NetworkResult.Network;
import org.heschl.kernel.linalg.MatrixProduct;
import org.heschl.stats.cluster.AffinityPropagation;

/**
 * The published way from a discriminant's pattern to a network: electrodes are clustered by the
 * shape of their weights, and clusters are merged, best first, until they separate the sides. It is
 * the work space of one thread.
 */
final class StepwiseSearch {
  private final Features features;
  private final double alpha;
  private final AffinityPropagation clustering;

  /** Each channel's weights, centred and of length 1, shaped [channel][frequency]. */
  private final float[] units;

  private final float[] transposed;
  private final float[] correlations;

  StepwiseSearch(Features features, double alpha) {
    this.features = features;
    this.alpha = alpha;
    clustering = new AffinityPropagation(features.channels());
    units = new float[features.channels() * features.frequencies()];
    transposed = new float[units.length];
    correlations = new float[features.channels() * features.channels()];
  }

  /** Finds the network of the samples in these rows of the features. */
  Network search(int[] rows, Labellings.Design design, Discriminant.Fit fit) {
    correlate(fit.pattern());
    AffinityPropagation.Clusters clusters = clustering.cluster(correlations);
    Trace[] traces =
        Trace.of(features, rows, fit.pattern(), clusters.labels(), clusters.exemplars().length);
    double[] alone = Arrays.stream(traces).mapToDouble(trace -> trace.r2(design)).toArray();
    int[] order =
        IntStream.range(0, traces.length)
            .boxed()
            .sorted(Comparator.comparingDouble(cluster -> -alone[cluster]))
            .mapToInt(Integer::intValue)
            .toArray();
    int[] numbers = new int[order.length];
    int[] exemplars = new int[order.length];
    double[] clusterR2 = new double[order.length];
    double[] merged = new double[order.length];
    Trace union = new Trace(rows.length);
    for (int rank = 0; rank < order.length; rank++) {
      numbers[order[rank]] = rank + 1;
      exemplars[rank] = clusters.exemplars()[order[rank]];
      clusterR2[rank] = alone[order[rank]];
      union.add(traces[order[rank]]);
      merged[rank] = union.r2(design);
    }
    int[] numberOf = new int[features.channels()];
    Arrays.setAll(numberOf, channel -> numbers[clusters.labels()[channel]]);
    int last = lastMerged(merged, fit.traceR2());
    return new Network(
        fit.pattern(),
        numberOf,
        exemplars,
        clusterR2,
        clusters.converged(),
        last + 1,
        merged[last],
        PValues.p(merged[last], fit.traceR2()));
  }

  /** The first union that is significant; if there is none, the one with the largest r^2. */
  private int lastMerged(double[] merged, double[] nullR2) {
    int best = 0;
    for (int rank = 0; rank < merged.length; rank++) {
      if (PValues.p(merged[rank], nullR2) < alpha) {
        return rank;
      }
      best = merged[rank] > merged[best] ? rank : best;
    }
    return best;
  }

  /** Pearson's r between the channels' weights; 0 for a channel whose weights are all alike. */
  private void correlate(float[] pattern) {
    int channels = features.channels();
    for (int c = 0; c < channels; c++) {
      putUnit(pattern, c);
    }
    Arrays.fill(correlations, 0);
    MatrixProduct.add(channels, channels, features.frequencies(), units, transposed, correlations);
  }

  private void putUnit(float[] pattern, int channel) {
    int width = features.frequencies();
    int at = channel * width;
    double sum = 0;
    double squares = 0;
    for (int f = 0; f < width; f++) {
      double offset = (double) pattern[at + f] - pattern[at];
      sum += offset;
      squares += offset * offset;
    }
    double mean = pattern[at] + sum / width;
    double scale = squares > 0 ? 1 / Math.sqrt(squares - sum * sum / width) : 0;
    for (int f = 0; f < width; f++) {
      units[at + f] = (float) ((pattern[at + f] - mean) * scale);
      transposed[f * features.channels() + channel] = units[at + f];
    }
  }
}
