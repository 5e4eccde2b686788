package org.heschl.analysis.networks;

import org.heschl.kernel.linalg.Multiples;
import org.heschl.kernel.linalg.RowProducts;

/** The sums from which each sample's correlation with a pattern, over some channels, follows. */
final class Trace {
  private final double[] products;
  private final double[] sums;
  private final double[] squares;
  private double patternSum;
  private int size;

  /** A trace over no channel. */
  Trace(int samples) {
    products = new double[samples];
    sums = new double[samples];
    squares = new double[samples];
  }

  /** The trace of each cluster of channels, for the samples in some rows of the features. */
  static Trace[] of(Features features, int[] rows, float[] pattern, int[] clusterOf, int clusters) {
    Trace[] traces = new Trace[clusters];
    for (int cluster = 0; cluster < clusters; cluster++) {
      traces[cluster] = new Trace(rows.length);
    }
    Trace[] traceOf = new Trace[clusterOf.length];
    int width = features.frequencies();
    for (int channel = 0; channel < clusterOf.length; channel++) {
      traceOf[channel] = traces[clusterOf[channel]];
      traceOf[channel].addWeights(pattern, channel * width, width);
    }
    for (int i = 0; i < rows.length; i++) {
      addSample(traceOf, i, features, rows[i], pattern);
    }
    return traces;
  }

  private void addWeights(float[] pattern, int from, int count) {
    for (int j = from; j < from + count; j++) {
      patternSum += pattern[j];
    }
    size += count;
  }

  private static void addSample(
      Trace[] traceOf, int sample, Features features, int row, float[] pattern) {
    int width = features.frequencies();
    for (int channel = 0; channel < traceOf.length; channel++) {
      Trace trace = traceOf[channel];
      int at = features.at(row, channel);
      trace.products[sample] +=
          RowProducts.INSTANCE.dot(features.values(), at, pattern, channel * width, width);
      trace.sums[sample] += features.sum(row, channel);
      trace.squares[sample] += features.sumOfSquares(row, channel);
    }
  }

  /** Takes in the channels of another. */
  void add(Trace other) {
    Multiples.add(1, other.products, products);
    Multiples.add(1, other.sums, sums);
    Multiples.add(1, other.squares, squares);
    patternSum += other.patternSum;
    size += other.size;
  }

  /**
   * Its r^2 with the true labels, or 0 if it is constant. The pattern's own spread scales all
   * samples alike, so it is left out.
   */
  double r2(Labellings.Design design) {
    double origin = correlation(0); // Sums of squares about a sample's value do not cancel.
    double total = 0;
    double totalSquares = 0;
    double signed = 0;
    for (int i = 0; i < sums.length; i++) {
      double value = correlation(i) - origin;
      total += value;
      totalSquares += value * value;
      signed += i < design.countA() ? value : -value;
    }
    double covariance = signed - design.mean() * total;
    double scatter = totalSquares - total * total / sums.length;
    return scatter > 0 ? covariance * covariance / (scatter * design.scatter()) : 0;
  }

  private double correlation(int sample) {
    double spread = Math.sqrt(squares[sample] - sums[sample] * sums[sample] / size);
    return spread > 0 ? (products[sample] - sums[sample] * patternSum / size) / spread : 0;
  }
}
