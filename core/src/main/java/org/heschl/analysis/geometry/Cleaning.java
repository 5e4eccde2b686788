package org.heschl.analysis.geometry;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.heschl.analysis.Settings;
import org.heschl.analysis.geometry.GeometryTables.Status;
import org.heschl.parallel.Workers;
import org.heschl.recording.Span;
import org.heschl.signal.Band;
import org.heschl.signal.spectrum.ExcursionSearch;
import org.heschl.signal.spectrum.ExcursionSearch.Excursion;
import org.heschl.signal.spectrum.SegmentScan;
import org.heschl.signal.spectrum.SegmentScan.Piece;
import org.heschl.signal.spectrum.SegmentSpectra.Moments;
import org.heschl.stats.Summary;

/** Decides which channels are kept, and which cells of time are masked for all of them. */
final class Cleaning {
  private static final double NOISY_SDS = 3.5;
  private static final double SPIKE_SDS = 10;
  private static final double BURST_SDS = 5;

  /** What is marked reaches so far beyond a spike or a hole. */
  private static final double MARGIN_S = 0.1;

  private static final double LEAST_RATE_FOR_BURSTS_HZ = 250;
  private static final double LEAST_RATE_FOR_FILTER_HZ = 500;

  /** The spatial filter is learnt above this frequency. */
  private static final double NOISE_ONLY_HZ = 200;

  private final Segments segments;
  private final Piece[][] pieces;
  private final Status[] statuses;
  private final long[] counts;
  private final double[] means;
  private final double[] variances;

  /** Each channel's marked cells, counted through the joined segments. */
  private final BitSet[] marks;

  /** Starts by finding the flat channels, and marking what each has lost. */
  Cleaning(Segments segments, Piece[][] pieces) {
    this.segments = segments;
    this.pieces = pieces;
    int channels = pieces[0].length;
    statuses = new Status[channels];
    counts = new long[channels];
    means = new double[channels];
    variances = new double[channels];
    marks = new BitSet[channels];
    for (int c = 0; c < channels; c++) {
      marks[c] = new BitSet();
      pool(c);
      for (int s = 0; s < pieces.length; s++) {
        for (Span hole : holes(s, c)) {
          mark(s, c, hole);
        }
      }
    }
  }

  /** What steps 2, 3 and 5 need of the spectra beside some bands, as far as the rate allows. */
  static SegmentScan.Wanted needs(List<Band> bands, double rateHz, Settings settings) {
    boolean cleans = !settings.get(GeometryOptions.NO_CLEAN);
    boolean filters = cleans && !settings.get(GeometryOptions.NO_SPATIAL_FILTER);
    return new SegmentScan.Wanted(
        bands,
        Arrays.stream(NamedBand.values())
            .map(NamedBand::band)
            .filter(band -> cleans && band.highHz() < rateHz / 2)
            .toList(),
        Optional.of(NamedBand.HIGH_GAMMA.band())
            .filter(band -> cleans && rateHz >= LEAST_RATE_FOR_BURSTS_HZ),
        filters && rateHz >= LEAST_RATE_FOR_FILTER_HZ ? NOISE_ONLY_HZ : Double.POSITIVE_INFINITY);
  }

  List<Status> statuses() {
    return List.of(statuses);
  }

  /** The channels that are kept so far. */
  int[] kept() {
    return IntStream.range(0, statuses.length).filter(c -> statuses[c] == Status.KEPT).toArray();
  }

  /** Removes the channels that cost too much time, and returns the cells that the others mark. */
  BitSet tradeChannelsForTime() {
    int[] live = kept();
    List<BitSet> own = Arrays.stream(live).mapToObj(c -> marks[c]).toList();
    for (int costly : CostlyChannels.find(own, segments.count() * segments.cells())) {
      statuses[live[costly]] = Status.ARTIFACTS;
    }
    BitSet masked = new BitSet();
    Arrays.stream(kept()).forEach(c -> masked.or(marks[c]));
    return masked;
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
    statuses[c] = flat || !(min < max) ? Status.FLAT : Status.KEPT;
  }

  /** Leaves out the channels whose power lies far above the mean: in any band, or in every one. */
  void dropNoisy(boolean inAnyBand) {
    int[] live = kept();
    int[] excesses = new int[live.length];
    int bands = pieces[0][0].powers().length;
    for (int band = -1; band < bands; band++) { // The first is the variance.

      double[] powers = new double[live.length];
      for (int i = 0; i < live.length; i++) {
        powers[i] = band < 0 ? variances[live[i]] : power(live[i], band);
      }
      double limit = Summary.mean(powers) + NOISY_SDS * Summary.sd(powers);
      for (int i = 0; i < live.length; i++) {
        excesses[i] += powers[i] > limit ? 1 : 0;
        if (excesses[i] > (inAnyBand ? 0 : bands)) {
          statuses[live[i]] = Status.NOISY;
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

  /**
   * Marks each deflection far beyond the channel's SD, from one crossing of its mean to the next.
   */
  void markSpikes(Workers workers) {
    int[] live = kept();
    double[] limits = Arrays.stream(variances).map(v -> SPIKE_SDS * Math.sqrt(v)).toArray();
    List<List<Excursion>> found =
        workers.map(
            segments.count(),
            s ->
                new ExcursionSearch(
                        segments.all().get(s), segments.length(), pieces[s], means, limits)
                    .find(live));
    for (int s = 0; s < found.size(); s++) {
      for (Excursion spike : found.get(s)) {
        mark(s, spike.channel(), spike.samples());
      }
    }
  }

  private List<Span> holes(int s, int c) {
    return segments.all().get(s).holes().get(c).spans();
  }

  private void mark(int s, int c, Span samples) {
    long margin = Math.round(MARGIN_S * segments.rateHz());
    int first = segments.cellOf(Math.max(samples.start() - margin, 0));
    int last = segments.cellOf(Math.min(samples.end() - 1 + margin, segments.length() - 1));
    marks[c].set(s * segments.cells() + first, s * segments.cells() + last + 1);
  }

  /** Marks the seconds of high-gamma power far above the channel's other whole seconds. */
  void markBursts() {
    Arrays.stream(kept()).forEach(this::markBursts);
  }

  private void markBursts(int c) {
    int each = pieces[0][c].powerBySecond().length;
    double[] powers = new double[pieces.length * each];
    for (int s = 0; s < pieces.length && each > 0; s++) {
      System.arraycopy(pieces[s][c].powerBySecond(), 0, powers, s * each, each);
      for (Span hole : holes(s, c)) {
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
