package org.heschl.analysis.tonotopy;

import static java.lang.Double.NaN;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.commons.statistics.distribution.ChiSquaredDistribution;
import org.heschl.analysis.Results;
import org.heschl.analysis.tonotopy.TonotopyTables.Feature;
import org.heschl.analysis.tonotopy.TonotopyTables.HemisphereMap;
import org.heschl.analysis.tonotopy.TonotopyTables.Lateralization;
import org.heschl.analysis.tonotopy.TonotopyTables.Overview;
import org.heschl.analysis.tonotopy.TonotopyTables.Share;
import org.heschl.analysis.tonotopy.TonotopyTables.SiteKind;
import org.heschl.analysis.tonotopy.TonotopyTables.StudySummary;
import org.heschl.anatomy.Hemisphere;
import org.heschl.pipeline.Finding;
import org.heschl.pipeline.Outputs;
import org.heschl.stats.Groups;
import org.heschl.stats.Ranks;
import org.heschl.stats.Summary;

/** Internal. What a study's tables add up to: its findings, its summary and its shares. */
public final class TonotopyFindings {
  public static final String RESPONSIVE_SITES = "responsive_sites";
  public static final String GRADIENT = "gradient";
  public static final String HEMISPHERES_DIFFER = "hemispheres_differ";

  static final double ALPHA = 0.05;
  private static final double ACROSS_DEG = 45;

  private final boolean tested;
  private final List<Feature> features;
  private final List<Overview> overviews;
  private final List<Finding> findings = new ArrayList<>();

  TonotopyFindings(Results results) {
    this.tested =
        results.provenance().get(TonotopyOptions.SHIFTS) >= TonotopyOptions.FEWEST_USEFUL_SHIFTS;
    this.features = TonotopyTables.FEATURES.rows(results);
    this.overviews = TonotopyTables.OVERVIEW.rows(results);
  }

  void conclude(Results results, Outputs conclusions) {
    List<Tuning> passing =
        features.stream().filter(site -> site.passes(tested)).map(Feature::tuning).toList();
    int siteCount = overviews.stream().mapToInt(Overview::nSites).sum();
    addResponses(passing.size(), siteCount);

    List<String> responders =
        overviews.stream()
            .filter(own -> !tested || own.pValue() <= ALPHA)
            .map(Overview::participant)
            .toList();
    List<HemisphereMap> maps =
        TonotopyTables.HEMISPHERES.rows(results).stream()
            .filter(map -> map.nReversals() != null && responders.contains(map.participant()))
            .toList();
    double[] angles =
        maps.stream()
            .mapToDouble(HemisphereMap::gradientAngleDeg)
            .filter(Double::isFinite)
            .toArray();
    if (overviews.stream().anyMatch(own -> own.sites() == SiteKind.SOURCES)) {
      findings.add(
          Finding.of(GRADIENT, Finding.GROUP, Finding.ALL)
              .withEffect(Ranks.median(angles), "median degrees to Heschl's gyrus", angles.length)
              .notTested("gradients are only described"));
    }
    addSides(TonotopyTables.LATERALIZATION.rows(results).get(0));

    double[] hz = passing.stream().mapToDouble(Tuning::bestFrequencyHz).sorted().toArray();
    StudySummary summary =
        new StudySummary(
            siteCount,
            hz.length,
            100.0 * features.stream().filter(Feature::responsive).count() / siteCount,
            hz.length == 0 ? NaN : hz[hz.length / 20],
            hz.length == 0 ? NaN : hz[hz.length - 1 - hz.length / 20],
            Ranks.median(passing.stream().mapToDouble(Tuning::latencyMs).toArray()),
            Ranks.median(passing.stream().mapToDouble(Tuning::bandwidthOct).toArray()),
            Ranks.median(passing.stream().mapToDouble(Tuning::modulationRateHz).toArray()),
            maps.size(),
            (int) maps.stream().filter(map -> !Objects.equals(map.nReversals(), 0)).count(),
            (int) Arrays.stream(angles).filter(angle -> angle > ACROSS_DEG).count());
    conclusions
        .table(Finding.TABLE, findings)
        .table(TonotopyTables.SUMMARY, List.of(summary))
        .table(TonotopyTables.SHARES, shares());
  }

  /** The group's row comes first. One p value is its own combination, and is not rounded again. */
  private void addResponses(int passing, int siteCount) {
    int n = overviews.size();
    double fisher = -2 * overviews.stream().mapToDouble(own -> Math.log(own.pValue())).sum();
    double p =
        n == 1 || !tested
            ? overviews.get(0).pValue()
            : ChiSquaredDistribution.of(2 * n).survivalProbability(fisher);
    addResponse(
        Finding.GROUP,
        100.0 * passing / siteCount,
        n,
        p,
        "each participant's sites, by their largest z; participants are combined by Fisher's method");
    for (Overview own : overviews) {
      long count =
          features.stream()
              .filter(site -> site.participant().equals(own.participant()) && site.passes(tested))
              .count();
      addResponse(
          own.participant(),
          100.0 * count / own.nSites(),
          own.nTones(),
          own.pValue(),
          "this participant's sites, by their largest z; not the number of participants");
    }
  }

  private void addResponse(String who, double percent, int n, double p, String family) {
    Finding claim =
        Finding.of(RESPONSIVE_SITES, who, Finding.ALL).withEffect(percent, "% of sites", n);
    findings.add(
        tested
            ? claim.withP(p, p, family).foundIf(percent > 0 && p <= ALPHA)
            : claim.notTested("fewer than 19 shifts"));
  }

  private void addSides(Lateralization test) {
    Finding claim =
        Finding.of(HEMISPHERES_DIFFER, Finding.GROUP, Finding.ALL)
            .withEffect(
                test.differencePercent(),
                "% of sites responsive, right minus left",
                test.nParticipants())
            .withInterval(test.ciLowPercent(), test.ciHighPercent());
    findings.add(
        Double.isNaN(test.pValue())
            ? claim.notTested(
                "it needs two or more participants with sites on both sides, who differ")
            : claim.withP(test.pValue(), test.pValue(), "none").foundIf(test.pValue() < ALPHA));
  }

  private List<Share> shares() {
    List<Share> shares = new ArrayList<>();
    for (Hemisphere side : Hemisphere.BOTH) {
      Map<String, List<Feature>> byParticipant =
          Groups.of(
              features.stream()
                  .filter(site -> site.hemisphere() == side && site.nActivations() > 0),
              Feature::participant);
      List<Share> own = new ArrayList<>();
      byParticipant.forEach(
          (who, sites) ->
              own.add(
                  new Share(
                      who,
                      side,
                      tested ? percent(sites, true) : NaN,
                      percent(sites, false),
                      NaN,
                      NaN)));
      double[] significant = own.stream().mapToDouble(Share::significantPercent).toArray();
      double[] responsive = own.stream().mapToDouble(Share::responsivePercent).toArray();
      shares.addAll(own);
      if (!own.isEmpty()) {

        shares.add(
            new Share(
                Finding.GROUP,
                side,
                Summary.mean(significant),
                Summary.mean(responsive),
                Summary.standardError(significant),
                Summary.standardError(responsive)));
      }
    }
    return shares;
  }

  private static double percent(List<Feature> sites, boolean tested) {
    return 100.0 * sites.stream().filter(site -> site.passes(tested)).count() / sites.size();
  }
}
