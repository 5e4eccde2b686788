package org.heschl.analysis.geometry;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.heschl.analysis.Context;
import org.heschl.recording.InputException;
import org.heschl.recording.Words;
import org.heschl.stats.Pairs;
import org.heschl.stats.linalg.Vectors;
import org.heschl.stats.test.Paired;
import org.heschl.stats.timeseries.Series;

/** Internal. The connectivity of fMRI: Pearson's r between the time series of parcels. */
public final class SeriesCorrelation {
  private static final int LEAST_VOLUMES = 3;

  private SeriesCorrelation() {}

  /**
   * Correlates each two series over the volumes that both have. A constant series is left out.
   *
   * @param source what a message calls the input
   * @param series shaped [parcel][volume]; NaN where a volume is missing or was censored
   */
  public static Connectivity of(
      String source, List<String> names, double[][] series, Context context) {
    if (series.length > 0 && series[0].length < LEAST_VOLUMES) {
      throw new InputException(
          source,
          "it has " + Words.count(series[0].length, "volume") + ", and a correlation needs 3",
          "Give the whole time series.");
    }
    List<String> nodes = new ArrayList<>();
    List<String> flat = new ArrayList<>();
    List<double[]> scores = new ArrayList<>();
    for (int i = 0; i < series.length; i++) {
      double[] known = Arrays.stream(series[i]).filter(Double::isFinite).toArray();
      if (known.length >= LEAST_VOLUMES && Arrays.stream(known).anyMatch(v -> v != known[0])) {
        nodes.add(names.get(i));
        scores.add(
            Series.standardised(
                Arrays.stream(series[i]).map(v -> Double.isFinite(v) ? v : Double.NaN).toArray()));
      } else {
        flat.add(names.get(i));
      }
    }
    context.leaveOutChannels(flat, "constant or empty in " + source);
    if (scores.stream().flatMapToDouble(Arrays::stream).anyMatch(Double::isNaN)) {
      context.warn(source + " has missing values; each pair uses the volumes that both have.");
    }
    double[] pairs = new double[Pairs.count(nodes.size())];
    context
        .workers()
        .forEach(
            nodes.size(),
            a -> {
              for (int b = a + 1; b < nodes.size(); b++) {
                pairs[Pairs.index(nodes.size(), a, b)] = correlate(scores.get(a), scores.get(b));
              }
            });
    return new Connectivity(nodes, pairs);
  }

  /** Of whole standard scores, r is the mean product. */
  private static double correlate(double[] x, double[] y) {
    double sum = Vectors.dot(x, y);
    return Double.isNaN(sum) ? Paired.complete(x, y).correlation() : sum / x.length;
  }
}
