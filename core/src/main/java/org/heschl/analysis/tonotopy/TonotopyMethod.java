package org.heschl.analysis.tonotopy;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.heschl.analysis.Context;
import org.heschl.analysis.Progress;
import org.heschl.analysis.Settings;
import org.heschl.analysis.tonotopy.ToneRuns.Head;
import org.heschl.analysis.tonotopy.TonotopyResult.MappedSite;
import org.heschl.analysis.tonotopy.TonotopyTables.Overview;
import org.heschl.analysis.tonotopy.TonotopyTables.SiteKind;
import org.heschl.anatomy.Hemisphere;
import org.heschl.preprocess.ChannelChoice;
import org.heschl.preprocess.Extent;
import org.heschl.preprocess.Prepared;
import org.heschl.preprocess.PreparedRun;
import org.heschl.preprocess.Sensors;
import org.heschl.recording.Channel;
import org.heschl.recording.InputException;
import org.heschl.recording.Numbers;
import org.heschl.recording.Recording;
import org.heschl.recording.Table;
import org.heschl.recording.Words;
import org.heschl.signal.Band;
import org.heschl.signal.Breaks;
import org.heschl.signal.strf.Hearing;
import org.heschl.signal.strf.Lags;
import org.heschl.signal.strf.ReceptiveFields;
import org.heschl.signal.strf.SiteSignals;
import org.heschl.signal.strf.Timeline;
import org.heschl.signal.strf.Tones;
import org.heschl.source.Artefact;
import org.heschl.source.Projection;
import org.heschl.source.ReferenceMix;
import org.heschl.stats.permutation.Shifts;
import org.jspecify.annotations.Nullable;

/**
 * Internal. From one participant's runs to the receptive field of each site. The steps are numbered
 * as in docs/tonotopy.md; {@link TonotopyMaps} takes the last.
 *
 * @see <a href="https://doi.org/10.1016/j.neuroimage.2021.118222">Falet et al. (2021)</a>
 */
public final class TonotopyMethod {
  /** With fewer tones of each frequency, most cells of a field are empty. */
  private static final int FEW_TONES_PER_FREQUENCY = 10;

  private final Band band;
  private final Settings settings;
  private final Context context;
  private final @Nullable Head head;
  private final Prepared prepared;
  private final Hearing hearing;
  private int toneCount;
  private int projectionCount;
  private double seconds;

  /** Steps 1 to 5. They are all linear and commute, so the filter runs first, on the sensors. */
  private TonotopyMethod(ToneRuns all, Band band, Settings settings, Context context) {
    this.band = band;
    this.settings = settings;
    this.context = context;
    Filtering filtering = Filtering.of(band, settings);
    ToneRuns heard = ToneEvents.withTones(all, filtering, context);
    Extent extent = ToneEvents.extent(heard.runs(), filtering);
    boolean meg = analysesMeg(heard.runs().get(0), settings);
    List<Artefact> artefacts =
        meg && !settings.get(TonotopyOptions.NO_SSP) ? List.of(Artefact.values()) : List.of();
    List<Recording> runs = FilteredRun.keepingLeads(heard.runs(), artefacts, extent);
    Prepared channels =
        (meg ? TonotopyOptions.OF_MEG : TonotopyOptions.PREPARATION)
            .prepare(runs, extent, settings, context);
    channels = meg ? FilteredRun.withoutPatchy(channels, "", context) : channels;
    this.head = heard.head();
    SourceModel model =
        head == null ? null : new SourceModel(head, channels, filtering, settings, context);
    this.prepared = model == null ? channels : model.sensors();
    if (head == null || head.anatomy().forward() != null) {
      SourceModel.warnOfMovement(prepared, context);
    }
    int grade =
        model != null
            ? model.grade()
            : FilteredRun.helmet(prepared.runs().get(0))
                .map(ReferenceMix::preferredGrade)
                .orElse(0);

    Timeline.Silence silence =
        new Timeline.Silence(
            settings.get(TonotopyOptions.SILENCE_AFTER), settings.get(TonotopyOptions.SILENCE_MIN));

    List<Timeline> timelines = new ArrayList<>();
    for (int r = 0; r < prepared.runs().size(); r++) {
      // 1. Band-pass, and lower the rate.
      PreparedRun run = prepared.runs().get(r);
      FilteredRun filtered =
          new FilteredRun(run, extent.of(r, run.signal()), grade, filtering, context);
      // 2. Project out heartbeats and blinks.
      Projection projection = filtered.projection(artefacts, context);
      // 3 to 5. Sources, their gain where the head lay in this run, and the minimum norm.
      SiteSignals sites =
          model == null
              ? filtered.channels(projection, context)
              : filtered.sources(model.inverse(r, projection), context);
      Tones tones = filtered.tones();
      timelines.add(new Timeline(sites, tones, silence));
      toneCount += tones.count();
      projectionCount = Math.max(projectionCount, projection.patternCount());
      seconds += sites.shared().cleanSamples() / sites.rateHz();
    }
    this.hearing = new Hearing(timelines);
  }

  /** Maps the receptive fields in a band. */
  static TonotopyResult run(ToneRuns runs, Band band, Settings settings, Context context) {
    return new TonotopyMethod(runs, band, settings, context).map();
  }

  /** The band in which tones raise this participant's power, if there is one. */
  static Optional<Band> findBand(ToneRuns runs, Settings settings, Context context) {
    Hearing wide = new TonotopyMethod(runs, BandSearch.WIDE, settings, context).hearing;
    return BandSearch.band(BandSearch.scores(wide, context.workers()));
  }

  private TonotopyResult map() {
    Tones usable = hearing.usableTones();
    double[] axisHz = usable.axisHz();
    Shifts shifts = new Shifts(settings.get(TonotopyOptions.SHIFTS));
    checkDesign(usable, shifts);
    int siteCount = head == null ? prepared.channels().size() : head.anatomy().sites().length;

    // 6, 7 and 9. Activations, the fields that they make, and the test against shifted tones.
    ReceptiveFields fields;
    try (Progress.Stage stage = context.stage("receptive fields", siteCount)) {
      fields =
          new ReceptiveFields(
              hearing,
              settings.get(TonotopyOptions.THRESHOLD),
              shifts,
              context.workers(),
              stage::advance);
    }
    if (IntStream.range(0, siteCount).noneMatch(fields::has)) {
      throw new InputException(
          prepared.name(),
          "lost time leaves no channel with a silence and a tone of every frequency",
          "Mark the missing time as bad in the events, so that all channels leave it out alike.");
    }
    // 8. Each field's peaks, and the Gaussian round its M100.
    List<Tuning> tunings =
        context.workers().map(siteCount, s -> Tuning.of(fields.field(s), axisHz, fields.p(s)));

    List<Cortex> cortices = head == null ? List.of() : head.anatomy().hemispheres();
    List<MappedSite> sites =
        head == null ? channelSites(fields, tunings) : sourceSites(fields, tunings, cortices);
    Overview overview =
        new Overview(
            context.participant(),
            head == null ? SiteKind.CHANNELS : SiteKind.SOURCES,
            (int) sites.stream().filter(MappedSite::isAnalysed).count(),
            prepared.channels().size(),
            projectionCount,
            usable.count(),
            seconds,
            band.lowHz(),
            band.highHz(),
            fields.pOfAny(),
            prepared.runs().size());
    return new TonotopyResult(
        overview,
        sites,
        axisHz,
        fields.cells(),
        context.workers().map(cortices.size(), side -> cortices.get(side).coarsened()));
  }

  private void checkDesign(Tones usable, Shifts shifts) {
    int rows = usable.axisHz().length;
    ToneEvents.requireRows(rows, prepared.name());
    context.leaveOutTrials(
        Table.MISSING, toneCount - usable.count(), "onset in a gap or in bad time");
    if (!hearing.hasSilence()) {
      double neededS =
          settings.get(TonotopyOptions.SILENCE_AFTER) + settings.get(TonotopyOptions.SILENCE_MIN);
      throw new InputException(
          prepared.name(),
          "its tones leave no clean silence to score activity against: none starts %s s or more after the one before"
              .formatted(Numbers.brief(neededS)),
          "Lower --silence-after or --silence-min, or play the train of 'heschl stimulus'.");
    }
    if (usable.count() < FEW_TONES_PER_FREQUENCY * rows) {
      context.warn(
          "With only %s at %s frequencies the receptive fields are noisy; the published train has about 1800."
              .formatted(Words.count(usable.count(), "tone"), rows));
    }
    if (shifts.count() > 0 && shifts.count() < TonotopyOptions.FEWEST_USEFUL_SHIFTS) {
      context.warn(
          "With fewer than 19 shifts no p-value can reach 0.05, and no site be significant.");
    }
    if (!hearing.hasRoomFor(shifts)) {
      context.warn(
          "The shifts are less than 0.5 s apart, so the smallest leave a response in the field and p-values are too large. Use fewer --shifts.");
    }
  }

  /**
   * A chosen channel that preparation left out keeps its row, unless the reference made new
   * channels.
   */
  private List<MappedSite> channelSites(ReceptiveFields fields, List<Tuning> tunings) {
    List<String> names = prepared.names();
    prepared
        .without(
            c -> !fields.has(c),
            "lost time leaves no silence, or no tone of some frequency",
            context)
        .locate(context);
    Sensors kind = prepared.channels().get(0).type().isMeg() ? Sensors.MEG : Sensors.ELECTRODES;
    List<Channel> chosen =
        prepared.runs().get(0).stored().channels().stream()
            .filter(c -> kind.include(c) && !c.bad() && ChannelChoice.isChosen(c, settings))
            .toList();
    List<MappedSite> sites = new ArrayList<>();
    for (Channel channel :
        ChannelChoice.names(chosen).containsAll(names) ? chosen : prepared.channels()) {
      int c = names.indexOf(channel.name());
      Hemisphere side =
          channel.label("hemisphere").flatMap(Hemisphere::parse).orElse(Hemisphere.UNKNOWN);
      sites.add(
          c >= 0 && fields.has(c)
              ? new MappedSite(
                  channel.name(), side, null, c, tunings.get(c), fields.activationCount(c))
              : new MappedSite(channel.name(), side, null, -1, Tuning.NONE, 0));
    }
    return sites;
  }

  private static List<MappedSite> sourceSites(
      ReceptiveFields fields, List<Tuning> tunings, List<Cortex> cortices) {
    List<MappedSite> sites = new ArrayList<>();
    for (Cortex cortex : cortices) {
      for (int vertex : cortex.sites()) {
        int s = sites.size();
        int number = cortex.numbers()[vertex];
        sites.add(
            new MappedSite(
                cortex.side().toString() + number,
                cortex.side(),
                number,
                s,
                tunings.get(s),
                fields.activationCount(s)));
      }
    }
    return sites;
  }

  /** Whether the channels to analyse are MEG sensors, as they are if any is good and chosen. */
  public static boolean analysesMeg(Recording run, Settings settings) {
    return run.channels().stream()
        .anyMatch(c -> c.type().isMeg() && !c.bad() && ChannelChoice.isChosen(c, settings));
  }

  /** About the most heap that a step holds at once, with so many sources as sites. */
  public static long memoryBytes(List<Recording> runs, long sourceSites, Settings settings) {
    Filtering filtering = Filtering.of(TonotopyOptions.PUBLISHED_BAND, settings);
    Extent extent = ToneEvents.extent(runs, filtering);
    long values =
        (runs.get(0).channels().size() + sourceSites)
            * ToneTrain.FREQUENCY_COUNT
            * Lags.ALL.count();
    for (int r = 0; r < runs.size(); r++) {
      Recording run = runs.get(r);
      values +=
          new Breaks(run.sampleCount(), extent.of(r, run)).lostSamples()
              / filtering.step(run)
              * run.channels().size();
    }
    // The rest is the work space of the filter, and of the inverse.
    return Float.BYTES * values + ((sourceSites > 0 ? 200L : 100L) << 20);
  }
}
