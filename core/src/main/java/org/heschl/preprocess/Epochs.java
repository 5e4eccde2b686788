package org.heschl.preprocess;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.heschl.analysis.Context;
import org.heschl.recording.Epoched;
import org.heschl.recording.Event;
import org.heschl.recording.Recording;
import org.heschl.recording.Span;
import org.heschl.recording.Table;
import org.heschl.recording.Words;
import org.heschl.signal.Breaks;
import org.jspecify.annotations.Nullable;

/**
 * Step 9: the trials of a participant, with a log of why each was dropped, for all channels or for
 * one. It holds no samples. As in MNE, dropping changes it, so do that from one thread.
 */
public final class Epochs {
  public static final String OUTSIDE = "outside the recording";
  public static final String AT_AN_END = "too near the start or end of the run";
  public static final String AT_A_BREAK = "too near a gap or a bad span";
  public static final String IN_A_HOLE = "lost signal";

  /**
   * An event, at a sample of a run.
   *
   * @param index its place among all trials, used or not
   */
  public record Trial(int index, PreparedRun run, Event event, long sample) {
    /** The samples of its run that lie so far from it. */
    public Span at(Span lags) {
      return new Span(sample + lags.start(), sample + lags.end());
    }

    /** Reads every channel at these lags from it, into the start of each row. */
    public void read(Span lags, float[][] into) {
      run.read(sample + lags.start(), (int) lags.length(), into, 0);
    }
  }

  private final Prepared prepared;
  private final List<Trial> all = new ArrayList<>();

  /** Why a trial was dropped, by its index; null if it was not. */
  private final @Nullable String[] forAll;

  private final @Nullable String[][] byChannel;

  /** A trial for each event. Only those outside their recording are dropped yet. */
  public Epochs(Prepared prepared, Stimuli stimuli) {
    this.prepared = prepared;
    for (PreparedRun run : prepared.runs()) {
      for (Event event : stimuli.byRun().get(run.number() - 1)) {
        all.add(new Trial(all.size(), run, event, Stimuli.sample(event, run.signal())));
      }
    }
    forAll = new String[all.size()];
    byChannel = new String[prepared.channels().size()][all.size()];
    drop(Epochs::isOutside, OUTSIDE);
  }

  /** A stored epoch may start after its event, which then lies before the first sample. */
  private static boolean isOutside(Trial trial) {
    Recording signal = trial.run.signal();
    double lateS =
        trial
            .run
            .stored()
            .detail(Epoched.class)
            .map(held -> Math.max(0, held.firstS()))
            .orElse(0.0);
    return trial.sample < -Math.round(lateS * signal.samplingRateHz())
        || trial.sample >= signal.sampleCount();
  }

  public Prepared prepared() {
    return prepared;
  }

  /** Every trial, used or not, in order of run and time. */
  public List<Trial> all() {
    return Collections.unmodifiableList(all);
  }

  /** The trials that were not dropped for all channels. */
  public List<Trial> used() {
    return all.stream().filter(trial -> forAll[trial.index] == null).toList();
  }

  /** Why a trial was dropped for all channels, if it was. */
  public Optional<String> whyDropped(Trial trial) {
    return Optional.ofNullable(forAll[trial.index]);
  }

  /** Whether a channel may use a trial. */
  public boolean keeps(int channel, Trial trial) {
    return forAll[trial.index] == null && byChannel[channel][trial.index] == null;
  }

  /** The trials that a channel may use. */
  public List<Trial> kept(int channel) {
    return all.stream().filter(trial -> keeps(channel, trial)).toList();
  }

  /** For each of the used trials, whether a channel may use it. */
  public boolean[] keptOfUsed(int channel) {
    List<Trial> used = used();
    boolean[] kept = new boolean[used.size()];
    for (int t = 0; t < kept.length; t++) {
      kept[t] = keeps(channel, used.get(t));
    }
    return kept;
  }

  /** The samples of one run's used trials. */
  public long[] onsets(PreparedRun run) {
    return used().stream()
        .filter(trial -> trial.run.number() == run.number())
        .mapToLong(Trial::sample)
        .toArray();
  }

  /** The seconds from each used trial to the next of its run. */
  public double[] intervalsS() {
    return prepared.runs().stream()
        .map(this::onsets)
        .flatMapToDouble(
            at ->
                IntStream.range(1, at.length)
                    .mapToDouble(i -> (at[i] - at[i - 1]) / prepared.rateHz()))
        .toArray();
  }

  /** How many trials a channel may use. */
  public int keptCount(int channel) {
    return kept(channel).size();
  }

  /** Drops, for all channels, the used trials that pass a test. */
  public Epochs drop(Predicate<Trial> test, String reason) {
    used().stream().filter(test).forEach(trial -> forAll[trial.index] = reason);
    return this;
  }

  /** Drops, for one channel, those of its trials that pass a test. */
  public Epochs drop(int channel, Predicate<Trial> test, String reason) {
    all.stream()
        .filter(trial -> keeps(channel, trial) && test.test(trial))
        .forEach(trial -> byChannel[channel][trial.index] = reason);
    return this;
  }

  /** Drops each trial that starts at the same sample as the one before it. */
  public Epochs dropRepeats() {
    return drop(
        trial ->
            trial.index > 0
                && all.get(trial.index - 1).sample == trial.sample
                && all.get(trial.index - 1).run.number() == trial.run.number(),
        "at the same time as another");
  }

  /** Drops the trials that lack unbroken signal at these lags from their event. */
  public Epochs requiring(Span lags) {
    return requiring(trial -> List.of(trial.at(lags)));
  }

  /**
   * Drops the trials that lack unbroken signal in some spans of their run: for all channels at an
   * end or a break, and for one channel at a hole of its own.
   */
  public Epochs requiring(Function<Trial, List<Span>> spans) {
    Map<Integer, Breaks> breaks = new HashMap<>();
    drop(
        trial ->
            touches(spans.apply(trial), new Breaks(trial.run.signal().sampleCount(), List.of())),
        AT_AN_END);
    drop(
        trial ->
            touches(
                spans.apply(trial),
                breaks.computeIfAbsent(trial.run.number(), number -> trial.run.breaks())),
        AT_A_BREAK);
    for (int c = 0; c < byChannel.length; c++) {
      int channel = c;
      if (prepared.runs().stream().anyMatch(run -> !run.holes().get(channel).spans().isEmpty())) {
        drop(
            channel,
            trial -> touches(spans.apply(trial), trial.run.holes().get(channel)),
            IN_A_HOLE);
      }
    }
    return this;
  }

  /** How many trials were dropped for all channels, by reason. */
  public Map<String, Integer> losses() {
    return count(Stream.of(forAll));
  }

  /** How many of the used trials one channel has lost, by reason. */
  public Map<String, Integer> losses(int channel) {
    return count(
        all.stream()
            .filter(trial -> forAll[trial.index] == null)
            .map(trial -> byChannel[channel][trial.index]));
  }

  /** Writes the log into a step's journal. */
  public void record(Context context) {
    losses().forEach((reason, count) -> context.leaveOutTrials(Table.MISSING, count, reason));
    if (losses().containsKey(OUTSIDE)) {
      context.warn(
          "Left out "
              + Words.count(losses().getOrDefault(OUTSIDE, 0), "event")
              + " whose onset lies outside the recording.");
    }
    for (int c = 0; c < byChannel.length; c++) {
      String name = prepared.channels().get(c).name();
      losses(c).forEach((reason, count) -> context.leaveOutTrials(name, count, reason));
    }
  }

  private static Map<String, Integer> count(Stream<@Nullable String> reasons) {
    Map<String, Integer> counts = new LinkedHashMap<>();
    reasons.filter(Objects::nonNull).forEach(reason -> counts.merge(reason, 1, Integer::sum));
    return counts;
  }

  private static boolean touches(List<Span> spans, Breaks breaks) {
    return spans.stream()
        .anyMatch(span -> !breaks.isClean(span.start(), Math.max(span.end(), span.start() + 1)));
  }
}
