package org.heschl.analysis.geometry;

import java.util.Arrays;
import org.heschl.kernel.linalg.PaddedRows;
import org.heschl.parallel.Workers;
import org.heschl.stats.Pairs;
import org.heschl.stats.Summary;

/**
 * How well pairs can be told apart across segments: the SD over pairs of the mean over segments,
 * divided by the mean over pairs of the SD over segments.
 *
 * @param embedding the same for the distances of each segment's own embedding
 */
record SignalToNoise(double connectivity, double embedding) {
  /** For what has fewer than two segments. */
  static final SignalToNoise UNKNOWN = new SignalToNoise(Double.NaN, Double.NaN);

  /** Takes each segment's matrix, whose mean gave the layout. */
  static SignalToNoise of(float[][] segments, Layout layout, PaddedRows kernel, Workers workers) {
    if (segments.length < 2) {
      return UNKNOWN;
    }
    double[][] values = new double[segments.length][segments[0].length];
    double[][] distances = new double[segments.length][];
    workers.forEach(
        segments.length,
        () -> layout.newMap(kernel),
        (map, s) -> {
          Arrays.setAll(values[s], pair -> segments[s][pair]);
          map.connect(values[s]);
          distances[s] = Pairs.distances(map.coordinates());
        });
    return new SignalToNoise(ratio(values), ratio(distances));
  }

  private static double ratio(double[][] segments) {
    double[] means = new double[segments[0].length];
    double[] sds = new double[means.length];
    double[] ofPair = new double[segments.length];
    for (int pair = 0; pair < means.length; pair++) {
      for (int s = 0; s < segments.length; s++) {
        ofPair[s] = segments[s][pair];
      }
      means[pair] = Summary.mean(ofPair);
      sds[pair] = Summary.sd(ofPair);
    }
    return Summary.sd(means) / Summary.mean(sds);
  }
}
