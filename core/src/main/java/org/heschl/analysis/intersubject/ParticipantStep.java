package org.heschl.analysis.intersubject;

import static org.heschl.analysis.intersubject.IntersubjectOptions.BANDS;
import static org.heschl.analysis.intersubject.IntersubjectOptions.PARTS;
import static org.heschl.analysis.intersubject.IntersubjectOptions.REFERENCE;
import static org.heschl.analysis.intersubject.IntersubjectOptions.REST_TASK;
import static org.heschl.analysis.intersubject.IntersubjectOptions.TRIM;
import static org.heschl.analysis.intersubject.IntersubjectOptions.WINDOW;
import static org.heschl.analysis.intersubject.IntersubjectOptions.WINDOW_ORDER;
import static org.heschl.analysis.intersubject.IntersubjectOptions.WINDOW_RATE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.heschl.analysis.Context;
import org.heschl.analysis.Progress;
import org.heschl.analysis.Settings;
import org.heschl.analysis.intersubject.Envelopes.Output;
import org.heschl.analysis.intersubject.IntersubjectOptions.NamedBand;
import org.heschl.analysis.intersubject.IntersubjectOptions.Part;
import org.heschl.analysis.intersubject.IntersubjectOptions.Reference;
import org.heschl.preprocess.ChannelChoice;
import org.heschl.recording.Channel;
import org.heschl.recording.ChannelType;
import org.heschl.recording.InputException;
import org.heschl.recording.Numbers;
import org.heschl.recording.Recording;
import org.heschl.recording.Table;
import org.heschl.recording.Words;
import org.heschl.signal.Band;
import org.heschl.signal.Breaks;
import org.jspecify.annotations.Nullable;

/** Internal. From one participant's recordings to envelopes, and to the links within that brain. */
public final class ParticipantStep {
  private static final Set<ChannelType> TYPES =
      Set.of(ChannelType.ECOG, ChannelType.SEEG, ChannelType.EEG);
  private static final double LEAST_SECONDS = 30;

  /** What the windows of one channel take for each of their samples, in both their orders. */
  private static final int WINDOW_BYTES = 64;

  /** What one ordered pair of channels takes while task is compared with rest. */
  private static final int LINK_BYTES = 256;

  /** The envelopes of one condition: by band at 10 Hz, and those for windows if any are wanted. */
  private record Condition(double[][][] slow, double[][] fast) {}

  /** The channels that every condition can use, and their envelopes in each. */
  private record Filtered(int[] channels, List<Condition> conditions) {}

  private final Settings settings;
  private final Context context;

  /** Prepares the step. */
  public ParticipantStep(Settings settings, Context context) {
    this.settings = settings;
    this.context = context;
  }

  /** Refuses options that contradict each other, before any signal is read. */
  public static void checkOptions(Settings settings) {
    IntersubjectOptions.flowBand(settings);
    if (settings.get(PARTS).contains(Part.WITHIN)) {
      IntersubjectOptions.windowSamples(settings);
    }
  }

  /** Whether a recording marks a condition with an event. */
  public static boolean marks(Recording recording, String label) {
    return Segment.event(recording, label).isPresent();
  }

  /** The {@code stim_file} of the task's event. */
  public static Optional<String> stimulusOf(Recording recording, String task) {
    return Segment.event(recording, task).flatMap(event -> event.column("stim_file"));
  }

  /** Estimates the most heap that the step holds at once, on two threads. */
  public static long memoryBytes(Recording task, String label, Settings settings) {
    double wholeS = task.sampleCount() / task.samplingRateHz();
    double seconds =
        Segment.event(task, label)
            .map(event -> event.durationS())
            .filter(s -> s > 0 && s < wholeS)
            .orElse(wholeS);
    int channels = task.channels().size();
    double samples = Math.max(1, Math.min(Envelopes.MOST_SAMPLES, seconds * task.samplingRateHz()));
    return Envelopes.memoryBytes(channels, (int) samples)
        + (long) (channels * seconds * settings.get(WINDOW_RATE) * WINDOW_BYTES)
        + (long) channels * channels * LINK_BYTES;
  }

  /**
   * Runs the step.
   *
   * @param label the task's name, and that of its event
   * @param rest null if there is none; it may be the task's recording, if events mark both
   */
  public Listener run(Recording task, String label, @Nullable Recording rest) {
    List<Recording> chosen =
        ChannelChoice.shared(
            rest == null ? List.of(task) : List.of(task, rest),
            channel -> TYPES.contains(channel.type()),
            "ECoG, SEEG or EEG",
            settings,
            context);
    List<Segment> segments = new ArrayList<>(List.of(Segment.of(chosen.get(0), label, context)));
    if (rest != null) {
      segments.add(Segment.of(chosen.get(1), settings.get(REST_TASK), context));
    }
    boolean windows = rest != null && settings.get(PARTS).contains(Part.WITHIN);
    segments.forEach(segment -> requireSuitable(segment, windows));
    Filtered filtered = filter(segments, windows);
    List<Condition> conditions = filtered.conditions;

    List<Listener.Site> sites = new ArrayList<>();
    for (int c : filtered.channels) {
      Channel channel = chosen.get(0).channels().get(c);
      sites.add(new Listener.Site(channel.name(), channel.position()));
      context.locate(channel.name(), channel.position());
    }
    return new Listener(
        context.participant(),
        chosen.get(0).samplingRateHz(),
        sites,
        conditions.get(0).slow,
        rest == null ? new double[0][][] : conditions.get(1).slow,
        windows
            ? WithinBrain.compare(
                conditions.get(0).fast,
                conditions.get(1).fast,
                IntersubjectOptions.windowSamples(settings),
                settings.get(WINDOW_ORDER),
                context)
            : null,
        stimulusOf(task, label).orElse(Table.MISSING));
  }

  private Clock clock(Segment segment, double rateHz) {
    return new Clock(rateHz, settings.get(TRIM), segment.samplingRateHz(), segment.length());
  }

  private double usableSeconds(Segment segment, Breaks breaks) {
    return clock(segment, Envelopes.RATE_HZ).seconds(breaks.cleanStretches());
  }

  private void requireSuitable(Segment segment, boolean windows) {
    double rateHz = segment.samplingRateHz();
    for (NamedBand band : settings.get(BANDS)) {
      if (band.highHz() >= rateHz / 2) {
        throw new InputException(
            segment.name(),
            "the band "
                + band
                + " Hz reaches the Nyquist frequency, "
                + Numbers.brief(rateHz / 2)
                + " Hz",
            "Give --bands below it, as in --bands beta=13-30,alpha=8-12.");
      }
    }
    double envelopeHz = Math.max(Envelopes.RATE_HZ, windows ? settings.get(WINDOW_RATE) : 0);
    if (envelopeHz >= rateHz) {
      throw new InputException(
          segment.name(),
          "it is sampled at "
              + Numbers.brief(rateHz)
              + " Hz, which is too slow for envelopes at "
              + Numbers.brief(envelopeHz)
              + " Hz",
          "Lower --window-rate, or give slow signals as tables with --time-series.");
    }
    double seconds = usableSeconds(segment, Breaks.of(segment));
    if (seconds < LEAST_SECONDS) {
      throw new InputException(
          segment.name(),
          "of '"
              + segment.label
              + "', "
              + Numbers.brief(seconds)
              + " s remain without its trimmed ends, gaps and bad spans, and "
              + Numbers.brief(LEAST_SECONDS)
              + " s are needed",
          "Lower --trim, or check the onset and duration of that event.");
    }
    if (windows && seconds < WithinBrain.LEAST_WINDOWS * settings.get(WINDOW)) {
      throw new InputException(
          segment.name(),
          "the "
              + Numbers.brief(seconds)
              + " s of '"
              + segment.label
              + "' hold fewer than "
              + WithinBrain.LEAST_WINDOWS
              + " windows",
          "Lower --window, or leave within out of --parts.");
    }
    double trimmedS = clock(segment, Envelopes.RATE_HZ).count() / Envelopes.RATE_HZ;
    context.leaveOutTime(
        Table.MISSING, trimmedS - seconds, "in and beside gaps or bad spans of " + segment.label);
  }

  private int[] usableChannels(List<Survey> surveys) {
    Segment first = surveys.get(0).segment();
    int[] channels = IntStream.range(0, first.channels().size()).toArray();
    channels =
        without(
            channels,
            first,
            "constant, or not a number",
            c -> surveys.stream().anyMatch(survey -> survey.isFlat(c)));
    channels =
        without(
            channels,
            first,
            "under 30 s of it are finite",
            c ->
                surveys.stream()
                    .anyMatch(
                        survey ->
                            usableSeconds(survey.segment(), survey.breaks(c)) < LEAST_SECONDS));
    boolean average = settings.get(REFERENCE) == Reference.AVERAGE;
    if (channels.length < (average ? 2 : 1)) {
      throw new InputException(
          first.name(),
          channels.length == 0
              ? "none of its channels varies and is finite for 30 s"
              : "one channel is left, and the average reference would erase it",
          channels.length == 0
              ? "Check the recording."
              : "Choose more --channels, or give --reference none.");
    }
    for (Survey survey : surveys) {
      reportHoles(survey, channels);
    }
    return channels;
  }

  private int[] without(int[] channels, Segment segment, String reason, IntPredicate faulty) {
    context.leaveOutChannels(
        Arrays.stream(channels)
            .filter(faulty)
            .mapToObj(c -> segment.channels().get(c).name())
            .toList(),
        reason);
    return Arrays.stream(channels).filter(faulty.negate()).toArray();
  }

  private void reportHoles(Survey survey, int[] channels) {
    Segment segment = survey.segment();
    double sharedS = usableSeconds(segment, Breaks.of(segment));
    List<String> holed = new ArrayList<>();
    for (int c : channels) {
      double lostS = sharedS - usableSeconds(segment, survey.breaks(c));
      if (lostS > 0) {
        String name = segment.channels().get(c).name();
        context.leaveOutTime(name, lostS, "in and beside NaN in " + segment.label);
        holed.add(name + " (" + Numbers.brief(lostS) + " s)");
      }
    }
    if (!holed.isEmpty()) {
      context.warn(
          "Stretches of NaN in " + segment.label + " were left out of " + Words.list(holed) + ".");
    }
  }

  /**
   * A sound task is filtered while its survey still holds it, before the rest is seen. That is in
   * vain only if the rest then costs a channel.
   */
  private Filtered filter(List<Segment> segments, boolean windows) {
    Envelopes envelopes =
        new Envelopes(
            settings.get(REFERENCE) == Reference.AVERAGE, Envelopes.BATCH_BYTES, context.workers());
    int[] all = IntStream.range(0, segments.get(0).channels().size()).toArray();
    long samples = segments.stream().mapToLong(Segment::sampleCount).sum();
    try (Progress.Stage stage =
        context.stage("envelopes", samples * all.length * settings.get(BANDS).size())) {
      Survey task = envelopes.survey(segments.get(0));
      Condition early = task.keepsAll(all) ? envelopes(envelopes, task, all, windows, stage) : null;
      List<Survey> surveys =
          segments.size() == 1 ? List.of(task) : List.of(task, envelopes.survey(segments.get(1)));
      int[] channels = usableChannels(surveys);
      List<Condition> conditions = new ArrayList<>();
      conditions.add(
          early != null && channels.length == all.length
              ? early
              : envelopes(envelopes, task, channels, windows, early == null ? stage : done -> {}));
      if (surveys.size() > 1) {
        conditions.add(envelopes(envelopes, surveys.get(1), channels, windows, stage));
      }
      return new Filtered(channels, conditions);
    }
  }

  private Condition envelopes(
      Envelopes envelopes, Survey survey, int[] channels, boolean windows, Progress.Stage stage) {
    Segment segment = survey.segment();
    List<Output> outputs = new ArrayList<>();
    for (NamedBand band : settings.get(BANDS)) {
      outputs.add(new Output(band.band(), clock(segment, Envelopes.RATE_HZ), channels.length));
    }
    double[][][] slow = outputs.stream().map(Output::values).toArray(double[][][]::new);
    int flow = IntersubjectOptions.flowBand(settings);
    double[][] fast = {};
    if (windows) {
      Band band = outputs.get(flow).band();
      outputs.add(new Output(band, clock(segment, settings.get(WINDOW_RATE)), channels.length));
      fast = outputs.get(slow.length).values();
    }
    envelopes.fill(survey, channels, outputs, stage);
    return new Condition(slow, fast);
  }
}
