package org.heschl.analysis.networks;

import static org.heschl.analysis.networks.NetworkOptions.REFERENCE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.heschl.analysis.Context;
import org.heschl.analysis.Progress;
import org.heschl.analysis.Settings;
import org.heschl.analysis.networks.NetworkOptions.Reference;
import org.heschl.preprocess.ChannelChoice;
import org.heschl.recording.Channel;
import org.heschl.recording.ChannelType;
import org.heschl.recording.InputException;
import org.heschl.recording.Recording;
import org.heschl.recording.Span;
import org.heschl.recording.Table;
import org.heschl.recording.Words;
import org.heschl.signal.Breaks;
import org.heschl.signal.Screening;
import org.heschl.signal.spectrum.GaborBank;

/** A participant's runs, screened: which electrodes and trials can be used, and their spectra. */
final class Session {
  /**
   * A sample needs every electrode, so missing values cost either trials or electrodes. Trials are
   * given up first, to at most this share.
   */
  private static final double MOST_TRIALS_FOR_ELECTRODES = 0.2;

  private static final int FEWEST_ELECTRODES = 3;
  private static final Set<ChannelType> TYPES =
      Set.of(ChannelType.ECOG, ChannelType.SEEG, ChannelType.EEG);

  /** A run with the candidate electrodes, and what one pass over each of them found. */
  private record Run(Recording signals, Breaks breaks, List<Screening> screenings) {}

  private final Settings settings;
  private final Context context;
  private final Layout layout;
  private final List<Run> runs = new ArrayList<>();
  private final List<String> candidates;
  private final List<String> electrodes;
  private final List<Trial> trials;

  Session(
      List<Recording> recordings,
      List<Trial> found,
      Settings settings,
      String subject,
      Context context) {
    this.settings = settings;
    this.context = context;
    Optional<String> microphone = settings.get(NetworkOptions.MIC);
    List<Recording> views =
        ChannelChoice.shared(
            recordings,
            channel ->
                TYPES.contains(channel.type()) && !microphone.equals(Optional.of(channel.name())),
            "ECoG, SEEG or EEG",
            settings,
            context);
    candidates = views.get(0).channels().stream().map(Channel::name).toList();
    electrodes = new ArrayList<>(candidates);
    trials = new ArrayList<>(found);
    layout = new Layout(settings, ChannelChoice.sharedRateHz(views));
    screen(views);
    leaveOutTrials(trial -> !liesInRun(trial), "too near an end of its run");
    leaveOutTrials(trial -> touches(trial, runOf(trial).breaks), "in a gap or bad span");
    leaveOutDeadElectrodes();
    weighMissingValues();
    requireElectrodes(subject);
    layout.requireRoom(longestStretch(), subject);
    record();
  }

  private void requireElectrodes(String subject) {
    if (electrodes.size() < FEWEST_ELECTRODES) {
      throw new InputException(
          subject,
          "a network needs "
              + FEWEST_ELECTRODES
              + " ECoG, SEEG or EEG channels that are good, finite and not constant in every run,"
              + " and those found are: "
              + Words.list(electrodes),
          "Check the types and status in channels.tsv, and --channels.");
    }
    boolean allAlike =
        runs.stream()
            .allMatch(
                run ->
                    electrodes.stream().map(name -> screening(run, name)).distinct().count() == 1);
    if (allAlike && settings.get(REFERENCE) == Reference.AVERAGE) {
      throw new InputException(
          subject,
          "all electrodes hold the same signal, of which an average reference leaves nothing",
          "Check the recording, or use --reference none.");
    }
  }

  private void screen(List<Recording> views) {
    int[] all = IntStream.range(0, candidates.size()).toArray();
    try (Progress.Stage stage = context.stage("screening", views.size())) {
      for (Recording view : views) {
        runs.add(new Run(view, Breaks.of(view), Screening.of(view, all, context.workers())));
        stage.advance(1);
      }
    }
  }

  private Run runOf(Trial trial) {
    return runs.get(trial.run() - 1);
  }

  private boolean liesInRun(Trial trial) {
    long end = runOf(trial).signals.sampleCount();
    return layout.spans(trial).stream()
        .allMatch(s -> s.start() >= 0 && s.start() < end && s.end() <= end);
  }

  private boolean touches(Trial trial, Breaks breaks) {
    return !breaks.spans().isEmpty()
        && layout.spans(trial).stream()
            .anyMatch(s -> !breaks.isClean(s.start(), Math.max(s.end(), s.start() + 1)));
  }

  private void leaveOutTrials(Predicate<Trial> test, String reason) {
    trials.replaceAll(trial -> trial.used() && test.test(trial) ? trial.leftOut(reason) : trial);
  }

  private void leaveOutElectrodes(Predicate<String> test, String reason) {
    context.leaveOutChannels(electrodes.stream().filter(test).toList(), reason);
    electrodes.removeIf(test);
  }

  private Screening screening(Run run, String electrode) {
    return run.screenings.get(candidates.indexOf(electrode));
  }

  /** A run that gives no trial has no say. */
  private void leaveOutDeadElectrodes() {
    List<Run> giving =
        usedTrials().stream().map(Trial::run).distinct().map(r -> runs.get(r - 1)).toList();
    leaveOutElectrodes(
        name -> giving.stream().anyMatch(run -> Double.isNaN(screening(run, name).mean())),
        "no finite values");
    leaveOutElectrodes(
        name -> giving.stream().anyMatch(run -> screening(run, name).isFlat()), "constant");
  }

  /**
   * Keeps the electrodes whose missing values cost the fewest trials, and gives those trials up.
   */
  private void weighMissingValues() {
    List<BitSet> costs = candidates.stream().map(this::trialsSpoiltBy).toList();
    List<BitSet> live = electrodes.stream().map(e -> costs.get(candidates.indexOf(e))).toList();
    BitSet lost = new BitSet();
    for (int t = 0; t < trials.size(); t++) { // What most electrodes lack is lost in any case.
      int trial = t;
      lost.set(t, 2 * live.stream().filter(cost -> cost.get(trial)).count() > live.size());
    }
    double limit = lost.cardinality() + MOST_TRIALS_FOR_ELECTRODES * usedTrials().size();
    for (BitSet cost :
        live.stream().sorted(Comparator.comparingInt(BitSet::cardinality)).toList()) {
      if (lost.cardinality() + beyond(cost, lost) <= limit) {
        lost.or(cost);
      }
    }
    leaveOutElectrodes(
        name -> beyond(costs.get(candidates.indexOf(name)), lost) > 0,
        "missing values in too many trials");
    List<Breaks> breaks = runs.stream().map(this::allBreaks).toList();
    leaveOutTrials(trial -> touches(trial, breaks.get(trial.run() - 1)), "missing values");
  }

  private static long beyond(BitSet cost, BitSet lost) {
    return cost.stream().filter(t -> !lost.get(t)).count();
  }

  private BitSet trialsSpoiltBy(String electrode) {
    List<Breaks> holes =
        runs.stream()
            .map(
                run -> new Breaks(run.signals.sampleCount(), screening(run, electrode).nonFinite()))
            .toList();
    BitSet spoilt = new BitSet();
    for (int t = 0; t < trials.size(); t++) {
      Trial trial = trials.get(t);
      spoilt.set(t, trial.used() && touches(trial, holes.get(trial.run() - 1)));
    }
    return spoilt;
  }

  /** The run's own breaks, and the missing values of the electrodes that are kept. */
  private Breaks allBreaks(Run run) {
    return run.breaks.plus(
        electrodes.stream().flatMap(name -> screening(run, name).nonFinite().stream()).toList());
  }

  private long longestStretch() {
    return runs.stream()
        .flatMap(run -> allBreaks(run).cleanStretches().stream())
        .mapToLong(Span::length)
        .max()
        .orElse(Long.MAX_VALUE);
  }

  /** Writes into the journal where the electrodes lie, and what was lost. */
  private void record() {
    Recording first = runs.get(0).signals;
    double rateHz = first.samplingRateHz();
    long brokenSamples = runs.stream().mapToLong(run -> run.breaks.lostSamples()).sum();
    context.leaveOutTime(Table.MISSING, brokenSamples / rateHz, "gaps and bad spans");
    List<Channel> channels =
        first.channels().stream().filter(channel -> electrodes.contains(channel.name())).toList();
    for (Channel channel : channels) {
      context.locate(channel.name(), channel.position());
      long missing =
          runs.stream()
              .flatMap(run -> screening(run, channel.name()).nonFinite().stream())
              .mapToLong(Span::length)
              .sum();
      context.leaveOutTime(channel.name(), missing / rateHz, "missing values");
    }
    List<String> units = channels.stream().map(Channel::unit).distinct().toList();
    if (units.size() > 1 && settings.get(REFERENCE) == Reference.AVERAGE) {
      context.warn(
          "The average reference mixes channels in different units: " + Words.list(units) + ".");
    }
    Trials.losses(trials)
        .forEach(
            (reason, count) -> context.leaveOutTrials(Table.MISSING, count.intValue(), reason));
    int lost = trials.size() - usedTrials().size();
    if (lost > 0) {
      context.warn(
          "Left out "
              + lost
              + " of "
              + trials.size()
              + " trials: "
              + Trials.lossesInWords(trials)
              + ".");
    }
  }

  Layout layout() {
    return layout;
  }

  List<String> electrodes() {
    return electrodes;
  }

  /** All trials, used or not. */
  List<Trial> trials() {
    return trials;
  }

  List<Trial> usedTrials() {
    return trials.stream().filter(Trial::used).toList();
  }

  /** Mean log amplitudes, shaped [used trial][window, then rest][electrode][frequency]. */
  float[] spectra(String subject) {
    long perChannel =
        (long) usedTrials().size() * layout.spansPerTrial() * layout.frequenciesHz().length;
    if (perChannel * electrodes.size() > Integer.MAX_VALUE - 8) {
      throw new InputException(
          subject,
          "its trials, windows, electrodes and frequencies make "
              + perChannel * electrodes.size()
              + " values, and the limit is 2^31",
          "Take fewer with --channels, --n-frequencies or --step.");
    }
    List<GaborBank.Run> measured =
        IntStream.range(0, runs.size()).mapToObj(this::measured).toList();
    try (Progress.Stage stage = context.stage("spectra", perChannel)) {
      return layout
          .wavelets()
          .measure(measured, electrodes.size(), context.workers(), stage::advance);
    }
  }

  private GaborBank.Run measured(int index) {
    List<GaborBank.Window> windows =
        usedTrials().stream()
            .filter(trial -> trial.run() == index + 1)
            .flatMap(trial -> layout.windows(trial).stream())
            .toList();
    return new GaborBank.Run(referenced(runs.get(index)), allBreaks(runs.get(index)), windows);
  }

  /** The electrodes less their means over the run, and then less their common average. */
  private GaborBank.Source referenced(Run run) {
    int[] channels = electrodes.stream().mapToInt(candidates::indexOf).toArray();
    double[] means =
        Arrays.stream(channels).mapToDouble(c -> run.screenings.get(c).mean()).toArray();
    return new ReferencedSource(run.signals, channels, means, settings.get(REFERENCE));
  }
}
