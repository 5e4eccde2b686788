package org.heschl.analysis.geometry;

import java.util.BitSet;
import java.util.stream.IntStream;
import org.heschl.analysis.Context;
import org.heschl.analysis.geometry.ParticipantGeometry.Timeline;
import org.heschl.recording.InputException;
import org.heschl.recording.Table;

/**
 * The time that is lost to all channels.
 *
 * @param masked cells, counted through the joined segments
 */
record Mask(BitSet masked, Segments segments) {
  private BitSet of(int segment) {
    return masked.get(segment * segments.cells(), (segment + 1) * segments.cells());
  }

  /** Whether at most half of a segment is masked. */
  boolean isUsed(int segment) {
    return 2 * of(segment).cardinality() <= segments.cells();
  }

  /** Those of a segment's J time bins whose span, half a bin each way, touches no masked cell. */
  int[] cleanBins(int segment, int bins) {
    BitSet own = of(segment);
    long cells = segments.cells();
    return IntStream.range(0, bins)
        .filter(
            j -> {
              long first = Math.max(0, Math.floorDiv((2L * j - 1) * cells, 2L * bins));
              long end = -Math.floorDiv(-(2L * j + 1) * cells, 2L * bins);
              int next = own.nextSetBit((int) first);
              return next < 0 || next >= end;
            })
        .toArray();
  }

  /** Reports the loss, and refuses a recording of which nothing is left. */
  Timeline timeline(String name, Context context) {
    boolean[] used = new boolean[segments.count()];
    int skipped = 0;
    int maskedInUsed = 0;
    for (int s = 0; s < used.length; s++) {
      used[s] = isUsed(s);
      skipped += used[s] ? 0 : 1;
      maskedInUsed += used[s] ? of(s).cardinality() : 0;
    }
    if (skipped == used.length) {
      throw new InputException(
          name,
          "it has no usable segment: artefacts, NaN or bad spans mask over half of each",
          "Give a shorter --segment, leave the worst channels out of --channels, or keep the"
              + " artefacts with --no-clean.");
    }
    double seconds = segments.durationS();
    context.leaveOutTime(
        Table.MISSING,
        maskedInUsed * seconds / segments.cells(),
        "masked: artefacts, NaN or bad spans");
    context.leaveOutTime(Table.MISSING, skipped * seconds, "segments that are over half masked");
    return new Timeline(seconds, segments.cells(), masked.stream().toArray(), used);
  }
}
