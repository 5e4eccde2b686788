package org.heschl.signal.spectrum;

import static org.heschl.kernel.fft.LaneFft.LANES;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.LongConsumer;
import java.util.stream.Stream;
import org.heschl.kernel.fft.LaneFft;
import org.heschl.parallel.Workers;
import org.heschl.recording.Recording;
import org.heschl.recording.Span;
import org.heschl.signal.Breaks;
import org.heschl.stats.Groups;

/**
 * Inter-trial phase coherence: the length of the mean over trials of {@code z / |z|}, where z is a
 * wavelet's coefficient at some lag after the event. It takes one pass over the signal, a block at
 * a time. Every sum takes its trials in order on one thread, so no result depends on the threads.
 */
public final class PhaseCoherence {
  /**
   * The most heap that it holds, for any length of recording: beyond it the channels take turns.
   */
  public static final long MOST_BYTES = 320L << 20;

  /** Past this length a block is kept as short as is efficient, to spare memory. */
  private static final int LONG_BLOCK = 1 << 17;

  /** A stretch of all channels that is decoded and put in lanes while it is in the cache. */
  private static final int READ_SAMPLES = 512;

  /** A wavelet, and the rising lags after an event, in samples, at which it is read. */
  public record Probe(Morlet wavelet, int[] lags) {
    /** The samples that it reads, counted from the event. */
    public Span reach() {
      return new Span(
          (long) lags[0] - wavelet.halfLength(), 1L + lags[lags.length - 1] + wavelet.halfLength());
    }
  }

  /**
   * The trials of one recording. Where a probe reaches into a break or past an end, it reads zeros.
   *
   * @param means are subtracted from the channels
   * @param events rising samples
   */
  public record Onsets(Recording signal, double[] means, long[] events) {}

  /**
   * A channel to be measured.
   *
   * @param typicalSize of its signal, to within a few orders of magnitude
   * @param kept whether it uses each trial, counted through all recordings
   */
  public record Subject(int channel, double typicalSize, boolean[] kept) {}

  /** A stretch that is transformed at once, with the trials that lie wholly inside it. */
  record Stretch(Onsets source, Span span, List<Span> breaks, int firstTrial, int[] events) {}

  private final LaneFft fft;
  private final List<Stretch> stretches = new ArrayList<>();
  private final List<MorletCoefficients> ways;

  /** Plans the work; nothing is read yet. */
  public PhaseCoherence(List<Onsets> recordings, List<Probe> probes) {
    Span reach = reach(probes);
    // A power of two, of which at most a quarter is overlap.
    long wanted = Math.max(Math.min(4 * reach.length(), LONG_BLOCK), 3 * reach.length() / 2);
    fft = new LaneFft(Math.toIntExact(Long.highestOneBit(2 * wanted - 1)));
    int trials = 0;
    for (Onsets onsets : recordings) {
      cover(onsets, trials, reach);
      trials += onsets.events.length;
    }
    double trialsPerBlock = (double) trials / stretches.size();
    Map<Integer, LaneFft> plans = new HashMap<>();
    ways =
        probes.stream()
            .map(
                probe ->
                    MorletCoefficients.of(
                        probe.wavelet,
                        probe.lags,
                        fft.length(),
                        trialsPerBlock,
                        length -> plans.computeIfAbsent(length, LaneFft::new)))
            .toList();
  }

  /** The samples that some probes read, counted from an event. */
  public static Span reach(List<Probe> probes) {
    return probes.stream().map(Probe::reach).reduce(Span::hull).orElseThrow();
  }

  /** Shares the trials among as few stretches as will hold them. */
  private void cover(Onsets onsets, int trialsBefore, Span reach) {
    long[] events = onsets.events;
    Breaks breaks = Breaks.of(onsets.signal);
    for (int first = 0, end = 0; first < events.length; first = end) {
      long start = events[first] + reach.start();
      while (end < events.length && events[end] + reach.end() <= start + fft.length()) {
        end++;
      }
      Span span = new Span(start, events[end - 1] + reach.end());
      int[] within = Arrays.stream(events, first, end).mapToInt(at -> (int) (at - start)).toArray();
      stretches.add(
          new Stretch(onsets, span, breaks.within(span).spans(), trialsBefore + first, within));
    }
  }

  /** How many steps {@link #measure} takes for each channel. */
  public int stepCount() {
    return stretches.size();
  }

  /** Each channel's coherence, from 0 to 1, shaped [probe][lag]. */
  public List<float[][]> measure(List<Subject> subjects, Workers workers, LongConsumer steps) {
    return run(subjects, 1, workers, steps, (bundle, subject) -> bundle.coherence(subject % LANES));
  }

  /**
   * Gives each channel's {@code z / |z|} to a function, with its index among the subjects. They are
   * shaped [trial][real and imaginary part, at each lag of each probe]; 0 in a trial that it drops.
   */
  public <T> List<T> mapPhases(
      List<Subject> subjects,
      Workers workers,
      LongConsumer steps,
      BiFunction<float[][], Integer, T> use) {
    return run(
        subjects,
        subjects.get(0).kept.length,
        workers,
        steps,
        (bundle, subject) -> use.apply(bundle.phasors(subject % LANES), subject));
  }

  private <T> List<T> run(
      List<Subject> subjects,
      int slots,
      Workers workers,
      LongConsumer steps,
      BiFunction<PhaseBundle, Integer, T> result) {
    long sums = slots * ways.stream().mapToLong(way -> way.lags().length).sum();
    int perTurn = (int) Math.max(1, MOST_BYTES / PhaseBundle.bytes(fft.length(), sums)) * LANES;
    List<T> results = new ArrayList<>();
    for (List<Subject> turn : Groups.ofSize(subjects, perTurn)) {
      List<List<Subject>> parts = Groups.ofSize(turn, LANES);
      List<PhaseBundle> bundles =
          workers.map(parts.size(), b -> new PhaseBundle(parts.get(b), fft, ways, slots));
      for (Stretch stretch : stretches) {
        read(stretch, turn.stream().mapToInt(Subject::channel).toArray(), bundles, workers);
        workers.forEach(bundles.size(), b -> bundles.get(b).transform(stretch));
        workers.forEach(
            bundles.size() * ways.size(),
            () -> PhaseBundle.WorkSpace.of(ways),
            (space, task) ->
                bundles.get(task / ways.size()).add(stretch, task % ways.size(), space));
        steps.accept(turn.size());
      }
      int done = results.size();
      results.addAll(workers.map(turn.size(), c -> result.apply(bundles.get(c / LANES), done + c)));
    }
    return results;
  }

  private static void read(
      Stretch stretch, int[] channels, List<PhaseBundle> bundles, Workers workers) {
    workers.forEachPart(
        (int) stretch.span.length(),
        READ_SAMPLES,
        () -> new float[channels.length][READ_SAMPLES],
        (rows, at, end) -> {
          int count = end - at;
          long start = stretch.span.start() + at;
          long from = Math.max(0, start);
          long to = Math.min(stretch.source.signal.sampleCount(), start + count);
          if (to - from < count) {
            Stream.of(rows).forEach(row -> Arrays.fill(row, Float.NaN));
          }
          if (from < to) {
            stretch.source.signal.read(
                channels, from, (int) (to - from), rows, (int) (from - start));
          }
          for (int c = 0; c < channels.length; c++) {
            bundles
                .get(c / LANES)
                .fill(c % LANES, rows[c], (float) stretch.source.means[channels[c]], count, at);
          }
        });
  }
}
