package org.heschl.analysis.tonotopy;

import static java.lang.Double.NaN;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.heschl.analysis.Results;
import org.heschl.analysis.tonotopy.TonotopyTables.Feature;
import org.heschl.analysis.tonotopy.TonotopyTables.HemisphereMap;
import org.heschl.analysis.tonotopy.TonotopyTables.Overview;
import org.heschl.analysis.tonotopy.TonotopyTables.Share;
import org.heschl.analysis.tonotopy.TonotopyTables.StudySummary;
import org.heschl.anatomy.Hemisphere;
import org.heschl.pipeline.Finding;
import org.heschl.stats.Groups;
import org.heschl.stats.Ranks;
import org.heschl.stats.Summary;

/**
 * The counts, medians and shares that describe a study's sites.
 *
 * @param tested whether there were enough shifts for any site to pass a test
 */
record TonotopySummary(List<Feature> features, boolean tested) {
  private static final double ACROSS_DEG = 45;

  StudySummary of(Results results) {
    List<Overview> overviews = TonotopyTables.OVERVIEW.rows(results);
    int siteCount = overviews.stream().mapToInt(Overview::nSites).sum();
    List<String> responders =
        overviews.stream()
            .filter(own -> !tested || own.pValue() <= Finding.ALPHA)
            .map(Overview::participant)
            .toList();
    List<HemisphereMap> maps =
        TonotopyTables.HEMISPHERES.rows(results).stream()
            .filter(map -> map.nReversals() != null && responders.contains(map.participant()))
            .toList();
    double[] hz = ofPassing(Tuning::bestFrequencyHz);
    return new StudySummary(
        siteCount,
        hz.length,
        100.0 * count(Feature::responsive) / siteCount,
        hz.length == 0 ? NaN : hz[hz.length / 20],
        hz.length == 0 ? NaN : hz[hz.length - 1 - hz.length / 20],
        Ranks.median(ofPassing(Tuning::latencyMs)),
        Ranks.median(ofPassing(Tuning::bandwidthOct)),
        Ranks.median(ofPassing(Tuning::modulationRateHz)),
        maps.size(),
        (int) maps.stream().filter(map -> !Objects.equals(map.nReversals(), 0)).count(),
        (int) maps.stream().filter(map -> map.gradientAngleDeg() > ACROSS_DEG).count(),
        count(site -> site.responds(tested)),
        count(s -> s.passes(tested) && s.evidence().signal().equals(TonotopyOptions.HIGH_GAMMA)));
  }

  private int count(Predicate<Feature> test) {
    return (int) features.stream().filter(test).count();
  }

  /** In rising order. */
  private double[] ofPassing(ToDoubleFunction<Tuning> measure) {
    return features.stream()
        .filter(site -> site.passes(tested))
        .map(Feature::tuning)
        .mapToDouble(measure)
        .sorted()
        .toArray();
  }

  List<Share> shares() {
    List<Share> shares = new ArrayList<>();
    for (Hemisphere side : Hemisphere.BOTH) {
      List<Share> own =
          Groups.of(
                  features.stream().filter(s -> s.hemisphere() == side && s.nActivations() > 0),
                  Feature::participant)
              .values()
              .stream()
              .map(this::share)
              .toList();
      shares.addAll(own);
      if (!own.isEmpty()) {
        shares.add(mean(own));
      }
    }
    return shares;
  }

  private Share share(List<Feature> sites) {
    return new Share(
        sites.get(0).participant(),
        sites.get(0).hemisphere(),
        tested ? percent(sites, site -> Boolean.TRUE.equals(site.significant())) : NaN,
        percent(sites, Feature::responsive),
        NaN,
        NaN,
        tested ? percent(sites, site -> site.responds(true)) : NaN,
        NaN);
  }

  private static Share mean(List<Share> people) {
    double[] significant = people.stream().mapToDouble(Share::significantPercent).toArray();
    double[] responsive = people.stream().mapToDouble(Share::responsivePercent).toArray();
    double[] responding = people.stream().mapToDouble(Share::respondingPercent).toArray();
    return new Share(
        Finding.GROUP,
        people.get(0).hemisphere(),
        Summary.mean(significant),
        Summary.mean(responsive),
        Summary.standardError(significant),
        Summary.standardError(responsive),
        Summary.mean(responding),
        Summary.standardError(responding));
  }

  private static double percent(List<Feature> sites, Predicate<Feature> test) {
    return 100.0 * sites.stream().filter(test).count() / sites.size();
  }
}
