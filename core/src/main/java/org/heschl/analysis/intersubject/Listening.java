package org.heschl.analysis.intersubject;

import static org.heschl.analysis.intersubject.IntersubjectOptions.PREPARATION;
import static org.heschl.analysis.intersubject.IntersubjectOptions.TRIM;
import static org.heschl.analysis.intersubject.IntersubjectOptions.WINDOW;
import static org.heschl.analysis.intersubject.IntersubjectOptions.WINDOW_RATE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.heschl.analysis.Context;
import org.heschl.analysis.Progress;
import org.heschl.analysis.Settings;
import org.heschl.analysis.intersubject.IntersubjectOptions.NamedBand;
import org.heschl.analysis.intersubject.ParticipantSeries.RunSeries;
import org.heschl.evidence.SoundLeak;
import org.heschl.preprocess.Prepared;
import org.heschl.preprocess.PreparedRun;
import org.heschl.recording.InputException;
import org.heschl.recording.Numbers;
import org.heschl.recording.Recording;
import org.heschl.recording.Table;
import org.heschl.signal.Band;
import org.heschl.signal.Breaks;
import org.heschl.signal.filter.BandEnvelopes;
import org.heschl.signal.filter.BandEnvelopes.Wanted;
import org.heschl.signal.filter.Sampling;

/** A participant's task and rest, prepared with the same channels and found fit for the method. */
final class Listening {
  private static final double LEAST_SECONDS = 30;

  /** Voices and most music have little below this. */
  private static final double LOWEST_LEAK_HZ = 70;

  /** A passage, prepared and cut out, with the times of the series that brains are compared by. */
  private record Cut(Passage passage, PreparedRun run, Sampling times) {
    double seconds(Breaks breaks) {
      return times.seconds(breaks, run.signal().samplingRateHz());
    }

    double unsettledSeconds(Breaks breaks) {
      return times.unsettledSeconds(breaks, run.signal().samplingRateHz());
    }
  }

  /**
   * The envelopes of one condition's runs.
   *
   * @param slow of every band, at 10 Hz
   * @param fast of the flow band at the rate of the windows, if any are wanted
   */
  record Envelopes(List<RunSeries> slow, List<double[][]> fast) {}

  private final List<Passage> passages;
  private final Settings settings;
  private final Context context;
  private final boolean windows;

  /** The channels that are analysed. */
  final Prepared prepared;

  /** The runs of the task and then, if there are any, those of the rest. */
  private final List<List<Cut>> conditions;

  /** {@code windows} tells whether the links within the brain will be measured. */
  Listening(
      List<Passage> task, List<Passage> rest, boolean windows, Settings settings, Context context) {
    this.passages = Stream.concat(task.stream(), rest.stream()).toList();
    this.settings = settings;
    this.context = context;
    this.windows = windows;
    passages.forEach(passage -> passage.check(context));
    prepared =
        PREPARATION.prepare(
            passages.stream().map(Passage::recording).toList(),
            (run, view) -> List.of(passages.get(run).spanIn(view)),
            this::fitContacts,
            settings,
            context);
    prepared.locate(context);
    conditions = cut(prepared);
    conditions.forEach(this::recordLosses);
  }

  /** The envelopes of the task and then, if there is one, those of the rest. */
  List<Envelopes> envelopes() {
    long samples =
        conditions.stream()
            .flatMap(List::stream)
            .mapToLong(cut -> cut.run.signal().sampleCount())
            .sum();
    long steps = samples * prepared.channels().size() * IntersubjectOptions.bands(settings).size();
    BandEnvelopes maker = new BandEnvelopes(context.workers());
    try (Progress.Stage stage = context.stage("envelopes", steps)) {
      return conditions.stream().map(cuts -> envelopes(cuts, maker, stage)).toList();
    }
  }

  private Envelopes envelopes(List<Cut> cuts, BandEnvelopes maker, Progress.Stage stage) {
    List<Band> bands = IntersubjectOptions.bands(settings).stream().map(NamedBand::band).toList();
    Envelopes all = new Envelopes(new ArrayList<>(), new ArrayList<>());
    for (Cut cut : cuts) {
      Recording signal = cut.run.signal();
      List<Wanted> wanted = new ArrayList<>();
      bands.forEach(band -> wanted.add(new Wanted(band, cut.times, isWaveform())));
      if (windows) {
        Sampling times = Sampling.regular(signal, settings.get(WINDOW_RATE), settings.get(TRIM));
        wanted.add(new Wanted(bands.get(IntersubjectOptions.flowBand(settings)), times));
      }
      double[][][] made = maker.of(signal, cut.run::breaks, wanted, stage::advance);
      double[][] fast = windows ? made[bands.size()] : new double[0][];
      all.slow.add(
          new RunSeries(
              cut.passage.name(),
              Arrays.copyOf(made, bands.size()),
              Arrays.stream(fast).map(Listening::singles).toArray(float[][]::new)));
      all.fast.add(fast);
    }
    return all;
  }

  /** Of the task's first run that is long enough. */
  TypicalPower power() {
    return conditions.get(0).stream()
        .map(cut -> TypicalPower.of(cut.run.signal(), context.workers()))
        .filter(typical -> typical.power().length > 0)
        .findFirst()
        .orElse(TypicalPower.NONE);
  }

  private boolean isWaveform() {
    return settings.get(IntersubjectOptions.SIGNAL).isPresent();
  }

  private static float[] singles(double[] values) {
    float[] singles = new float[values.length];
    for (int t = 0; t < values.length; t++) {
      singles[t] = (float) values[t];
    }
    return singles;
  }

  /** Warns of the channels that hold the sound itself, if a band is high enough to take it in. */
  void warnOfLeaks(Sound sound) {
    if (IntersubjectOptions.bands(settings).stream().allMatch(b -> b.highHz() <= LOWEST_LEAK_HZ)) {
      return;
    }
    List<SoundLeak.Track> tracks = new ArrayList<>();
    try {
      for (Cut cut : conditions.get(0)) {
        sound
            .waveform(cut.passage.name().soundFile())
            .ifPresent(heard -> tracks.add(new SoundLeak.Track(cut.run, heard, 0)));
      }
      SoundLeak.warnOfWaveform(tracks, context);
    } finally {
      tracks.forEach(track -> track.sound().close());
    }
  }

  private List<List<Cut>> cut(Prepared signals) {
    Map<String, List<Cut>> byLabel = new LinkedHashMap<>();
    for (PreparedRun whole : signals.runs()) {
      Passage passage = passages.get(whole.number() - 1);
      PreparedRun run = whole.excerpt(passage.spanIn(whole.signal()));
      byLabel
          .computeIfAbsent(passage.label(), label -> new ArrayList<>())
          .add(
              new Cut(
                  passage,
                  run,
                  Sampling.regular(
                      run.signal(), IntersubjectOptions.rateHz(settings), settings.get(TRIM))));
    }
    return List.copyOf(byLabel.values());
  }

  /** A contact that the task or the rest cannot use leaves both, and their reference. */
  private Prepared fitContacts(Prepared contacts) {
    requireFastEnough(contacts);
    List<List<Cut>> all = cut(contacts);
    all.forEach(this::requireLongEnough);
    IntPredicate isShort =
        c ->
            all.stream()
                .anyMatch(
                    cuts ->
                        cuts.stream().mapToDouble(cut -> cut.seconds(cut.run.breaks(c))).sum()
                            < LEAST_SECONDS);
    if (IntStream.range(0, contacts.channels().size()).allMatch(isShort)) {
      throw new InputException(
          contacts.name(),
          "none of its channels varies and is finite for 30 s of the task and of the rest",
          "Look at the recording with 'heschl qc'.");
    }
    return contacts.without(isShort, "under 30 s of it can be used", context);
  }

  private void requireFastEnough(Prepared signals) {
    double rateHz = signals.rateHz();
    for (NamedBand band : IntersubjectOptions.bands(settings)) {
      if (band.highHz() >= rateHz / 2) {
        throw new InputException(
            signals.name(),
            "the band "
                + band
                + " Hz reaches the Nyquist frequency, "
                + Numbers.brief(rateHz / 2)
                + " Hz",
            "Give --bands below it, as in --bands beta=13-30,alpha=8-12, or compare waveforms with --signal 1-8.");
      }
    }
    double envelopeHz =
        Math.max(IntersubjectOptions.rateHz(settings), windows ? settings.get(WINDOW_RATE) : 0);
    if (envelopeHz >= rateHz && !isWaveform()) {
      throw new InputException(
          signals.name(),
          "it is sampled at %s Hz, which is too slow for envelopes at %s Hz"
              .formatted(Numbers.brief(rateHz), Numbers.brief(envelopeHz)),
          "Lower --window-rate, or give slow signals as tables with --time-series.");
    }
  }

  private void requireLongEnough(List<Cut> cuts) {
    Passage first = cuts.get(0).passage;
    double seconds = cuts.stream().mapToDouble(cut -> cut.seconds(cut.run.breaks())).sum();
    if (seconds < LEAST_SECONDS) {
      throw new InputException(
          first.recording().name(),
          "of '%s', %s s remain without its trimmed ends, gaps, padding and bad spans, and 30 s are needed"
              .formatted(first.label(), Numbers.brief(seconds)),
          "Lower --trim, or check the onset and duration of that event.");
    }
    double windowS = settings.get(WINDOW);
    if (windows
        && cuts.stream()
                .mapToDouble(cut -> Math.floor(cut.seconds(cut.run.breaks()) / windowS))
                .sum()
            < WindowMean.LEAST_WINDOWS) {
      throw new InputException(
          first.recording().name(),
          "the %s s of '%s' hold fewer than %s windows"
              .formatted(Numbers.brief(seconds), first.label(), WindowMean.LEAST_WINDOWS),
          "Lower --window, or leave within out of --parts.");
    }
  }

  /**
   * Records what the filters cost beyond the lost signal itself. A run of which the trim leaves
   * nothing keeps its place, and is empty.
   */
  private void recordLosses(List<Cut> cuts) {
    String reason = "beside lost signal in " + cuts.get(0).passage.label();
    double sharedS = cuts.stream().mapToDouble(cut -> cut.unsettledSeconds(cut.run.breaks())).sum();
    context.leaveOutTime(Table.MISSING, sharedS, reason);
    List<String> names = prepared.names();
    IntStream.range(0, names.size())
        .forEach(
            c ->
                context.leaveOutTime(
                    names.get(c),
                    cuts.stream().mapToDouble(cut -> cut.unsettledSeconds(cut.run.breaks(c))).sum()
                        - sharedS,
                    reason));
    cuts.stream()
        .filter(cut -> cut.times.samples().length == 0)
        .forEach(
            cut ->
                context.warn("The trim leaves nothing of " + cut.passage.recording().name() + "."));
  }
}
