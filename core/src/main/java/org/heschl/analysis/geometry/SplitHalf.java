package org.heschl.analysis.geometry;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.heschl.pipeline.Outputs;
import org.heschl.recording.Table;
import org.heschl.stats.test.Paired;

/**
 * Whether there is a pattern to embed at all, since noise too has hubs and clusters: the
 * correlation over pairs between the mean of the odd and of the even segments, or participants.
 */
final class SplitHalf {
  private SplitHalf() {}

  /** Adds a row for each participant with several segments, and one for a group of several. */
  static void write(
      List<ParticipantGeometry> participants, Optional<Cohort> group, Outputs outputs) {
    Table.Builder rows = LayoutTables.table("n_pairs", "split_half_r", "p");
    for (ParticipantGeometry participant : participants) {
      float[][] segments = participant.bySegment();
      if (segments.length > 1) {
        add(rows, participant.participant(), sum(segments, 0), sum(segments, 1));
      }
    }
    group
        .filter(cohort -> cohort.size() > 1)
        .ifPresent(cohort -> add(rows, Geometry.GROUP, mean(cohort, 0), mean(cohort, 1)));
    Table table = rows.build();
    if (table.rowCount() > 0) {
      outputs.table("reliability", table);
    }
  }

  private static double[] sum(float[][] segments, int half) {
    double[] sums = new double[segments[0].length];
    for (int s = half; s < segments.length; s += 2) {
      for (int pair = 0; pair < sums.length; pair++) {
        sums[pair] += segments[s][pair];
      }
    }
    return sums;
  }

  private static double[] mean(Cohort cohort, int half) {
    return cohort
        .only(IntStream.range(0, cohort.size()).filter(p -> p % 2 == half).toArray())
        .mean()
        .pairs();
  }

  private static void add(Table.Builder rows, String who, double[] first, double[] second) {
    Paired halves = Paired.complete(first, second);
    rows.row(who, halves.count(), halves.correlation(), halves.pValue());
  }
}
