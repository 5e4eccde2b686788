package org.heschl.analysis.networks;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.heschl.analysis.networks.NetworkResult.Network;
import org.heschl.kernel.MatrixProduct;
import org.heschl.kernel.RowProducts;
import org.heschl.stats.AffinityPropagation;
import org.heschl.stats.Summary;

/**
 * The published way from a discriminant's pattern to a network: electrodes are clustered by the
 * shape of their weights, and clusters are merged, best first, until they separate the sides.
 */
final class StepwiseSearch {
  private final Features features;
  private final Labellings labellings;
  private final double alpha;

  StepwiseSearch(Features features, Labellings labellings, double alpha) {
    this.features = features;
    this.labellings = labellings;
    this.alpha = alpha;
  }

  /** Finds the network of the samples in these rows of the features. */
  Network search(int[] rows, Discriminant.Fit fit) {
    AffinityPropagation.Clusters clusters = AffinityPropagation.of(correlations(fit.pattern()));
    float[] pattern = new float[fit.pattern().length];
    for (int j = 0; j < pattern.length; j++) {
      pattern[j] = (float) fit.pattern()[j];
    }
    Trace[] traces = new Trace[clusters.exemplars().length];
    Arrays.setAll(traces, cluster -> new Trace(rows.length));
    for (int channel = 0; channel < features.channels(); channel++) {
      traces[clusters.labels()[channel]].addWeights(pattern, channel);
    }
    for (int i = 0; i < rows.length; i++) {
      for (int channel = 0; channel < features.channels(); channel++) {
        traces[clusters.labels()[channel]].addSample(i, rows[i], pattern, channel);
      }
    }
    double[] alone = Arrays.stream(traces).mapToDouble(Trace::r2).toArray();
    int[] order =
        IntStream.range(0, traces.length)
            .boxed()
            .sorted(Comparator.comparingDouble(cluster -> -alone[cluster]))
            .mapToInt(Integer::intValue)
            .toArray();
    int[] numbers = new int[order.length];
    double[] merged = new double[order.length];
    Trace union = new Trace(rows.length);
    for (int rank = 0; rank < order.length; rank++) {
      numbers[order[rank]] = rank + 1;
      union.add(traces[order[rank]]);
      merged[rank] = union.r2();
    }
    int last = lastMerged(merged, fit.traceR2());
    return new Network(
        pattern,
        Arrays.stream(clusters.labels()).map(cluster -> numbers[cluster]).toArray(),
        Arrays.stream(order).map(cluster -> clusters.exemplars()[cluster]).toArray(),
        Arrays.stream(order).mapToDouble(cluster -> alone[cluster]).toArray(),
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
  private double[][] correlations(double[] pattern) {
    int channels = features.channels();
    int width = features.frequencies();
    double[] units = new double[pattern.length];
    double[] transposed = new double[pattern.length];
    for (int c = 0; c < channels; c++) {
      double[] unit = centredUnit(Arrays.copyOfRange(pattern, c * width, (c + 1) * width));
      for (int f = 0; f < width; f++) {
        units[c * width + f] = unit[f];
        transposed[f * channels + c] = unit[f];
      }
    }
    double[] flat = new double[channels * channels];
    MatrixProduct.add(channels, channels, width, units, transposed, flat);
    double[][] correlations = new double[channels][];
    Arrays.setAll(correlations, c -> Arrays.copyOfRange(flat, c * channels, (c + 1) * channels));
    return correlations;
  }

  /** Centres values in place and scales them to length 1, unless they are all alike. */
  private static double[] centredUnit(double[] values) {
    double mean = Summary.mean(values);
    for (int i = 0; i < values.length; i++) {
      values[i] -= mean;
    }
    double length = Math.sqrt(Scatter.dot(values, values, values.length));
    for (int i = 0; i < values.length && length > 0; i++) {
      values[i] /= length;
    }
    return values;
  }

  /**
   * The sums from which each sample's correlation with the pattern, over some channels, follows.
   */
  private final class Trace {
    private final double[] products;
    private final double[] sums;
    private final double[] squares;
    private double patternSum;
    private int size;

    Trace(int samples) {
      products = new double[samples];
      sums = new double[samples];
      squares = new double[samples];
    }

    void addSample(int sample, int row, float[] pattern, int channel) {
      int width = features.frequencies();
      int at = features.at(row, channel);
      products[sample] +=
          RowProducts.INSTANCE.dot(features.values(), at, pattern, channel * width, width);
      sums[sample] += features.sum(row, channel);
      squares[sample] += features.sumOfSquares(row, channel);
    }

    void addWeights(float[] pattern, int channel) {
      int width = features.frequencies();
      for (int f = 0; f < width; f++) {
        patternSum += pattern[channel * width + f];
      }
      size += width;
    }

    void add(Trace other) {
      Scatter.addScaled(1, other.products, products, products.length);
      Scatter.addScaled(1, other.sums, sums, sums.length);
      Scatter.addScaled(1, other.squares, squares, squares.length);
      patternSum += other.patternSum;
      size += other.size;
    }

    /**
     * With the true labels. The pattern's own spread scales all samples alike, so it is left out.
     */
    double r2() {
      double[] trace = new double[sums.length];
      for (int i = 0; i < trace.length; i++) {
        double spread = Math.sqrt(squares[i] - sums[i] * sums[i] / size);
        trace[i] = spread > 0 ? (products[i] - sums[i] * patternSum / size) / spread : 0;
      }
      double[] labels = new double[trace.length];
      Arrays.setAll(labels, i -> labellings.value(0, i));
      double r = Summary.correlation(trace, labels);
      return Double.isNaN(r) ? 0 : r * r;
    }
  }
}
