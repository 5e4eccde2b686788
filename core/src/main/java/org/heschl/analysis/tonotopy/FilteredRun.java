package org.heschl.analysis.tonotopy;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.heschl.analysis.Context;
import org.heschl.analysis.Progress;
import org.heschl.parallel.Workers;
import org.heschl.preprocess.ChannelChoice;
import org.heschl.preprocess.Extent;
import org.heschl.preprocess.Prepared;
import org.heschl.preprocess.PreparedRun;
import org.heschl.recording.InputException;
import org.heschl.recording.MegSensors;
import org.heschl.recording.Recording;
import org.heschl.recording.Span;
import org.heschl.recording.Table;
import org.heschl.recording.Words;
import org.heschl.signal.Breaks;
import org.heschl.signal.Tap;
import org.heschl.signal.filter.Decimator;
import org.heschl.signal.filter.Decimator.Filtered;
import org.heschl.signal.strf.SiteSignals;
import org.heschl.signal.strf.Tones;
import org.heschl.source.Artefact;
import org.heschl.source.Projection;
import org.heschl.source.ReferenceMix;
import org.heschl.source.SensorSignals;
import org.heschl.source.SensorTypes;
import org.heschl.stats.linalg.Matrix;
import org.jspecify.annotations.Nullable;

/** Some spans of one prepared run, end to end, filtered and gradient-compensated. */
final class FilteredRun {
  /**
   * Where sensors are mixed, one's holes are everybody's: past this share it is dropped instead.
   */
  private static final double MOST_MISSING = 0.1;

  private final PreparedRun run;
  private final List<Span> spans;
  private final Filtering filtering;
  private final Recording excerpt;
  private final Decimator decimator;
  private final Optional<MegSensors> meg;

  /** Shaped [channel][sample]. */
  private final float[][] samples;

  /** Each channel's holes, with those of the reference sensors that are mixed into it. */
  private final List<List<Span>> holes;

  /** Reads and filters; MEG is brought to the order of compensation {@code grade}. */
  FilteredRun(PreparedRun run, List<Span> extent, int grade, Filtering filtering, Context context) {
    this.run = run;
    this.spans = filtering.trimmed(extent, run.signal());
    this.filtering = filtering;
    this.excerpt = run.excerpt(spans).signal();
    this.decimator = filtering.plan(excerpt);
    this.meg = helmet(run);
    List<Filtered> own;
    try (Progress.Stage stage = context.stage("filtering", decimator.sampleCount())) {
      own =
          decimator.filter(
              IntStream.range(0, names().size()).toArray(), context.workers(), stage::advance);
    }
    this.samples = samples(own);
    List<Span> shared = meg.map(helmet -> compensate(helmet, grade, context)).orElse(List.of());
    this.holes =
        own.stream().map(c -> Stream.concat(c.holes().stream(), shared.stream()).toList()).toList();
  }

  /** Runs whose leads for some artefacts are read along with their sensors. */
  static List<Recording> keepingLeads(
      List<Recording> runs, List<Artefact> artefacts, Extent extent) {
    return IntStream.range(0, runs.size())
        .<Recording>mapToObj(
            r -> {
              Recording run = runs.get(r);
              List<Integer> leads =
                  artefacts.stream()
                      .flatMap(artefact -> artefact.lead(run.channels()).stream())
                      .toList();
              return leads.isEmpty() ? run : new Tap(run, leads, extent.of(r, run));
            })
        .toList();
  }

  /** What the file says of its sensors, if the prepared channels are MEG. */
  static Optional<MegSensors> helmet(PreparedRun run) {
    return run.stored()
        .detail(MegSensors.class)
        .filter(any -> run.signal().channels().get(0).type().isMeg());
  }

  /** MEG without the sensors that have lost much of some run; {@code where} ends the reason. */
  static Prepared withoutPatchy(Prepared meg, String where, Context context) {
    IntPredicate patchy =
        c ->
            meg.runs().stream()
                .anyMatch(
                    run ->
                        run.holes().get(c).lostSamples()
                            > MOST_MISSING * run.breaks().cleanSamples());
    if (IntStream.range(0, meg.channels().size()).allMatch(patchy)) {
      throw new InputException(
          meg.name(),
          "every sensor has lost over a tenth of a run" + where,
          "Mark that time as bad in the events, so that all sensors leave it out alike.");
    }
    return meg.without(patchy, "over a tenth is lost" + where, context);
  }

  /** Returns the holes of the reference sensors. */
  private List<Span> compensate(MegSensors helmet, int grade, Context context) {
    ReferenceMix mix =
        ReferenceMix.between(helmet, names(), helmet.grade(), grade, run.stored().name());
    if (mix.references().isEmpty()) {
      return List.of();
    }
    int[] indices =
        mix.references().stream()
            .mapToInt(ChannelChoice.names(run.stored().channels())::indexOf)
            .toArray();
    List<Filtered> references =
        filtering.plan(run.storedExcerpt(spans)).filter(indices, context.workers(), done -> {});
    mix.apply(samples, samples(references));
    return references.stream().flatMap(reference -> reference.holes().stream()).toList();
  }

  private static float[][] samples(List<Filtered> channels) {
    return channels.stream().map(Filtered::samples).toArray(float[][]::new);
  }

  private List<String> names() {
    return ChannelChoice.names(excerpt.channels());
  }

  /** The tones, on the clock of the filtered signal. */
  Tones tones() {
    return ToneEvents.in(excerpt, filtering);
  }

  /** The channels as one array of sensors, which is unusable wherever any of them is. */
  SensorSignals together() {
    return new SensorSignals(
        samples,
        decimator.rateHz(),
        decimator.breaks(holes.stream().flatMap(List::stream).toList()));
  }

  /** The MEG file's own projectors, then a pattern of each artefact for each type of sensor. */
  Projection projection(List<Artefact> artefacts, Context context) {
    Projection projection =
        Projection.of(meg.map(MegSensors::projectors).orElse(List.of()), names());
    SensorSignals sensors = together();
    List<Optional<int[]>> times =
        context.workers().map(artefacts.size(), a -> find(artefacts.get(a), sensors));
    for (int a = 0; a < artefacts.size(); a++) {
      String noun = artefacts.get(a).name().toLowerCase(Locale.ROOT);
      if (times.get(a).isEmpty()) {
        context.note(
            "There is no lead fast enough to find " + noun + "s, so none are projected out.");
        continue;
      }
      int[] events = times.get(a).get();
      int before = projection.patternCount();
      projection =
          artefacts.get(a).remove(projection, events, sensors, new SensorTypes(excerpt.channels()));
      context.note(
          "Found %s, and projected out %s."
              .formatted(
                  Words.count(events.length, noun),
                  Words.count(projection.patternCount() - before, "pattern")));
    }
    return projection;
  }

  /** The samples at which an artefact peaks; empty if no lead can show it. */
  private Optional<int[]> find(Artefact artefact, SensorSignals sensors) {
    Filtering own = filtering.in(artefact.band());
    return artefact
        .lead(run.stored().channels())
        .filter(
            any -> own.suits(excerpt) && run.stored().sampleCount() == run.signal().sampleCount())
        .map(
            index -> {
              Filtered lead =
                  own.plan(run.storedExcerpt(spans))
                      .filter(new int[] {index}, Workers.ONE, done -> {})
                      .get(0);
              Breaks breaks = sensors.breaks().plus(decimator.breaks(lead.holes()).spans());
              return lead.flat()
                  ? new int[0]
                  : artefact.find(lead.samples(), sensors.rateHz(), breaks);
            });
  }

  /** The channels as sites, after a projection, which changes this run's samples. */
  SiteSignals channels(Projection projection, List<String> signals, Context context) {
    if (projection.patternCount() == 0) {
      return unmixed(signals, context);
    }
    projection.apply(samples);
    return mixed(null, samples.length, context);
  }

  /** Each channel as it is, with a trace for each of some signals. */
  private SiteSignals unmixed(List<String> signals, Context context) {
    List<float[][]> bySignal =
        signals.stream()
            .map(
                signal ->
                    signal.equals(TonotopyOptions.EVOKED)
                        ? samples
                        : GammaAmplitude.of(excerpt, filtering.step(excerpt), context))
            .toList();
    int each = signals.size();
    float[][] traces = new float[samples.length * each][];
    Arrays.setAll(traces, t -> bySignal.get(t % each)[t / each]);
    return new SiteSignals(
        traces,
        null,
        decimator.rateHz(),
        decimator.breaks(List.of()),
        IntStream.range(0, traces.length)
            .mapToObj(t -> decimator.breaks(holes.get(t / each)))
            .toList());
  }

  /** Sources as sites, by the rows of an inverse. */
  SiteSignals sources(Matrix inverse, Context context) {
    return mixed(inverse, inverse.rows(), context);
  }

  /** Sites that each draw on all sensors, and so share all their breaks. */
  private SiteSignals mixed(@Nullable Matrix mixing, int siteCount, Context context) {
    Breaks breaks = together().breaks();
    long lost = breaks.lostSamples() - decimator.breaks(List.of()).lostSamples();
    context.leaveOutTime(
        Table.MISSING, lost / decimator.rateHz(), "lost in a sensor that is mixed into every site");
    return new SiteSignals(
        samples, mixing, decimator.rateHz(), breaks, Collections.nCopies(siteCount, breaks));
  }
}
