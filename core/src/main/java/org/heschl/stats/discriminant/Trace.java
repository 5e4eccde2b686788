package org.heschl.stats.discriminant;

import java.util.Arrays;
import org.heschl.kernel.linalg.Multiples;
import org.heschl.kernel.linalg.RowProducts;
import org.heschl.stats.Summary;

/** The sums from which each sample's correlation with a pattern, over some channels, follows. */
public final class Trace {
  private final int countA;
  private final double[] products;
  private final double[] sums;
  private final double[] squares;
  private double patternSum;
  private int size;

  /** A trace over no channel. */
  public Trace(Samples samples) {
    countA = samples.a().count();
    products = new double[samples.count()];
    sums = new double[products.length];
    squares = new double[products.length];
  }

  /** The trace of each cluster of channels, which count from 0, in one window. */
  public static Trace[] of(
      Features features, Samples samples, int window, float[] pattern, int[] clusterOf) {
    Trace[] traces = new Trace[Arrays.stream(clusterOf).max().orElse(0) + 1];
    Arrays.setAll(traces, cluster -> new Trace(samples));
    Trace[] traceOf = new Trace[clusterOf.length];
    int width = features.frequencies();
    for (int channel = 0; channel < clusterOf.length; channel++) {
      traceOf[channel] = traces[clusterOf[channel]];
      traceOf[channel].addWeights(pattern, channel * width, width);
    }
    int[] rows = samples.rows(window);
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
  public void add(Trace other) {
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
  public double r2() {
    double[] values = new double[sums.length];
    double[] labels = new double[sums.length];
    double origin = correlation(0); // About a sample's value, a constant trace is exactly 0.
    for (int i = 0; i < values.length; i++) {
      values[i] = correlation(i) - origin;
      labels[i] = i < countA ? 1 : -1;
    }
    double r = Summary.correlation(values, labels);
    return Double.isNaN(r) ? 0 : r * r;
  }

  private double correlation(int sample) {
    double spread = Math.sqrt(squares[sample] - sums[sample] * sums[sample] / size);
    return spread > 0 ? (products[sample] - sums[sample] * patternSum / size) / spread : 0;
  }
}
