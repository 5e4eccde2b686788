package org.heschl.analysis.intersubject;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.apache.commons.math3.util.FastMath;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.apache.commons.statistics.distribution.TDistribution;
import org.heschl.analysis.Results;
import org.heschl.analysis.intersubject.IntersubjectTables.ClockOffset;
import org.heschl.analysis.intersubject.IntersubjectTables.Condition;
import org.heschl.analysis.intersubject.IntersubjectTables.CoupledPair;
import org.heschl.analysis.intersubject.IntersubjectTables.ElectrodeChecks;
import org.heschl.analysis.intersubject.IntersubjectTables.FlowCount;
import org.heschl.analysis.intersubject.IntersubjectTables.FlowLink;
import org.heschl.analysis.intersubject.IntersubjectTables.IscCount;
import org.heschl.analysis.intersubject.IntersubjectTables.IscPair;
import org.heschl.analysis.intersubject.IntersubjectTables.SharedSite;
import org.heschl.analysis.intersubject.IntersubjectTables.WithinCount;
import org.heschl.evidence.PersonEffect;
import org.heschl.pipeline.Finding;
import org.heschl.pipeline.Outputs;
import org.heschl.recording.Table;
import org.heschl.recording.Words;
import org.heschl.stats.Ranks;
import org.heschl.stats.Summary;
import org.heschl.stats.timeseries.ShiftedPeople;

/** What the report may claim. It follows from the tables alone. */
final class IntersubjectFindings {
  private static final String PAIRS = "correlated_pairs";
  private static final String LINKS = "links_between_brains";
  private static final String CLOCK = "clock_offset";
  private static final String WITHIN = "within_links";

  private static final String STORED =
      "these results are from an earlier release, and must be computed again";
  private static final String UNPAIRED = "no pair of matching electrodes was correlated";
  private static final String UNFITTED = "no model could be fitted";
  private static final String WAVEFORM = "it needs envelopes, and --signal takes the waveform";

  private static final NormalDistribution NORMAL = NormalDistribution.of(0, 1);
  private static final double Z_95 = 1.96;

  /** Fisher's z varies so much more for Spearman's correlation than for Pearson's. */
  private static final double RANK_VARIANCE = 1.06;

  private final Results results;
  private final List<Finding> findings = new ArrayList<>();
  private final int people;

  /** Whether they come from a release that had no sites, clocks or links beyond the sound. */
  private final boolean stored;

  private final boolean waveform;

  private IntersubjectFindings(Results results) {
    this.results = results;
    this.stored = !results.tables().containsKey(IntersubjectTables.SHARED_SITES.name());
    this.waveform = results.provenance().get(IntersubjectOptions.SIGNAL).isPresent();
    this.people =
        (int)
            IntersubjectTables.ELECTRODES.rows(results).stream()
                .map(ElectrodeChecks::participant)
                .distinct()
                .count();
  }

  /** Adds {@code findings.tsv}, and the summaries. */
  static void add(Results results, Outputs outputs) {
    List<IscPair> pairs = IntersubjectTables.ISC.rows(results);
    Summaries.ofPairs(pairs, outputs);
    CortexEvidence.add(results, pairs, outputs);
    Summaries.ofCoupling(results, outputs);
    IntersubjectFindings all = new IntersubjectFindings(results);
    all.sites();
    all.pairs(pairs);
    all.bands();
    all.sound();
    all.flow();
    all.clocks();
    outputs.table(IntersubjectTables.WITHIN_SUMMARY, all.within());
    outputs.table(Finding.TABLE, all.findings);
  }

  private void sites() {
    List<SharedSite> sites = IntersubjectTables.SHARED_SITES.rows(results);
    long tested = sites.stream().filter(site -> site.significant() != null).count();
    SharedSites.claims(sites)
        .forEach(
            (scope, site) -> {
              Finding claim =
                  Finding.of(SharedSites.FINDING, Finding.GROUP, scope)
                      .withEffect(
                          site.rho(),
                          "rho with the mean of the others, at " + site.label(),
                          site.nPeople())
                      .withInterval(site.ciLow(), site.ciHigh());
              findings.add(
                  site.significant() == null
                      ? claim.notTested(
                          "too few people: a site needs %s who heard the same"
                              .formatted(ShiftedPeople.FEWEST))
                      : claim
                          .withP(
                              site.p(),
                              site.pCorrected(),
                              Words.count(tested, "test") + " of sites and bands")
                          .foundIf(site.passes()));
            });
    requireRow(SharedSites.FINDING, stored ? STORED : UNPAIRED);
  }

  private void pairs(List<IscPair> pairs) {
    List<IscCount> bands = IntersubjectTables.ISC_SUMMARY.rows(results);
    for (IscCount band : bands) {
      double p =
          Ranks.least(
              pairs.stream()
                  .filter(
                      pair -> pair.condition() == Condition.TASK && pair.band().equals(band.band()))
                  .mapToDouble(pair -> pair.test().pCalibrated()));
      Finding claim =
          Finding.of(PAIRS, Finding.GROUP, scope(band.band()))
              .withEffect(band.nTask(), "pairs", people);
      long tests = (long) band.nPairs() * bands.size();
      findings.add(
          Double.isNaN(p)
              ? claim.notTested(UNFITTED)
              : bonferroni(claim, p, tests, "pairs of all bands", band.nTask() > 0));
    }
    requireRow(PAIRS, UNPAIRED);
  }

  private void bands() {
    List<CoupledPair> pairs =
        IntersubjectTables.COUPLING.rows(results).stream()
            .filter(pair -> pair.directed() != null)
            .toList();
    for (CoupledPair pair : pairs) {
      double margin = Z_95 * pair.lagErrorMs();
      Finding claim =
          Finding.of(Coupling.BAND_LEADS, Finding.GROUP, pair.source() + " to " + pair.target())
              .withEffect(pair.lagMs(), "ms", (int) pair.nEff())
              .withInterval(pair.lagMs() - margin, pair.lagMs() + margin);
      double p = Math.max(pair.test().pCalibrated(), NORMAL.survivalProbability(pair.leadZ()));
      findings.add(
          Double.isNaN(p)
              ? claim.notTested(UNFITTED)
              : bonferroni(
                  claim,
                  p,
                  pairs.size(),
                  "ordered pairs of bands",
                  Objects.equals(pair.directed(), true)));
    }
    requireRow(Coupling.BAND_LEADS, "fewer than two bands have a shared response");
  }

  /**
   * The unit is time and not the person: listeners who share a response also share its chance
   * likeness to the sound.
   */
  private void sound() {
    List<CoupledPair> pairs =
        IntersubjectTables.COUPLING.rows(results).stream()
            .filter(pair -> pair.source().equals(IntersubjectTables.SOUND))
            .filter(pair -> !Double.isNaN(pair.pRhoCalibrated()))
            .toList();
    for (CoupledPair pair : pairs) {
      double z = FastMath.atanh(pair.rho());
      double margin = Z_95 * Math.sqrt(RANK_VARIANCE / (pair.nEff() - 3));
      Finding claim =
          Finding.of(Coupling.FOLLOWS_SOUND, Finding.GROUP, scope(pair.target()))
              .withEffect(pair.rho(), "rho", (int) pair.nEff())
              .withInterval(Math.tanh(z - margin), Math.tanh(z + margin));
      findings.add(bonferroni(claim, pair.pRhoCalibrated(), pairs.size(), "bands", true));
    }
    requireRow(
        Coupling.FOLLOWS_SOUND,
        waveform
            ? WAVEFORM + "; heschl encoding relates a waveform to the sound"
            : results.array("courses").shape()[0] == 0
                ? "no band has a shared response"
                : "the sound is not known");
  }

  /** Only the links that passed are stored, so there is a p only where one did. */
  private void flow() {
    List<FlowCount> counts = IntersubjectTables.FLOW_SUMMARY.rows(results);
    if (!counts.isEmpty()) {
      long tests = counts.get(0).nPairs();
      List<FlowLink> links =
          IntersubjectTables.FLOW.rows(results).stream()
              .filter(link -> link.condition() == Condition.TASK && link.test().passes())
              .toList();
      findings.add(
          bonferroni(
              Finding.of(LINKS, Finding.GROUP, Finding.ALL)
                  .withEffect(links.size(), "links", people),
              Ranks.least(links.stream().mapToDouble(link -> link.test().pCalibrated())),
              tests,
              "links",
              true));
      findings.add(direction(links, tests));
    }
    String reason = waveform ? WAVEFORM : "no link between brains was tested";
    requireRow(LINKS, reason);
    requireRow(Flow.FINDING, reason);
  }

  private Finding direction(List<FlowLink> links, long tests) {
    Finding claim = Finding.of(Flow.FINDING, Finding.GROUP, Finding.ALL);
    double p =
        Ranks.least(
            links.stream()
                .mapToDouble(
                    link ->
                        Math.max(
                            link.test().pCalibrated(),
                            NORMAL.survivalProbability(link.alignedLeadZ()))));
    if (Double.isNaN(p) && !links.isEmpty()) {
      return claim.notTested(
          stored ? STORED : "no matched sites show how the participants' clocks differ");
    }
    List<FlowLink> arrows = links.stream().filter(FlowLink::directed).toList();
    double lagMs = Flow.medianLagMs(arrows);
    double[] own = Flow.personEffects(arrows).stream().mapToDouble(PersonEffect::value).toArray();
    // Each link is in two people's values, which so vary half as much as the people do.
    double margin =
        own.length < 3
            ? Double.NaN
            : TDistribution.of(own.length - 1).inverseSurvivalProbability(0.025)
                * 2
                * Summary.standardError(own);
    return bonferroni(
        claim
            .withEffect(lagMs, "ms of median lag", arrows.isEmpty() ? people : own.length)
            .withInterval(lagMs - margin, lagMs + margin),
        p,
        tests,
        "links",
        !arrows.isEmpty());
  }

  private void clocks() {
    List<ClockOffset> clocks = IntersubjectTables.CLOCKS.rows(results);
    for (ClockOffset clock : clocks) {
      Finding claim =
          Finding.of(CLOCK, clock.participant(), Finding.ALL)
              .withEffect(clock.offsetMs(), "ms", clock.nSites())
              .withInterval(clock.ciLowMs(), clock.ciHighMs());
      findings.add(bonferroni(claim, clock.p(), clocks.size(), "participants", true));
    }
    requireRow(CLOCK, stored ? STORED : "no single pair of matched sites shares a clear response");
  }

  /** This is the longest table, so only a few of its columns are read. */
  private List<WithinCount> within() {
    Table links = results.table(IntersubjectTables.WITHIN.name());
    List<String> owners = links.texts("participant");
    double[] published = links.numbers("significant_published");
    double[] significant = links.numbers("significant");
    double[] first = links.numbers("p_calibrated");
    double[] beyond = stored ? new double[first.length] : links.numbers("beyond_sound");
    double[] second = stored ? first : links.numbers("p_beyond_sound");
    List<WithinCount> counts = new ArrayList<>();
    for (int from = 0, to = 0; from < owners.size(); from = to) {
      while (to < owners.size() && owners.get(to).equals(owners.get(from))) {
        to++;
      }
      WithinCount own =
          new WithinCount(
              owners.get(from),
              to - from,
              ones(published, from, to),
              ones(significant, from, to),
              ones(beyond, from, to));
      counts.add(own);
      Finding claim = Finding.of(WITHIN, own.participant(), Finding.ALL);
      double p = Ranks.least(Arrays.stream(own.nSignificant() > 0 ? second : first, from, to));
      if (own.nSignificant() > 0 && (stored || Double.isNaN(p))) {
        findings.add(
            claim.notTested(
                stored
                    ? STORED
                    : "without the sound or another listener, the sound's part is unknown"));
      } else if (Double.isNaN(p)) {
        findings.add(claim.notTested(UNFITTED));
      } else {
        findings.add(
            bonferroni(
                claim.withEffect((double) own.nBeyondSound(), "links", 1),
                p,
                owners.size(),
                "links of all participants",
                own.nBeyondSound() > 0));
      }
    }
    requireRow(WITHIN, waveform ? WAVEFORM : "no task was compared with a rest");
    return counts;
  }

  /**
   * A claim whose p is that of the best of some tests.
   *
   * @param passed whether that test also passed in its own table, at {@code --alpha}
   */
  private static Finding bonferroni(
      Finding claim, double leastP, long tests, String ofWhat, boolean passed) {
    double corrected = Math.min(1, leastP * tests);
    return claim
        .withP(leastP, corrected, "Bonferroni over " + tests + " " + ofWhat)
        .foundIf(passed && corrected <= Finding.ALPHA);
  }

  /** Says why a finding was not tested, unless it has a row. */
  private void requireRow(String name, String reason) {
    if (findings.stream().noneMatch(row -> row.finding().equals(name))) {
      findings.add(Finding.of(name, Finding.GROUP, Finding.ALL).notTested(reason));
    }
  }

  static String scope(String band) {
    return band.equals(Table.MISSING) ? Finding.ALL : band;
  }

  private static long ones(double[] flags, int from, int to) {
    return Arrays.stream(flags, from, to).filter(flag -> flag == 1).count();
  }
}
