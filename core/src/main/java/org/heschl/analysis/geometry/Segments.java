package org.heschl.analysis.geometry;

import java.util.ArrayList;
import java.util.List;
import org.heschl.analysis.Context;
import org.heschl.analysis.Progress;
import org.heschl.preprocess.Prepared;
import org.heschl.preprocess.PreparedRun;
import org.heschl.recording.InputException;
import org.heschl.recording.Numbers;
import org.heschl.recording.Span;
import org.heschl.recording.Table;
import org.heschl.recording.Unscaled;
import org.heschl.signal.Breaks;
import org.heschl.signal.spectrum.SegmentScan;
import org.heschl.signal.spectrum.SegmentScan.Segment;
import org.heschl.signal.spectrum.SegmentScan.Spectra;

/**
 * The equal segments that runs are cut into. None reaches across a join of unknown length. A gap,
 * padding or a bad span may lie within one, and is masked like an artefact; but one of over half a
 * segment would cost the whole segment, so the segments start afresh behind it.
 *
 * @param name what a message calls the recording
 * @param seconds the nominal length L
 * @param length in samples: round(L rate)
 * @param lost the samples of each that the preparation found lost to all channels
 */
record Segments(
    String name, int seconds, double rateHz, int length, List<Segment> all, List<Long> lost) {
  /** Artefacts are marked on a grid of so many cells to the second. */
  static final int CELLS_PER_SECOND = 10;

  /** Beyond this, one channel's transform no longer fits an array. */
  private static final int MOST_SAMPLES = 16_000_000;

  /** Cuts the runs, drops what is left over, and reports it. */
  static Segments cut(Prepared signals, int seconds, Context context) {
    double rateHz = signals.rateHz();
    long length = Math.round(seconds * rateHz);
    List<Segment> all = new ArrayList<>();
    List<Long> lost = new ArrayList<>();
    long longest = 0;
    long leftOver = 0;
    for (PreparedRun run : signals.runs()) {
      Breaks breaks = run.breaks();
      List<Span> cuts =
          breaks.spans().stream().filter(s -> s.length() == 0 || 2 * s.length() > length).toList();
      Unscaled stored = run.signal().unscaled();
      for (Span stretch : new Breaks(run.signal().sampleCount(), cuts).cleanStretches()) {
        long start = stretch.start();
        for (; length > 1 && start + length <= stretch.end(); start += length) {
          Span span = new Span(start, start + length);
          Breaks shared = breaks.within(span);
          all.add(
              new Segment(
                  stored,
                  start,
                  run.holes().stream().map(own -> own.within(span).plus(shared.spans())).toList()));
          lost.add(shared.lostSamples());
        }
        longest = Math.max(longest, stretch.length());
        leftOver += breaks.within(new Span(start, stretch.end())).cleanSamples();
      }
    }
    if (all.isEmpty() || length > MOST_SAMPLES) {
      throw unfit(signals.name(), seconds, Math.min(longest, MOST_SAMPLES) / rateHz, all);
    }
    reportLeftOver(leftOver / rateHz, (double) all.size() * seconds, context);
    return new Segments(signals.name(), seconds, rateHz, (int) length, all, lost);
  }

  private static InputException unfit(String name, int seconds, double mostS, List<Segment> cut) {
    String cause =
        cut.isEmpty()
            ? "it has no usable segment: its longest unbroken stretch lasts "
                + Numbers.brief(mostS)
                + " s, which is shorter than one segment of "
                + seconds
                + " s"
            : "a segment of " + seconds + " s has more than " + MOST_SAMPLES + " samples";
    return new InputException(
        name,
        cause,
        mostS >= 1
            ? "Give --segment " + (long) mostS + " or less."
            : "Give a longer recording: --segment cannot be below 1 s.");
  }

  private static void reportLeftOver(double leftOverS, double cutS, Context context) {
    if (leftOverS > cutS / 10) {
      context.leaveOutTime(Table.MISSING, leftOverS, "too short for another --segment");
    } else if (leftOverS > 0) {
      context.note(Numbers.brief(leftOverS) + " s were left over after the last whole segment.");
    }
  }

  int count() {
    return all.size();
  }

  /** The true length T, which differs from the nominal one where the rate is not whole. */
  double durationS() {
    return length / rateHz;
  }

  /** The cells of one segment. */
  int cells() {
    return CELLS_PER_SECOND * seconds;
  }

  /** The cell of a sample, both counted from the start of a segment. */
  int cellOf(long sample) {
    return (int) (sample * cells() / length);
  }

  /** Reads and transforms them all. */
  Spectra spectra(SegmentScan.Wanted wanted, Context context) {
    try (Progress.Stage stage = context.stage("spectra", count())) {
      return new SegmentScan(all.get(0).holes().size(), length, rateHz, wanted)
          .run(all, context.workers(), stage::advance);
    }
  }
}
