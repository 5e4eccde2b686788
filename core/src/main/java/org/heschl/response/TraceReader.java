package org.heschl.response;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.heschl.analysis.Context;
import org.heschl.analysis.Progress;
import org.heschl.preprocess.Epochs;
import org.heschl.preprocess.Epochs.Trial;
import org.heschl.preprocess.Prepared;
import org.heschl.preprocess.PreparedRun;
import org.heschl.preprocess.Sensors;
import org.heschl.preprocess.Stimuli;
import org.heschl.recording.Channel;
import org.heschl.recording.InputException;
import org.heschl.recording.Numbers;
import org.heschl.recording.Span;
import org.heschl.signal.Breaks;
import org.heschl.signal.spectrum.Passband;
import org.heschl.signal.spectrum.SegmentFilter;
import org.heschl.stats.Ranks;

/** Reads and filters a participant's trials, as many sites at a time as memory allows. */
public final class TraceReader {
  /** The traces that are held at once. */
  public static final long MOST_BYTES = 128L << 20;

  /** A site needs so many trials. */
  public static final int FEWEST_TRIALS = 4;

  /** A segment goes on beyond its trace for so many times the filters' smear. */
  private static final int MARGIN = 3;

  /** The level of a band is taken from so many trials. */
  private static final int LEVEL_TRIALS = 15;

  private final Epochs epochs;
  private final List<Signal> signals;
  private final List<Passband> passbands;
  private final boolean chosen;
  private final Timing timing;
  private final List<Breaks> breaks;

  /**
   * Drops the trials that lack their baseline or window. It records nothing.
   *
   * @param asked if empty, the evoked potential, and high gamma at intracranial sites
   * @throws InputException if the rate is too low for a signal, or the window for the rate
   */
  public TraceReader(Prepared prepared, Stimuli stimuli, Window window, List<Signal> asked) {
    chosen = !asked.isEmpty();
    signals =
        chosen
            ? asked.stream().distinct().map(signal -> held(signal, prepared)).toList()
            : Stream.of(Signal.EVOKED, Signal.HIGH_GAMMA)
                .filter(signal -> prepared.channels().stream().anyMatch(c -> suits(signal, c)))
                .flatMap(signal -> signal.at(prepared.rateHz()).stream())
                .toList();
    timing = Timing.of(prepared, window, signals);
    passbands =
        signals.stream()
            .flatMap(signal -> signal.passbands().stream())
            .map(this::withoutAliases)
            .toList();
    epochs = new Epochs(prepared, stimuli).dropRepeats().requiring(timing.needed());
    breaks = prepared.runs().stream().map(PreparedRun::breaks).toList();
  }

  private static Signal held(Signal signal, Prepared prepared) {
    return signal
        .at(prepared.rateHz())
        .orElseThrow(
            () ->
                new InputException(
                    prepared.name(),
                    "at %s Hz it holds nothing above %s Hz, and so no %s"
                        .formatted(
                            Numbers.brief(prepared.rateHz()),
                            Numbers.brief(prepared.rateHz() / 2),
                            signal),
                    "Give --signal a lower band, or 'stored' if the data already are an envelope."));
  }

  private Passband withoutAliases(Passband band) {
    return band.equals(Passband.ALL) && timing.step() > 1
        ? new Passband(0, timing.rateHz() / 2, timing.rateHz() / 6)
        : band;
  }

  private boolean suits(Signal signal, Channel channel) {
    return chosen || !signal.isEnvelope() || Sensors.isIntracranial(channel);
  }

  /** The trials, with the log of those dropped. Further ones may be dropped before {@link #map}. */
  public Epochs epochs() {
    return epochs;
  }

  public Timing timing() {
    return timing;
  }

  /** The signals that some site has. */
  public List<Signal> signals() {
    return signals;
  }

  /** How many traces {@link #map} gives. */
  public int count() {
    return IntStream.of(sites()).map(c -> signalsOf(c).size()).sum();
  }

  private int[] sites() {
    return IntStream.range(0, epochs.prepared().channels().size())
        .filter(c -> epochs.keptCount(c) >= FEWEST_TRIALS)
        .toArray();
  }

  private List<Signal> signalsOf(int channel) {
    return signals.stream()
        .filter(s -> suits(s, epochs.prepared().channels().get(channel)))
        .toList();
  }

  /**
   * Measures each signal of each site that has enough trials, in that order.
   *
   * @param measure runs on any thread, and must not keep the values, which are overwritten
   */
  public <T> List<T> map(Context context, Function<Traces, T> measure) {
    int[] sites = sites();
    List<Trial> used = epochs.used();
    long siteBytes =
        (long) Float.BYTES * timing.length() * signals.size() * Math.max(1, used.size());
    long passes = 1 + sites.length * siteBytes / MOST_BYTES;
    // The filters take 16 sites at a time.
    int atOnce = (int) Math.min(sites.length, (sites.length / passes / 16 + 1) * 16);
    float[][][][] values = new float[atOnce][signals.size()][used.size()][timing.length()];
    List<T> results = new ArrayList<>();
    try (Progress.Stage stage = context.stage("responses", sites.length)) {
      for (int first = 0; first < sites.length; first += atOnce) {
        int[] channels = Arrays.copyOfRange(sites, first, Math.min(sites.length, first + atOnce));
        float[][] weights = weights(channels);
        context
            .workers()
            .forEach(
                used.size(),
                () -> new Segments(channels),
                (segments, t) -> {
                  float[][][] bands = segments.filter(used.get(t));
                  for (int c = 0; c < channels.length; c++) {
                    combine(bands[c], weights[c], values[c], t);
                  }
                });
        context
            .workers()
            .map(
                channels.length,
                c ->
                    signalsOf(channels[c]).stream()
                        .map(s -> traces(channels[c], s, used, values[c]))
                        .map(measure)
                        .toList())
            .forEach(results::addAll);
        stage.advance(channels.length);
      }
    }
    return results;
  }

  private Traces traces(int channel, Signal signal, List<Trial> used, float[][][] values) {
    return new Traces(channel, signal, timing, used, values[signals.indexOf(signal)])
        .where(t -> epochs.keeps(channel, used.get(t)));
  }

  /** For each site, one over the usual amplitude of each band, so that the lowest does not rule. */
  private float[][] weights(int[] channels) {
    float[][] weights = new float[channels.length][passbands.size()];
    Stream.of(weights).forEach(row -> Arrays.fill(row, 1));
    if (passbands.size() == signals.size()) {
      return weights;
    }
    Map<Integer, List<Integer>> sitesOf = new LinkedHashMap<>();
    for (int c = 0; c < channels.length; c++) {
      List<Trial> kept = epochs.kept(channels[c]);
      for (int i = 0; i < LEVEL_TRIALS; i++) {
        sitesOf
            .computeIfAbsent(
                kept.get(i * kept.size() / LEVEL_TRIALS).index(), t -> new ArrayList<>())
            .add(c);
      }
    }
    double[][][] levels = new double[channels.length][passbands.size()][LEVEL_TRIALS];
    int[] taken = new int[channels.length];
    Segments segments = new Segments(channels);
    sitesOf.forEach(
        (trial, sites) -> {
          float[][][] bands = segments.filter(epochs.all().get(trial));
          for (int c : sites) {
            for (int b = 0; b < passbands.size(); b++) {
              levels[c][b][taken[c]] = mean(bands[c][b], timing.epoch());
            }
            taken[c]++;
          }
        });
    for (int c = 0; c < channels.length; c++) {
      for (int b = 0; b < passbands.size(); b++) {
        double level = Ranks.median(levels[c][b]);
        weights[c][b] = passbands.get(b).isLowPass() || !(level > 0) ? 1 : (float) (1 / level);
      }
    }
    return weights;
  }

  private static double mean(float[] values, Span span) {
    double sum = 0;
    for (int i = (int) span.start(); i < span.end(); i++) {
      sum += values[i];
    }
    return sum / (double) span.length();
  }

  private void combine(float[][] bands, float[] weights, float[][][] into, int trial) {
    for (int s = 0, b = 0; s < signals.size(); s++) {
      Arrays.fill(into[s][trial], 0);
      for (int end = b + signals.get(s).passbands().size(); b < end; b++) {
        add(weights[b], bands[b], into[s][trial]);
      }
    }
  }

  private static void add(float weight, float[] values, float[] sums) {
    for (int i = 0; i < sums.length; i++) {
      sums[i] += weight * values[i];
    }
  }

  /** One thread's reading and filtering of some channels. */
  private final class Segments {
    private final int[] channels;
    private final int margin = MARGIN * timing.edge() + (timing.step() > 1 ? 8 : 0);
    private final SegmentFilter filter;
    private final float[][] samples;
    private final float[][][] bands;

    Segments(int[] channels) {
      this.channels = channels;
      filter =
          new SegmentFilter(
              epochs.prepared().rateHz(), timing.step(), timing.length() + 2 * margin, passbands);
      samples = new float[channels.length][filter.length()];
      bands = new float[channels.length][passbands.size()][timing.length()];
    }

    /** A trial, shaped [channel][passband][time]; the next call overwrites it. */
    float[][][] filter(Trial trial) {
      long start = trial.sample() - (long) (timing.zero() + margin) * timing.step();
      Span segment = new Span(start, start + filter.length());
      Span shared = unbroken(breaks.get(trial.run().number() - 1), trial, segment);
      trial
          .run()
          .signal()
          .read(
              channels,
              shared.start(),
              (int) shared.length(),
              samples,
              (int) (shared.start() - start));
      Span[] known = new Span[channels.length];
      for (int c = 0; c < channels.length; c++) {
        Span own = unbroken(trial.run().holes().get(channels[c]), trial, shared);
        known[c] = new Span(own.start() - start, own.end() - start);
        if (epochs.keeps(channels[c], trial)) {
          reflect(samples[c], (int) known[c].start(), (int) known[c].end() - 1);
        } else {
          Arrays.fill(samples[c], 0);
        }
      }
      filter.filter(samples, margin, bands);
      for (int c = 0; c < channels.length; c++) {
        for (float[] band : bands[c]) {
          blank(band, known[c]);
        }
      }
      return bands;
    }

    /** As much of a span as can be reached from a trial's window without crossing a break. */
    private Span unbroken(Breaks all, Trial trial, Span span) {
      if (all.isClean(span.start(), span.end())) {
        return span;
      }
      long inside = trial.at(timing.needed()).start();
      long from = Math.max(0, span.start());
      long to = Math.min(trial.run().signal().sampleCount(), span.end());
      for (Span lost : all.spans()) {
        from = lost.end() <= inside ? Math.max(from, lost.end()) : from;
        to = lost.start() > inside ? Math.min(to, lost.start()) : to;
      }
      return new Span(from, to);
    }

    /** Continues a signal beyond its known samples by odd reflection. */
    private void reflect(float[] x, int first, int last) {
      for (int i = 0; i < first; i++) {
        x[i] = 2 * x[first] - x[Math.min(last, 2 * first - i)];
      }
      for (int i = last + 1; i < x.length; i++) {
        x[i] = 2 * x[last] - x[Math.max(first, 2 * last - i)];
      }
    }

    private void blank(float[] trace, Span known) {
      long from = -Math.floorDiv(-known.start(), timing.step()) + timing.edge() - margin;
      long to = Math.floorDiv(known.end() - 1, timing.step()) + 1 - timing.edge() - margin;
      Arrays.fill(trace, 0, (int) Math.max(0, Math.min(trace.length, from)), Float.NaN);
      Arrays.fill(trace, (int) Math.max(0, Math.min(trace.length, to)), trace.length, Float.NaN);
    }
  }
}
