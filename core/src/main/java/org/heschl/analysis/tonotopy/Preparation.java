package org.heschl.analysis.tonotopy;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.heschl.analysis.Context;
import org.heschl.analysis.Progress.Stage;
import org.heschl.analysis.Settings;
import org.heschl.analysis.tonotopy.Listener.Head;
import org.heschl.analysis.tonotopy.NoiseSource.Covariance;
import org.heschl.parallel.Workers;
import org.heschl.recording.Channel;
import org.heschl.recording.ForwardSolution;
import org.heschl.recording.InputException;
import org.heschl.recording.MegSensors;
import org.heschl.recording.Recording;
import org.heschl.recording.Table;
import org.heschl.recording.Words;
import org.heschl.signal.Breaks;
import org.heschl.signal.filter.Decimator;
import org.heschl.signal.filter.Decimator.Filtered;
import org.heschl.source.Artefact;
import org.heschl.source.Gain;
import org.heschl.source.Helmet;
import org.heschl.source.Matrix;
import org.heschl.source.MinimumNorm;
import org.heschl.source.Projection;
import org.heschl.source.ReferenceMix;
import org.heschl.source.SensorSignals;
import org.heschl.source.SensorTypes;
import org.heschl.source.SourceSpace;

/**
 * The linear steps, from a recording to its sites' signals: filter, project out artefacts, and for
 * sources apply the inverse. They all commute, so the filter runs first, on the sensors.
 */
final class Preparation {
  private final Recording recording;
  private final Picks picks;
  private final Filtering filtering;
  private final Context context;
  private final Optional<MegSensors> meg;
  private final List<Artefact> artefacts = new ArrayList<>();
  private final Tap tap;

  Preparation(Picks picks, Filtering filtering, Settings settings, Context context) {
    this.recording = picks.recording();
    this.picks = picks;
    this.filtering = filtering;
    this.context = context;
    this.meg = recording.detail(MegSensors.class).filter(sensors -> picks.isMeg());
    List<Integer> leads = new ArrayList<>();
    if (picks.isMeg() && !settings.get(TonotopyOptions.NO_SSP)) {
      for (Artefact artefact : Artefact.values()) {
        Optional<Integer> lead = artefact.lead(recording.channels());
        if (lead.isPresent() && filtering.in(artefact.band()).suits(recording)) {
          artefacts.add(artefact);
          leads.add(lead.get());
        } else {
          context.note(
              (lead.isEmpty() ? "There is no lead" : "The rate is too low")
                  + " to find "
                  + noun(artefact)
                  + "s, so none are projected out.");
        }
      }
    }
    this.tap = new Tap(recording, leads.stream().mapToInt(lead -> lead).toArray());
  }

  private static String noun(Artefact artefact) {
    return artefact.name().toLowerCase(Locale.ROOT);
  }

  /** The channels as sites. */
  SiteSignals channels() {
    FilteredChannels filtered = read(picks.good(), meg.map(ReferenceMix::preferredGrade).orElse(0));
    Projection projection = project(filtered);
    if (projection.patternCount() > 0) {
      projection.apply(filtered.samples());
      return mixed(filtered, projection, Optional.empty());
    }
    List<Breaks> breaks = filtered.holes().stream().map(filtered.decimator()::breaks).toList();
    return new SiteSignals(
        filtered.channels(),
        filtered.samples(),
        null,
        filtered.decimator().rateHz(),
        filtered.sharedBreaks(),
        breaks,
        0);
  }

  /** Cortical sources as sites. */
  SiteSignals sources(Head head) {
    MegSensors helmet =
        meg.orElseThrow(
            () ->
                new InputException(
                    recording.name(),
                    "sources need MEG sensors and their positions, which only FIF and CTF give",
                    "Use the original MEG file, or analyse the channels with --sites channels."));
    Anatomy anatomy = head.anatomy();
    ForwardSolution forward = anatomy.forward();
    int grade = forward == null ? ReferenceMix.preferredGrade(helmet) : forward.grade();
    // The noise and the head model are quick, so their faults show before the long read.
    Covariance noise = head.noise().covariance(picks.good(), helmet, grade, filtering, context);
    Gain gain = gain(anatomy, helmet, noise.sensors(), grade);
    FilteredChannels filtered = read(noise.sensors(), grade);
    List<Channel> sensors = filtered.channels();
    if (sensors.size() < noise.sensors().size()) {
      gain = gain(anatomy, helmet, sensors, grade);
    }
    Projection projection = project(filtered);
    if (projection.patternCount() >= sensors.size()) {
      throw new InputException(
          recording.name(),
          "its projectors leave nothing of the "
              + Words.count(sensors.size(), "sensor")
              + " in use",
          "Analyse more sensors.");
    }
    try (Stage stage = context.stage("source model", 1)) {
      Matrix inverse =
          new MinimumNorm(gain, projection, context.workers())
              .rows(noise.of(sensors), new SensorTypes(sensors), anatomy.sites());
      stage.advance(1);
      return mixed(filtered, projection, Optional.of(inverse));
    }
  }

  private Gain gain(Anatomy anatomy, MegSensors helmet, List<Channel> sensors, int grade) {
    SourceSpace sources = anatomy.inHeadFrame();
    ForwardSolution forward = anatomy.forward();
    return forward != null
        ? Gain.of(forward, Picks.names(sensors), sources, anatomy.placedBy())
        : new Helmet(helmet, Picks.names(sensors), grade, recording.name())
            .inOverlappingSpheres(sources, anatomy.placedBy(), context.workers(), context::warn);
  }

  private FilteredChannels read(List<Channel> channels, int grade) {
    FilteredChannels filtered = FilteredChannels.read(tap, channels, grade, filtering, "", context);
    double rateHz = filtered.decimator().rateHz();
    long shared = filtered.sharedBreaks().lostSamples();
    context.leaveOutTime(Table.MISSING, shared / rateHz, "gaps and time marked bad");
    for (int c = 0; c < filtered.channels().size(); c++) {
      long own = filtered.decimator().breaks(filtered.holes().get(c)).lostSamples() - shared;
      context.leaveOutTime(filtered.channels().get(c).name(), own / rateHz, "NaN");
    }
    return filtered;
  }

  /** Sites that each draw on all sensors, and so share all their breaks. */
  private SiteSignals mixed(
      FilteredChannels filtered, Projection projection, Optional<Matrix> inverse) {
    SensorSignals together = filtered.together();
    long lost = together.breaks().lostSamples() - filtered.sharedBreaks().lostSamples();
    context.leaveOutTime(
        Table.MISSING, lost / together.rateHz(), "NaN in a sensor that is mixed into every site");
    return new SiteSignals(
        filtered.channels(),
        filtered.samples(),
        inverse.map(rows -> SiteSignals.Inverse.of(rows, filtered.samples())).orElse(null),
        together.rateHz(),
        together.breaks(),
        Collections.nCopies(
            inverse.map(Matrix::rows).orElse(filtered.channels().size()), together.breaks()),
        projection.patternCount());
  }

  /** The file's own projectors, then a heartbeat and a blink pattern for each type of sensor. */
  private Projection project(FilteredChannels filtered) {
    List<Channel> sensors = filtered.channels();
    Projection projection =
        Projection.of(meg.map(MegSensors::projectors).orElse(List.of()), Picks.names(sensors));
    SensorSignals signals = filtered.together();
    List<int[]> times = context.workers().map(artefacts.size(), lead -> find(lead, signals));
    for (int lead = 0; lead < artefacts.size(); lead++) {
      Artefact artefact = artefacts.get(lead);
      int before = projection.patternCount();
      projection = artefact.remove(projection, times.get(lead), signals, new SensorTypes(sensors));
      context.note(
          "Found "
              + Words.count(times.get(lead).length, noun(artefact))
              + ", and projected out "
              + Words.count(projection.patternCount() - before, "pattern")
              + ".");
    }
    return projection;
  }

  private int[] find(int lead, SensorSignals signals) {
    Artefact artefact = artefacts.get(lead);
    Decimator decimator = filtering.in(artefact.band()).plan(tap.replay());
    Filtered filtered = decimator.filter(new int[] {lead}, Workers.ONE, done -> {}).get(0);
    Breaks breaks = signals.breaks().plus(decimator.breaks(filtered.holes()).spans());
    return filtered.flat()
        ? new int[0]
        : artefact.find(filtered.samples(), signals.rateHz(), breaks);
  }
}
