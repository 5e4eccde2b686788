package org.heschl.analysis.geometry;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.heschl.analysis.geometry.ParticipantGeometry.Status;
import org.heschl.analysis.geometry.SpectralPass.Piece;
import org.heschl.analysis.geometry.SpikeSearch.Spike;
import org.heschl.parallel.Workers;
import org.heschl.recording.Span;
import org.heschl.signal.spectrum.SegmentSpectra.Moments;
import org.heschl.stats.Summary;

/** Decides which channels are kept, and which cells of time are masked for all of them. */
final class Cleaning {
  /**
   * What was decided.
   *
   * @param masked cells, counted through the joined segments
   */
  record Verdict(Status[] statuses, BitSet masked) {
    int[] channels(Status status) {
      return IntStream.range(0, statuses.length).filter(c -> statuses[c] == status).toArray();
    }
  }

  private static final double NOISY_SDS = 3.5;
  private static final double SPIKE_SDS = 10;
  private static final double BURST_SDS = 5;

  /** What is marked reaches so far beyond a spike or a hole. */
  private static final double MARGIN_S = 0.1;

  private final Segments segments;
  private final Piece[][] pieces;
  private final Verdict verdict;
  private final long[] counts;
  private final double[] means;
  private final double[] variances;
  private final BitSet[] marks;

  private Cleaning(Segments segments, Piece[][] pieces) {
    this.segments = segments;
    this.pieces = pieces;
    int channels = segments.channelCount();
    verdict = new Verdict(new Status[channels], new BitSet());
    counts = new long[channels];
    means = new double[channels];
    variances = new double[channels];
    marks = new BitSet[channels];
    for (int c = 0; c < channels; c++) {
      marks[c] = new BitSet();
      pool(c);
    }
  }

  /**
   * Judges the channels. Flat channels and holes are dealt with in any case.
   *
   * @param thorough whether to look for noisy channels and artefacts too
   */
  static Verdict judge(Segments segments, Piece[][] pieces, boolean thorough, Workers workers) {
    Cleaning cleaning = new Cleaning(segments, pieces);
    Verdict verdict = cleaning.verdict;
    if (thorough) {
      cleaning.findNoisy();
      cleaning.markSpikes(workers);
      Arrays.stream(verdict.channels(Status.KEPT)).forEach(cleaning::markBursts);
    }
    int[] live = verdict.channels(Status.KEPT);
    Arrays.stream(live).forEach(cleaning::markHoles);
    List<BitSet> marks = Arrays.stream(live).mapToObj(c -> cleaning.marks[c]).toList();
    for (int costly : CostlyChannels.find(marks, segments.count() * segments.cells())) {
      verdict.statuses[live[costly]] = Status.ARTIFACTS;
    }
    Arrays.stream(verdict.channels(Status.KEPT)).forEach(c -> verdict.masked.or(cleaning.marks[c]));
    return verdict;
  }

  /** Joins a channel's segments, and finds whether it is flat in any. */
  private void pool(int c) {
    boolean flat = false;
    for (Piece[] segment : pieces) {
      Moments own = segment[c].moments();
      // A few equal samples between holes say nothing of the channel.
      flat |= own.count() > segments.length() / 2 && !(own.min() < own.max());
      counts[c] += own.count();
      means[c] += own.count() * own.mean();
    }
    means[c] /= (double) counts[c];
    double min = Double.POSITIVE_INFINITY;
    double max = Double.NEGATIVE_INFINITY;
    for (Piece[] segment : pieces) {
      Moments own = segment[c].moments();
      if (own.count() > 0) {
        double apart = own.mean() - means[c];
        variances[c] += (own.squares() + own.count() * apart * apart) / (double) counts[c];
        min = Math.min(min, own.min());
        max = Math.max(max, own.max());
      }
    }
    verdict.statuses[c] = flat || !(min < max) ? Status.FLAT : Status.KEPT;
  }

  private void findNoisy() {
    int[] live = verdict.channels(Status.KEPT);
    for (int band = -1; band < pieces[0][0].powers().length; band++) {
      double[] powers = new double[live.length];
      for (int i = 0; i < live.length; i++) {
        powers[i] = band < 0 ? variances[live[i]] : power(live[i], band);
      }
      double limit = Summary.mean(powers) + NOISY_SDS * Summary.sd(powers);
      for (int i = 0; i < live.length; i++) {
        if (powers[i] > limit) {
          verdict.statuses[live[i]] = Status.NOISY;
        }
      }
    }
  }

  /** Per sample, since holes add none. */
  private double power(int c, int band) {
    double sum = 0;
    for (Piece[] segment : pieces) {
      sum += segment[c].powers()[band];
    }
    return sum / (double) counts[c];
  }

  private void markSpikes(Workers workers) {
    int[] live = verdict.channels(Status.KEPT);
    double[] limits = Arrays.stream(variances).map(v -> SPIKE_SDS * Math.sqrt(v)).toArray();
    List<List<Spike>> found =
        workers.map(
            segments.count(),
            s ->
                new SpikeSearch(segments.all().get(s), segments.length(), pieces[s], means, limits)
                    .find(live));
    for (int s = 0; s < found.size(); s++) {
      for (Spike spike : found.get(s)) {
        mark(s, spike.channel(), spike.samples());
      }
    }
  }

  private void markHoles(int c) {
    for (int s = 0; s < pieces.length; s++) {
      for (Span hole : pieces[s][c].holes()) {
        mark(s, c, hole);
      }
    }
  }

  private void mark(int s, int c, Span samples) {
    long margin = Math.round(MARGIN_S * segments.rateHz());
    int first = segments.cellOf(Math.max(samples.start() - margin, 0));
    int last = segments.cellOf(Math.min(samples.end() - 1 + margin, segments.length() - 1));
    marks[c].set(s * segments.cells() + first, s * segments.cells() + last + 1);
  }

  /** Marks the seconds of high-gamma power far above the channel's other whole seconds. */
  private void markBursts(int c) {
    int each = pieces[0][c].highGamma().length;
    double[] powers = new double[pieces.length * each];
    for (int s = 0; s < pieces.length && each > 0; s++) {
      System.arraycopy(pieces[s][c].highGamma(), 0, powers, s * each, each);
      for (Span hole : pieces[s][c].holes()) {
        int first = segments.cellOf(hole.start()) / Segments.CELLS_PER_SECOND;
        int last = segments.cellOf(hole.end() - 1) / Segments.CELLS_PER_SECOND;
        Arrays.fill(powers, s * each + first, s * each + last + 1, Double.NaN);
      }
    }
    double[] whole = Arrays.stream(powers).filter(Double::isFinite).toArray();
    double limit = Summary.mean(whole) + BURST_SDS * Summary.sd(whole);
    for (int second = 0; second < powers.length; second++) {
      if (powers[second] > limit) {
        marks[c].set(second * Segments.CELLS_PER_SECOND, (second + 1) * Segments.CELLS_PER_SECOND);
      }
    }
  }
}
