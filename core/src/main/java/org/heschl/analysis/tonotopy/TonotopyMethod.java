package org.heschl.analysis.tonotopy;

import static org.heschl.analysis.tonotopy.TonotopyOptions.SHIFTS;
import static org.heschl.analysis.tonotopy.TonotopyOptions.SILENCE_AFTER;
import static org.heschl.analysis.tonotopy.TonotopyOptions.SILENCE_MIN;
import static org.heschl.analysis.tonotopy.TonotopyOptions.THRESHOLD;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.heschl.analysis.Context;
import org.heschl.analysis.Progress;
import org.heschl.analysis.Settings;
import org.heschl.analysis.tonotopy.TonotopyResult.MappedSite;
import org.heschl.analysis.tonotopy.TonotopyTables.Overview;
import org.heschl.analysis.tonotopy.TonotopyTables.SiteKind;
import org.heschl.parallel.Workers;
import org.heschl.preprocess.Prepared;
import org.heschl.signal.Band;
import org.heschl.signal.strf.Hearing;
import org.heschl.signal.strf.ReceptiveFields;
import org.heschl.signal.strf.SiteSignals;
import org.heschl.signal.strf.Timeline;
import org.heschl.signal.strf.Timeline.Silence;
import org.heschl.source.Projection;
import org.heschl.stats.permutation.Shifts;

/**
 * From one participant's runs to the receptive field of each site. The steps are numbered as in
 * docs/tonotopy.md; {@link TonotopyMaps} takes the last.
 *
 * @see <a href="https://doi.org/10.1016/j.neuroimage.2021.118222">Falet et al. (2021)</a>
 */
final class TonotopyMethod {
  /**
   * The sites' signals with their tones, and the most patterns that were projected out of a run.
   */
  private record Heard(ToneSensors sensors, Hearing hearing, int projectionCount) {}

  private TonotopyMethod() {}

  /** Steps 1 to 5. They are all linear and commute, so the filter runs first, on the sensors. */
  private static Heard hear(ToneRuns runs, Band band, Settings settings, Context context) {
    ToneSensors sensors =
        ToneSensors.prepare(runs, Filtering.of(band, settings), settings, context);
    SourceModel model = sensors.model();
    Silence silence = new Silence(settings.get(SILENCE_AFTER), settings.get(SILENCE_MIN));
    List<Timeline> timelines = new ArrayList<>();
    int projectionCount = 0;
    for (int r = 0; r < sensors.prepared().runs().size(); r++) {
      // 1. Band-pass, and lower the rate.
      FilteredRun filtered = sensors.filtered(r, context);

      // 2. Project out heartbeats and blinks.
      Projection projection = filtered.projection(sensors.artefacts(), context);
      projectionCount = Math.max(projectionCount, projection.patternCount());

      // 3 to 5. Sources, their gain where the head lay in this run, and the minimum norm.
      SiteSignals sites =
          model == null
              ? filtered.channels(projection, context)
              : filtered.sources(model.inverse(r, projection), context);
      timelines.add(new Timeline(sites, filtered.tones(), silence));
    }
    return new Heard(sensors, new Hearing(timelines), projectionCount);
  }

  /** Maps the receptive fields in a band. */
  static TonotopyResult run(ToneRuns runs, Band band, Settings settings, Context context) {
    Heard heard = hear(runs, band, settings, context);
    Hearing hearing = heard.hearing;
    Prepared prepared = heard.sensors.prepared();
    Shifts shifts = new Shifts(settings.get(SHIFTS));
    DesignCheck.run(hearing, shifts, prepared.name(), settings, context);

    // 6, 7 and 9. Activations, the fields that they make, and the test against shifted tones.
    Workers workers = context.workers();
    ReceptiveFields fields;
    try (Progress.Stage stage = context.stage("receptive fields", hearing.siteCount())) {
      fields =
          new ReceptiveFields(hearing, settings.get(THRESHOLD), shifts, workers, stage::advance);
    }
    DesignCheck.requireSome(fields, hearing, prepared.name());

    // 8. Each field's peaks, and the Gaussian round its M100.
    double[] axisHz = hearing.usableTones().axisHz();
    List<Tuning> tunings =
        workers.map(hearing.siteCount(), s -> Tuning.of(fields.field(s), axisHz, fields.p(s)));

    SourceModel model = heard.sensors.model();
    List<Cortex> cortices = model == null ? List.of() : model.cortices();
    List<MappedSite> sites =
        model == null
            ? MappedSites.ofChannels(prepared, fields, tunings, settings, context)
            : MappedSites.ofSources(cortices, fields, tunings);
    Overview overview =
        new Overview(
            context.participant(),
            model == null ? SiteKind.CHANNELS : SiteKind.SOURCES,
            (int) sites.stream().filter(MappedSite::isAnalysed).count(),
            prepared.channels().size(),
            heard.projectionCount,
            hearing.usableTones().count(),
            hearing.cleanSeconds(),
            band.lowHz(),
            band.highHz(),
            fields.pOfAny(),
            prepared.runs().size());
    List<Cortex> drawn = workers.map(cortices.size(), side -> cortices.get(side).coarsened());
    return new TonotopyResult(overview, sites, axisHz, fields.cells(), drawn);
  }

  /** The band in which tones raise this participant's power, if there is one. */
  static Optional<Band> findBand(ToneRuns runs, Settings settings, Context context) {
    Hearing wide = hear(runs, BandSearch.WIDE, settings, context).hearing;
    return BandSearch.band(BandSearch.scores(wide, context.workers()));
  }
}
