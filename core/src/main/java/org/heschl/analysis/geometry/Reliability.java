package org.heschl.analysis.geometry;

import org.heschl.parallel.Workers;
import org.heschl.stats.Pairs;
import org.heschl.stats.Summary;

/** The paper's signal-to-noise ratios. */
final class Reliability {
  /**
   * How well pairs can be told apart across segments: the SD over pairs of the mean over segments,
   * divided by the mean over pairs of the SD over segments.
   *
   * @param embedding the same for the distances of each segment's own embedding
   */
  record Snr(double connectivity, double embedding) {
    /** For what has fewer than two segments. */
    static final Snr UNKNOWN = new Snr(Double.NaN, Double.NaN);
  }

  private Reliability() {}

  /** Takes each segment's matrix, whose mean gave the layout. */
  static Snr snr(double[][] values, Layout layout, Workers workers) {
    if (values.length < 2) {
      return Snr.UNKNOWN;
    }

    double[][] distances = new double[values.length][];
    workers.forEach(
        values.length,
        () -> layout.newMap(values.length),
        (map, s) -> {
          map.connect(values[s]);
          distances[s] = Pairs.distances(map.coordinates());
        });
    return new Snr(ratio(values), ratio(distances));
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
