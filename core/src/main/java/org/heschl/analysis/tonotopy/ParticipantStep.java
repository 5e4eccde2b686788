package org.heschl.analysis.tonotopy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import org.heschl.analysis.Context;
import org.heschl.analysis.Settings;
import org.heschl.analysis.tonotopy.FieldMapper.Group;
import org.heschl.analysis.tonotopy.Listener.Head;
import org.heschl.analysis.tonotopy.TonotopyResult.Overview;
import org.heschl.analysis.tonotopy.TonotopyResult.Site;
import org.heschl.recording.Channel;
import org.heschl.recording.InputException;
import org.heschl.recording.Numbers;
import org.heschl.recording.Recording;
import org.heschl.recording.Span;
import org.heschl.recording.Table;
import org.heschl.recording.Words;
import org.heschl.signal.Band;
import org.heschl.signal.Breaks;
import org.jspecify.annotations.Nullable;

/** Internal. From one participant's recording to the receptive field of each site. */
public final class ParticipantStep {
  /** With fewer tones of each frequency, most cells of a field are empty. */
  private static final int FEW_TONES_PER_FREQUENCY = 10;

  /** The fewest shifts with which a p-value can reach 0.05. */
  private static final int FEWEST_USEFUL_SHIFTS = 19;

  /** The filter's blocks, the inverse and the work space of a few threads. */
  private static final long WORKING_BYTES = 200L << 20;

  private final Recording recording;
  private final @Nullable Head head;
  private final Band band;
  private final Settings settings;
  private final Context context;
  private final Picks picks;
  private final Tones tones;
  private final SiteSignals signals;
  private final Timeline timeline;

  /** Finds the tones, and then reads and prepares the sites' signals. */
  private ParticipantStep(Listener listener, Band band, Settings settings, Context context) {
    this.recording = listener.recording();
    this.head = listener.head();
    this.band = band;
    this.settings = settings;
    this.context = context;
    this.picks = Picks.of(recording, settings, context);
    Filtering filtering = Filtering.of(band, settings);
    Recording clocked = picks.recording();
    double lastSampleS =
        (filtering.keptSamples(clocked) - 1) / (clocked.samplingRateHz() / filtering.step(clocked));
    this.tones = Tones.of(recording, lastSampleS, context).requireRows(recording.name());
    Preparation preparation = new Preparation(picks, filtering, settings, context);
    this.signals = head == null ? preparation.channels() : preparation.sources(head);
    this.timeline = timeline(signals.shared());
  }

  /** Maps the receptive fields in a band. */
  public static TonotopyResult run(
      Listener listener, Band band, Settings settings, Context context) {
    return new ParticipantStep(listener, band, settings, context).map();
  }

  /** The band in which tones raise this participant's power, if there is one. */
  public static Optional<Band> findBand(Listener listener, Settings settings, Context context) {
    ParticipantStep step = new ParticipantStep(listener, BandSearch.WIDE, settings, context);
    return BandSearch.band(new BandSearch(step.signals, step.timeline).scores(context.workers()));
  }

  /**
   * The band that spans the participants' own; the published one, with a warning, if none has one.
   */
  public static Band studyBand(List<Band> bands, Context context) {
    if (bands.isEmpty()) {
      context.warn("No band responds to the tones, so the published 3-13 Hz is used.");
      return TonotopyOptions.PUBLISHED_BAND;
    }
    Band span =
        new Band(
            bands.stream().mapToDouble(Band::lowHz).min().orElseThrow(),
            bands.stream().mapToDouble(Band::highHz).max().orElseThrow());
    context.note("The band that responds to the tones is " + span + " Hz.");
    return span;
  }

  /** Whether the channels that would be analysed are MEG sensors. */
  public static boolean analysesMeg(Recording recording, Settings settings) {
    return Picks.choosesMeg(recording, settings);
  }

  /** About the most heap that a step holds at once, with so many sources as sites. */
  public static long memoryBytes(Recording recording, int sourceSites, Settings settings) {
    long samples = Filtering.of(TonotopyOptions.PUBLISHED_BAND, settings).keptSamples(recording);
    long channels = recording.channels().size();
    long cells = (channels + sourceSites) * ToneTrain.FREQUENCY_COUNT * Lags.ALL.count();
    return Float.BYTES * (channels * samples + cells)
        + (sourceSites > 0 ? WORKING_BYTES : WORKING_BYTES / 2);
  }

  private Timeline timeline(Breaks breaks) {
    return new Timeline(tones, signals.rateHz(), signals.sampleCount(), breaks, settings);
  }

  private TonotopyResult map() {
    Tones usable = timeline.usableTones().requireRows(recording.name());
    context.leaveOutTrials(
        Table.MISSING, tones.count() - usable.count(), "onset in a gap or in bad time");
    checkDesign(usable);
    List<String> names = Picks.names(picks.good());
    IntUnaryOperator place =
        head == null ? site -> names.indexOf(signals.channels().get(site).name()) : site -> site;
    int placeCount = head == null ? names.size() : signals.siteCount();
    List<Group> groups = groups(place);
    FieldMapper mapper = new FieldMapper(signals, usable.axisHz(), placeCount, settings);
    mapper.map(groups, context);
    List<Cortex> cortices = head == null ? List.of() : head.anatomy().hemispheres();
    double seconds = (signals.sampleCount() - signals.shared().lostSamples()) / signals.rateHz();
    return new TonotopyResult(
        context.participant(),
        head == null
            ? channelSites(mapper.tunings(), groups)
            : sourceSites(mapper.tunings(), cortices),
        usable.axisHz(),
        mapper.fields(),
        context.workers().map(cortices.size(), side -> cortices.get(side).coarsened()),
        new Overview(
            signals.channels().size(),
            signals.projectionCount(),
            usable.count(),
            seconds,
            band,
            mapper.overallPValue()));
  }

  private void checkDesign(Tones usable) {
    if (timeline.silenceCount() == 0) {
      throw new InputException(
          recording.name(),
          "its tones leave no clean silence to score activity against: none starts "
              + Numbers.brief(
                  settings.get(TonotopyOptions.SILENCE_AFTER)
                      + settings.get(TonotopyOptions.SILENCE_MIN))
              + " s or more after the one before",
          "Lower --silence-after or --silence-min, or play the train of 'heschl stimulus'.");
    }
    if (usable.count() < FEW_TONES_PER_FREQUENCY * usable.axisHz().length) {
      context.warn(
          "With only "
              + Words.count(usable.count(), "tone")
              + " at "
              + usable.axisHz().length
              + " frequencies the receptive fields are noisy; the published train has about 1800.");
    }
    int shifts = settings.get(TonotopyOptions.SHIFTS);
    if (shifts > 0 && shifts < FEWEST_USEFUL_SHIFTS) {
      context.warn(
          "With fewer than 19 shifts no p-value can reach 0.05, and no site be significant.");
    }
    if (timeline.circleS() / (shifts + 1) < Lags.ALL.count() * Lags.BIN_MS / 1000) {
      context.warn(
          "The shifts are less than 0.5 s apart, so the smallest leave a response in the field and"
              + " p-values are too large. Use fewer --shifts.");
    }
  }

  /**
   * Sorts the sites by their breaks, and leaves out the channels whose own breaks leave too little.
   */
  private List<Group> groups(IntUnaryOperator place) {
    Map<List<Span>, List<Integer>> byBreaks = new LinkedHashMap<>();
    for (int site = 0; site < signals.siteCount(); site++) {
      byBreaks
          .computeIfAbsent(signals.breaks().get(site).spans(), key -> new ArrayList<>())
          .add(site);
    }
    List<Group> groups = new ArrayList<>();
    for (List<Integer> members : byBreaks.values()) {
      Timeline own = timeline(signals.breaks().get(members.get(0)));
      int[] sites = members.stream().mapToInt(site -> site).toArray();
      if (own.silenceCount() > 0
          && Arrays.equals(own.usableTones().axisHz(), timeline.usableTones().axisHz())) {
        groups.add(new Group(own, sites, Arrays.stream(sites).map(place).toArray()));
      } else {
        context.leaveOutChannels(
            members.stream().map(site -> signals.channels().get(site).name()).toList(),
            "NaN leaves no silence, or no tone of some frequency");
      }
    }
    if (groups.isEmpty()) {
      throw new InputException(
          recording.name(),
          "NaN leaves no channel with a silence and a tone of every frequency",
          "Mark the missing time as bad in the events, so that all channels leave it out alike.");
    }
    return groups;
  }

  private List<Site> channelSites(List<Tuning> tunings, List<Group> groups) {
    boolean[] analysed = new boolean[tunings.size()];
    groups.forEach(group -> Arrays.stream(group.places()).forEach(place -> analysed[place] = true));
    List<Site> sites = new ArrayList<>();
    for (int c = 0; c < tunings.size(); c++) {
      Channel channel = picks.good().get(c);
      String side =
          channel.label("hemisphere").filter(GroupStep.SIDES::contains).orElse(Table.MISSING);
      sites.add(new Site(channel.name(), side, -1, analysed[c], tunings.get(c)));
      if (analysed[c]) {
        context.locate(channel.name(), channel.position());
      }
    }
    return sites;
  }

  private static List<Site> sourceSites(List<Tuning> tunings, List<Cortex> cortices) {
    List<Site> sites = new ArrayList<>();
    for (Cortex cortex : cortices) {
      for (int vertex : cortex.sites()) {
        int number = cortex.numbers()[vertex];
        sites.add(
            new Site(
                cortex.side() + number, cortex.side(), number, true, tunings.get(sites.size())));
      }
    }
    return sites;
  }
}
