package org.heschl.analysis.geometry;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.heschl.analysis.Context;
import org.heschl.analysis.geometry.GeometryTables.MaskedRow;
import org.heschl.analysis.geometry.GeometryTables.SegmentRow;
import org.heschl.recording.InputException;
import org.heschl.recording.Table;

/** The time that is lost to all channels. It runs through the joined segments. */
final class Mask {
  private final BitSet masked;
  private final Segments segments;
  private final String who;

  /** Takes the masked cells, reports the loss, and refuses a recording of which nothing is left. */
  Mask(BitSet masked, Segments segments, Context context) {
    this.masked = masked;
    this.segments = segments;
    who = context.participant();
    if (usedSegments().length == 0) {
      throw new InputException(
          segments.name(),
          "it has no usable segment: artefacts or lost signal mask over half of each",
          "Give a shorter --segment, leave the worst channels out of --channels, or keep the"
              + " artefacts with --no-clean.");
    }
    long inUsed = 0;
    long skipped = 0;
    for (int s = 0; s < segments.count(); s++) { // The preparation has reported its own losses.
      long lost = segments.lost().get(s);
      inUsed +=
          isUsed(s) ? (long) of(s).cardinality() * segments.length() / segments.cells() - lost : 0;
      skipped += isUsed(s) ? 0 : segments.length() - lost;
    }
    context.leaveOutTime(
        Table.MISSING, inUsed / segments.rateHz(), "masked: artefacts, or beside lost signal");
    context.leaveOutTime(
        Table.MISSING, skipped / segments.rateHz(), "segments that are over half masked");
  }

  private BitSet of(int segment) {
    return masked.get(segment * segments.cells(), (segment + 1) * segments.cells());
  }

  private boolean isUsed(int segment) {
    return 2 * of(segment).cardinality() <= segments.cells();
  }

  /** The segments of which at most half is masked. */
  int[] usedSegments() {
    return IntStream.range(0, segments.count()).filter(this::isUsed).toArray();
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

  List<SegmentRow> segmentRows() {
    List<SegmentRow> rows = new ArrayList<>();
    for (int s = 0; s < segments.count(); s++) {
      double clean = 1 - (double) of(s).cardinality() / segments.cells();
      rows.add(new SegmentRow(who, s * segments.durationS(), clean, isUsed(s)));
    }
    return rows;
  }

  List<MaskedRow> stretchRows() {
    double cellS = segments.durationS() / segments.cells();
    List<MaskedRow> rows = new ArrayList<>();
    for (int at = masked.nextSetBit(0); at >= 0; at = masked.nextSetBit(masked.nextClearBit(at))) {
      rows.add(new MaskedRow(who, at * cellS, (masked.nextClearBit(at) - at) * cellS));
    }
    return rows;
  }
}
