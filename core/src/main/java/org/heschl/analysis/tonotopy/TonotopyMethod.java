package org.heschl.analysis.tonotopy;

import static org.heschl.analysis.tonotopy.TonotopyOptions.SHIFTS;
import static org.heschl.analysis.tonotopy.TonotopyOptions.SILENCE_AFTER;
import static org.heschl.analysis.tonotopy.TonotopyOptions.SILENCE_MIN;
import static org.heschl.analysis.tonotopy.TonotopyOptions.THRESHOLD;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.heschl.analysis.CommonOptions;
import org.heschl.analysis.Context;
import org.heschl.analysis.Progress;
import org.heschl.analysis.Settings;
import org.heschl.analysis.tonotopy.TonotopyResult.MappedSite;
import org.heschl.analysis.tonotopy.TonotopyResult.Strongest;
import org.heschl.analysis.tonotopy.TonotopyTables.Overview;
import org.heschl.analysis.tonotopy.TonotopyTables.SiteKind;
import org.heschl.analysis.tonotopy.TonotopyTables.Sought;
import org.heschl.parallel.Workers;
import org.heschl.preprocess.Prepared;
import org.heschl.signal.Band;
import org.heschl.signal.strf.Hearing;
import org.heschl.signal.strf.ReceptiveFields;
import org.heschl.signal.strf.ReceptiveFields.Search;
import org.heschl.signal.strf.Sample;
import org.heschl.signal.strf.SiteSignals;
import org.heschl.signal.strf.Timeline;
import org.heschl.signal.strf.Timeline.Silence;
import org.heschl.source.Projection;
import org.heschl.stats.Groups;
import org.heschl.stats.permutation.Shifts;

/**
 * From one participant's runs to the receptive field of each site. The steps are numbered as in
 * docs/tonotopy.md; {@link TonotopyMaps} describes the gradients.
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
  private static Heard hear(ToneRuns runs, SignalPlan plan, Settings settings, Context context) {
    ToneSensors sensors =
        ToneSensors.prepare(runs, Filtering.of(plan.band(), settings), settings, context);
    SourceModel model = sensors.model();
    Silence silence = new Silence(settings.get(SILENCE_AFTER), settings.get(SILENCE_MIN));
    List<Timeline> timelines = new ArrayList<>();
    int projectionCount = 0;
    for (int r = 0; r < sensors.prepared().runs().size(); r++) {
      // 1. Band-pass, and lower the rate.
      FilteredRun filtered = sensors.filtered(r, context);

      // 2. Project out heartbeats, blinks and, if asked, muscle.
      Projection projection = filtered.projection(sensors.artefacts(), context);
      if (settings.get(TonotopyOptions.MUSCLE)) {
        projection = sensors.withoutMuscle(r, projection, context);
      }
      projectionCount = Math.max(projectionCount, projection.patternCount());

      // 3 to 5. Sources, their gain where the head lay in this run, and the minimum norm.
      SiteSignals sites =
          model == null
              ? filtered.channels(projection, plan.signals(), context)
              : filtered.sources(model.inverse(r, projection), context);
      timelines.add(new Timeline(sites, filtered.tones(), silence));
    }
    return new Heard(sensors, new Hearing(timelines), projectionCount);
  }

  /** Maps the receptive fields; {@code band} is empty where it is left to the kind of sensor. */
  static TonotopyResult run(
      ToneRuns runs, Optional<Band> band, Settings settings, Context context) {
    SignalPlan plan = SignalPlan.of(runs.runs(), band, settings, context);
    Heard heard = hear(runs, plan, settings, context);
    Hearing hearing = heard.hearing;
    Prepared prepared = heard.sensors.prepared();
    Shifts shifts = new Shifts(settings.get(SHIFTS));
    DesignCheck.run(hearing, shifts, prepared.name(), settings, context);

    // 6, 7, 9 and 10. Activations, their fields, and the tests against shifted and shuffled tones.
    Workers workers = context.workers();
    long seed = settings.get(CommonOptions.SEED);
    int each = plan.signals().size();
    Search search = new Search(plan.window(), settings.get(THRESHOLD), each, shifts, seed);
    ReceptiveFields fields;
    try (Progress.Stage stage = context.stage("receptive fields", hearing.siteCount())) {
      fields = new ReceptiveFields(hearing, search, workers, stage::advance);
    }
    DesignCheck.requireSome(fields, hearing, prepared.name());

    // 8. Each field's peak, and the Gaussian round it.
    double[] axisHz = hearing.usableTones().axisHz();
    List<Reading> all = workers.map(hearing.siteCount(), t -> Reading.of(fields, t, plan, axisHz));
    List<List<Reading>> readings =
        Groups.ofSize(all, each).stream()
            .map(own -> own.contains(Reading.NONE) ? List.<Reading>of() : own)
            .toList();
    SourceModel model = heard.sensors.model();
    List<Cortex> cortices = model == null ? List.of() : model.cortices();
    List<MappedSite> sites =
        model == null
            ? MappedSites.ofChannels(prepared, readings, settings, context)
            : MappedSites.ofSources(cortices, readings);
    ToneCautions.warn(sites, TunedSites.among(sites, fields), plan.window(), context);

    // 11. Whether each hemisphere's best frequencies lie in order.
    List<MapOrder> orders = shifts.count() > 0 ? orders(sites, fields, seed, workers) : List.of();

    Strongest response =
        strongest(fields.response(), all.stream().filter(own -> !own.mayBeSound()));
    Strongest tuning = strongest(fields.tuning(), all.stream().filter(Reading::isSteady));
    Overview overview =
        new Overview(
            context.participant(),
            model == null ? SiteKind.CHANNELS : SiteKind.SOURCES,
            (int) sites.stream().filter(MappedSite::isAnalysed).count(),
            prepared.channels().size(),
            heard.projectionCount,
            hearing.usableTones().count(),
            hearing.cleanSeconds(),
            plan.band().lowHz(),
            plan.band().highHz(),
            response.p(),
            prepared.runs().size(),
            new Sought(
                String.join(",", plan.signals()), plan.window().fromMs(), plan.window().toMs()));
    List<Cortex> drawn = workers.map(cortices.size(), side -> cortices.get(side).coarsened());
    MappedSite shown =
        sites.stream()
            .filter(MappedSite::isAnalysed)
            .max(Comparator.comparing(MappedSite::best, Reading.BY_MERIT))
            .orElseThrow();
    Sample sample = Sample.of(hearing, shown.best().field(), search.threshold());
    return new TonotopyResult(
        overview,
        sites,
        axisHz,
        fields.cells(),
        drawn,
        response,
        tuning,
        orders,
        shown.name(),
        sample,
        new double[0][]);
  }

  private static List<MapOrder> orders(
      List<MappedSite> sites, ReceptiveFields fields, long seed, Workers workers) {
    List<List<MappedSite>> sides =
        List.copyOf(
            Groups.of(sites.stream().filter(site -> site.place() != null), MappedSite::hemisphere)
                .values());
    return workers.map(
        sides.size(),
        h ->
            MapOrder.of(
                sides.get(h).get(0).hemisphere(), TunedSites.among(sides.get(h), fields), seed));
  }

  private static Strongest strongest(ReceptiveFields.Test test, Stream<Reading> counted) {
    double z =
        counted
            .filter(own -> own.field() >= 0)
            .mapToDouble(own -> test.z()[own.field()])
            .filter(Double::isFinite)
            .max()
            .orElse(Double.NEGATIVE_INFINITY);
    return new Strongest(z, test.largest().values());
  }

  /** The power that tones evoke in this participant, as {@link BandSearch#power} gives it. */
  static double[][] evokedPower(ToneRuns runs, int mostSites, Settings settings, Context context) {
    Hearing wide = hear(runs, SignalPlan.published(BandSearch.WIDE), settings, context).hearing;
    return BandSearch.power(wide, mostSites, context.workers());
  }
}
