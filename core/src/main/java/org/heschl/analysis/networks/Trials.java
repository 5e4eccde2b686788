package org.heschl.analysis.networks;

import static org.heschl.analysis.networks.NetworkOptions.MIC;
import static org.heschl.analysis.networks.NetworkOptions.PREPARATION;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.heschl.analysis.Context;
import org.heschl.analysis.Progress;
import org.heschl.analysis.Settings;
import org.heschl.analysis.networks.NetworkTables.SiteRow;
import org.heschl.analysis.networks.NetworkTables.TrialRow;
import org.heschl.preprocess.Contrast;
import org.heschl.preprocess.Epochs;
import org.heschl.preprocess.Epochs.Trial;
import org.heschl.preprocess.Extent;
import org.heschl.preprocess.Prepared;
import org.heschl.preprocess.PreparedRun;
import org.heschl.preprocess.Reference;
import org.heschl.preprocess.Sensors;
import org.heschl.preprocess.Stimuli;
import org.heschl.recording.Event;
import org.heschl.recording.InputException;
import org.heschl.recording.Recording;
import org.heschl.recording.Span;
import org.heschl.recording.Table;
import org.heschl.recording.Words;
import org.heschl.response.Responsiveness;
import org.heschl.response.Window;
import org.heschl.signal.spectrum.GaborBank;
import org.heschl.stats.discriminant.Samples;
import org.heschl.stats.discriminant.Samples.Side;

/** A participant's trials on prepared signals: which can be used, and their spectra. */
final class Trials {
  /**
   * A sample needs every electrode, so lost signal costs either trials or electrodes. Trials are
   * given up first, to at most this share.
   */
  private static final double MOST_TRIALS_FOR_ELECTRODES = 0.2;

  private static final int FEWEST_ELECTRODES = 3;

  private final double[] voiceS;
  private final WindowGrid layout;
  private final Prepared prepared;
  private final Epochs epochs;

  private Trials(Prepared prepared, Stimuli stimuli, double[] voiceS, Settings settings) {
    this.voiceS = voiceS;
    this.prepared = prepared;
    layout = new WindowGrid(settings, prepared.rateHz());
    epochs =
        new Epochs(prepared, stimuli)
            .drop(trial -> Double.isNaN(voiceS[trial.index()]), "no voice onset")
            .requiring(trial -> layout.spans(trial.event().onsetS(), voiceS[trial.index()]));
  }

  /** Prepares the signal round some stimuli, and records what is lost. */
  static Trials prepare(
      List<Recording> runs,
      Stimuli stimuli,
      double[] voiceS,
      Settings settings,
      String subject,
      Context context) {
    Sensors sensors = Sensors.ELECTRODES.and(c -> !settings.get(MIC).equals(Optional.of(c.name())));
    Extent extent =
        stimuli.extent(
            longestDelayS(runs, stimuli, voiceS)
                + Math.max(WindowGrid.reachS(settings), Window.USUAL.reachS()));
    UnaryOperator<Prepared> choice =
        contacts -> {
          Prepared kept = new Trials(contacts, stimuli, voiceS, settings).affordable(context);
          requireSeveral(kept, subject);
          if (!settings.get(PREPARATION.reference()).equals(Reference.NONE)) {
            requireDifferent(kept, subject);
          }
          return kept;
        };
    Prepared prepared =
        PREPARATION.choosing(sensors).prepare(runs, extent, choice, settings, context);
    requireSeveral(prepared, subject);
    prepared.locate(context);
    Trials trials = new Trials(prepared, stimuli, voiceS, settings);
    trials.epochs.drop(trial -> trials.lacking(trial) > 0, Epochs.IN_A_HOLE).record(context);
    long longest =
        prepared.runs().stream()
            .mapToLong(run -> run.breaksOfAny().longestStretch())
            .max()
            .orElse(0);
    if (longest > 0) {
      trials.layout.requireRoom(longest, subject);
    }
    int lost = voiceS.length - trials.used().size();
    if (lost > 0) {
      context.warn("Left out %s of %s trials: %s.".formatted(lost, voiceS.length, trials.losses()));
    }
    return trials;
  }

  /** From a stimulus to its voice, among those that could lie in one run. */
  private static double longestDelayS(List<Recording> runs, Stimuli stimuli, double[] voiceS) {
    List<Event> events = stimuli.all();
    return IntStream.range(0, voiceS.length)
        .mapToDouble(t -> Math.abs(voiceS[t] - events.get(t).onsetS()))
        .filter(s -> runs.stream().anyMatch(run -> s * run.samplingRateHz() < run.sampleCount()))
        .max()
        .orElse(0);
  }

  /** The electrodes whose lost signal costs the fewest trials, as many as can be afforded. */
  private Prepared affordable(Context context) {
    List<Trial> used = used();
    int electrodes = prepared.channels().size();
    List<BitSet> costs = Stream.generate(BitSet::new).limit(electrodes).toList();
    BitSet lost = new BitSet();
    for (Trial trial : used) {
      for (int c = 0; c < electrodes; c++) {
        costs.get(c).set(trial.index(), !epochs.keeps(c, trial));
      }
      lost.set(trial.index(), 2 * lacking(trial) > electrodes); // That one is lost in any case.
    }
    double limit = lost.cardinality() + MOST_TRIALS_FOR_ELECTRODES * used.size();
    for (BitSet cost :
        costs.stream().sorted(Comparator.comparingInt(BitSet::cardinality)).toList()) {
      if (lost.cardinality() + beyond(cost, lost) <= limit) {
        lost.or(cost);
      }
    }
    return prepared.without(
        c -> beyond(costs.get(c), lost) > 0, "lost signal in too many trials", context);
  }

  private static long beyond(BitSet cost, BitSet lost) {
    return cost.stream().filter(t -> !lost.get(t)).count();
  }

  /** How many electrodes have lost signal in a trial. */
  private long lacking(Trial trial) {
    return IntStream.range(0, prepared.channels().size())
        .filter(c -> !epochs.keeps(c, trial))
        .count();
  }

  private static void requireSeveral(Prepared prepared, String subject) {
    if (prepared.channels().size() < FEWEST_ELECTRODES) {
      throw new InputException(
          subject,
          "a network needs %s good %s channels, and those found are: %s"
              .formatted(
                  FEWEST_ELECTRODES, Sensors.ELECTRODES.words(), Words.list(prepared.names())),
          "Check the types and status in channels.tsv, and --channels.");
    }
  }

  /** Only copies of one signal have the same mean to the last bit. */
  private static void requireDifferent(Prepared contacts, String subject) {
    if (contacts.runs().stream().allMatch(r -> Arrays.stream(r.means()).distinct().count() == 1)) {
      throw new InputException(
          subject,
          "all electrodes hold the same signal, of which a reference leaves nothing",
          "Check the recording, or use --reference none.");
    }
  }

  WindowGrid layout() {
    return layout;
  }

  Prepared prepared() {
    return prepared;
  }

  List<String> electrodes() {
    return prepared.names();
  }

  List<Trial> used() {
    return epochs.used();
  }

  /** Gives "3 (no voice onset), 1 (...)", or "none". */
  String losses() {
    return Words.list(
        epochs.losses().entrySet().stream()
            .map(loss -> loss.getValue() + " (" + loss.getKey() + ")")
            .toList());
  }

  /** Every trial, used or not. */
  List<TrialRow> rows(String participant) {
    int[] counts = new int[prepared.runs().size()];
    List<TrialRow> rows = new ArrayList<>();
    for (Trial trial : epochs.all()) {
      int run = trial.run().number();
      Optional<String> reason = epochs.whyDropped(trial);
      rows.add(
          new TrialRow(
              participant,
              run,
              counts[run - 1]++,
              trial.event().label(),
              trial.event().onsetS(),
              voiceS[trial.index()],
              reason.isEmpty(),
              reason.orElse(Table.MISSING)));
    }
    return rows;
  }

  /** Mean log amplitudes, shaped [used trial][window, then rest][electrode][frequency]. */
  float[] spectra(String subject, Context context) {
    int electrodes = prepared.channels().size();
    long each = used().size() * (layout.timesS().length + 1L) * layout.frequenciesHz().length;
    if (each * electrodes > Integer.MAX_VALUE - 8) {
      throw new InputException(
          subject,
          "its trials, windows, electrodes and frequencies make %s values, and the limit is 2^31"
              .formatted(each * electrodes),
          "Take fewer with --channels, --n-frequencies or --step.");
    }
    List<GaborBank.Run> runs = prepared.runs().stream().map(this::measured).toList();
    try (Progress.Stage stage = context.stage("spectra", each)) {
      return layout.wavelets().measure(runs, electrodes, context.workers(), stage::advance);
    }
  }

  private GaborBank.Run measured(PreparedRun run) {
    return new GaborBank.Run(
        GaborBank.Source.centred(run.signal(), run.means()),
        run.breaksOfAny(),
        used().stream()
            .filter(trial -> trial.run().number() == run.number())
            .flatMap(t -> layout.windows(t.event().onsetS(), voiceS[t.index()]).stream())
            .toList());
  }

  private Stream<Trial> used(Set<String> types) {
    return used().stream().filter(trial -> types.contains(trial.event().label()));
  }

  /** From the stimulus to the voice, in the trials of some types. */
  double[] delaysS(Set<String> types) {
    return used(types).mapToDouble(t -> voiceS[t.index()] - t.event().onsetS()).toArray();
  }

  /** Some electrodes' signal in each {@linkplain WindowGrid#clip clip} of some types' trials. */
  List<float[][]> clips(Set<String> types, int window, double hz, int[] electrodes) {
    return used(types)
        .map(
            trial -> {
              List<Span> spans = layout.spans(trial.event().onsetS(), voiceS[trial.index()]);
              Span clip = layout.clip(spans, window, hz);
              return trial.run().signal().read(electrodes, clip.start(), (int) clip.length());
            })
        .toList();
  }

  /**
   * The shared test of whether each electrode responds, from the moment that windows count from.
   */
  List<SiteRow> responses(long seed, Context context) {
    List<List<Event>> byRun =
        prepared.runs().stream()
            .map(
                run ->
                    used().stream()
                        .filter(trial -> trial.run().number() == run.number())
                        .map(t -> new Event(voiceS[t.index()], 0, t.event().label(), Map.of()))
                        .sorted(Comparator.comparingDouble(Event::onsetS))
                        .toList())
            .toList();
    try {
      return Responsiveness.of(prepared, new Stimuli(byRun), List.of(), seed, context).stream()
          .map(v -> SiteRow.of(context.participant(), electrodes().get(v.channel()), v))
          .toList();
    } catch (InputException noTimeAfterTheEvent) {
      context.note("The trials end too soon to test whether single sites respond.");
      return List.of();
    }
  }

  /** The rows of the {@link #spectra} that a contrast compares. */
  Samples samples(Contrast contrast) {
    return new Samples(
        side(contrast.a(), false),
        side(contrast.b(), contrast.againstBaseline()),
        layout.timesS().length);
  }

  private Side side(Set<String> types, boolean rest) {
    List<Trial> used = used();
    int windows = layout.timesS().length;
    return new Side(
        IntStream.range(0, used.size())
            .filter(t -> types.contains(used.get(t).event().label()))
            .mapToObj(t -> t * (windows + 1) + (rest ? windows : 0))
            .toList(),
        !rest);
  }
}
