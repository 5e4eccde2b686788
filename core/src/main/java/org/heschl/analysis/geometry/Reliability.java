package org.heschl.analysis.geometry;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.heschl.analysis.geometry.GeometryTables.ReliabilityRow;
import org.heschl.parallel.Workers;
import org.heschl.pipeline.Outputs;
import org.heschl.stats.Pairs;
import org.heschl.stats.Summary;
import org.heschl.stats.test.Paired;

/** Whether there is a pattern to embed at all, since noise too has hubs and clusters. */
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
  static Snr snr(float[][] segments, Layout layout, Workers workers) {
    if (segments.length < 2) {
      return Snr.UNKNOWN;
    }
    double[][] values = widened(segments);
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

  private static double[][] widened(float[][] segments) {
    double[][] values = new double[segments.length][segments[0].length];
    IntStream.range(0, values.length).forEach(s -> Arrays.setAll(values[s], i -> segments[s][i]));
    return values;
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

  /** The same as {@link #splitHalf} with a participant's segments for members. */
  static void ofSegments(ParticipantGeometry one, Outputs outputs) {
    splitHalf(
        one.participant(),
        new CohortMatrices(one.connectivity().nodes(), widened(one.bySegment())),
        outputs);
  }

  /** Adds the correlation over pairs between the means of the odd and of the even members. */
  static void splitHalf(String who, CohortMatrices cohort, Outputs outputs) {
    if (cohort.size() > 1) {
      Paired halves =
          Paired.complete(
              cohort.only(m -> m % 2 == 0).mean().pairs(),
              cohort.only(m -> m % 2 == 1).mean().pairs());
      outputs
          .rows(GeometryTables.RELIABILITY)
          .add(new ReliabilityRow(who, halves.count(), halves.correlation(), halves.pValue()));
    }
  }
}
