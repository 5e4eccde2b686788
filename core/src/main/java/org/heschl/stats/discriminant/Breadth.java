package org.heschl.stats.discriminant;

import java.util.List;
import java.util.stream.IntStream;
import org.heschl.kernel.linalg.RowProducts;
import org.heschl.stats.Summary;
import org.heschl.stats.test.Paired;

/** Over how much of the spectrum some electrodes differ between the sides of a contrast. */
public final class Breadth {
  private static final double ALPHA = 0.05;

  private Breadth() {}

  /** The share of the frequencies at which their mean differs in a window, after Bonferroni. */
  public static double of(
      Features features, Samples samples, int window, List<Integer> electrodes) {
    int[] rows = samples.rows(window);
    int width = features.frequencies();
    double[][] sums = new double[width][rows.length];
    for (int i = 0; i < rows.length; i++) {
      float[] sum = new float[width];
      for (int electrode : electrodes) {
        RowProducts.INSTANCE.addScaled(1, features.values(), features.at(rows[i], electrode), sum);
      }
      for (int f = 0; f < width; f++) {
        sums[f][i] = sum[f];
      }
    }
    double[] labels =
        IntStream.range(0, rows.length).mapToDouble(i -> samples.isA(i) ? 1 : -1).toArray();
    long differing =
        IntStream.range(0, width)
            .mapToDouble(f -> Summary.correlation(sums[f], labels))
            .filter(r -> !Double.isNaN(r) && Paired.pOfCorrelation(r, rows.length) < ALPHA / width)
            .count();
    return (double) differing / width;
  }
}
