package org.heschl.analysis.geometry;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.heschl.analysis.Context;
import org.heschl.recording.InputException;
import org.heschl.recording.Numbers;
import org.heschl.recording.Recording;
import org.heschl.recording.Span;
import org.heschl.recording.Table;
import org.heschl.recording.Unscaled;
import org.heschl.signal.Breaks;

/**
 * The equal segments that runs are cut into. None reaches across a join of unknown length. A gap or
 * bad span may lie within one, and is masked like an artefact; but one of over half a segment would
 * cost the whole segment, so the segments start afresh behind it.
 *
 * @param seconds the nominal length L
 * @param length in samples: round(L rate)
 */
record Segments(int seconds, double rateHz, int length, List<Segment> all) {
  /** Artefacts are marked on a grid of so many cells to the second. */
  static final int CELLS_PER_SECOND = 10;

  /** Beyond this, one channel's transform no longer fits an array. */
  private static final int MOST_SAMPLES = 16_000_000;

  /**
   * One of them.
   *
   * @param bad the gaps and bad spans within it, counted from its start
   */
  record Segment(Unscaled run, long start, List<Span> bad) {}

  /** Cuts runs of one rate, drops what is left over, and reports it. */
  static Segments cut(List<Recording> runs, int seconds, Context context) {
    double rateHz = runs.get(0).samplingRateHz();
    long length = Math.round(seconds * rateHz);
    List<Segment> all = new ArrayList<>();
    long longest = 0;
    long inBreaks = 0;
    long leftOver = 0;
    for (Recording run : runs) {
      Breaks breaks = Breaks.of(run);
      Breaks cuts =
          new Breaks(
              run.sampleCount(),
              breaks.spans().stream()
                  .filter(s -> s.length() == 0 || 2 * s.length() > length)
                  .toList());
      Unscaled stored = run.unscaled();
      inBreaks += cuts.lostSamples();
      for (Span stretch : cuts.cleanStretches()) {
        long start = stretch.start();
        for (; length > 1 && start + length <= stretch.end(); start += length) {
          all.add(new Segment(stored, start, within(breaks, start, length)));
        }
        longest = Math.max(longest, stretch.length());
        leftOver += stretch.end() - start;
      }
    }
    if (all.isEmpty() || length > MOST_SAMPLES) {
      throw unfit(runs.get(0).name(), seconds, Math.min(longest, MOST_SAMPLES) / rateHz, all);
    }
    context.leaveOutTime(Table.MISSING, inBreaks / rateHz, "long gaps and bad spans");
    reportLeftOver(leftOver / rateHz, (double) all.size() * seconds, context);
    return new Segments(seconds, rateHz, (int) length, all);
  }

  private static List<Span> within(Breaks breaks, long start, long length) {
    List<Span> moved =
        breaks.spans().stream().map(s -> new Span(s.start() - start, s.end() - start)).toList();
    return new Breaks(length, moved).spans();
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

  /** The bin of a frequency in a segment's spectrum. */
  int bin(double frequencyHz) {
    return (int) Math.round(frequencyHz * durationS());
  }

  /** The cells of one segment. */
  int cells() {
    return CELLS_PER_SECOND * seconds;
  }

  /** The cell of a sample, both counted from the start of a segment. */
  int cellOf(long sample) {
    return (int) (sample * cells() / length);
  }

  int channelCount() {
    return all.get(0).run.gains().length;
  }

  int[] allChannels() {
    return IntStream.range(0, channelCount()).toArray();
  }
}
