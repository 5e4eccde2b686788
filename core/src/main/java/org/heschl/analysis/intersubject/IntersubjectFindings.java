package org.heschl.analysis.intersubject;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.heschl.analysis.Results;
import org.heschl.analysis.intersubject.IntersubjectTables.Condition;
import org.heschl.analysis.intersubject.IntersubjectTables.CoupledPair;
import org.heschl.analysis.intersubject.IntersubjectTables.ElectrodeChecks;
import org.heschl.analysis.intersubject.IntersubjectTables.FitPoint;
import org.heschl.analysis.intersubject.IntersubjectTables.FlowCount;
import org.heschl.analysis.intersubject.IntersubjectTables.FlowLink;
import org.heschl.analysis.intersubject.IntersubjectTables.IscCount;
import org.heschl.analysis.intersubject.IntersubjectTables.IscEvidence;
import org.heschl.analysis.intersubject.IntersubjectTables.IscMean;
import org.heschl.analysis.intersubject.IntersubjectTables.IscPair;
import org.heschl.analysis.intersubject.IntersubjectTables.LaggedRho;
import org.heschl.analysis.intersubject.IntersubjectTables.WithinCount;
import org.heschl.pipeline.Finding;
import org.heschl.pipeline.Outputs;
import org.heschl.recording.NumericArray;
import org.heschl.recording.Table;
import org.heschl.stats.Groups;
import org.heschl.stats.Ranks;
import org.heschl.stats.timeseries.Lead;
import org.heschl.stats.timeseries.Series;

/**
 * The findings, and the summaries that the report draws. They follow from the other tables and
 * arrays alone.
 */
final class IntersubjectFindings {
  /** A p that has underflowed to 0 counts as this. */
  private static final double SMALLEST_P = 1e-300;

  private static final int FIT_POINTS = 31;

  private final Results results;
  private final Outputs outputs;
  private final List<Finding> findings = new ArrayList<>();
  private final int people;

  private IntersubjectFindings(Results results, Outputs outputs) {
    this.results = results;
    this.outputs = outputs;
    this.people =
        (int)
            IntersubjectTables.ELECTRODES.rows(results).stream()
                .map(ElectrodeChecks::participant)
                .distinct()
                .count();
  }

  static void add(Results results, Outputs outputs) {
    IntersubjectFindings all = new IntersubjectFindings(results, outputs);
    all.correlation();
    all.coupling();
    all.flow();
    all.within();
    outputs.table(Finding.TABLE, all.findings);
  }

  private void correlation() {
    List<IscPair> pairs = IntersubjectTables.ISC.rows(results);
    List<IscPair> task = pairs.stream().filter(pair -> pair.condition() == Condition.TASK).toList();
    for (IscCount band : IntersubjectTables.ISC_SUMMARY.rows(results)) {
      double p =
          Ranks.least(
              task.stream()
                  .filter(pair -> pair.band().equals(band.band()))
                  .mapToDouble(pair -> pair.test().pCalibrated()));
      findings.add(
          count(
              "shared_response",
              scope(band.band()),
              band.nTask(),
              "pairs",
              p,
              band.nPairs(),
              "pairs of this band"));
    }
    if (task.isEmpty()) {
      untested("shared_response", "no pair of matching electrodes was correlated");
    }
    boolean byName =
        task.stream().allMatch(pair -> pair.channel().equalsIgnoreCase(pair.channelB()));
    outputs
        .table(IntersubjectTables.ISC_MEANS, byName ? means(task) : List.of())
        .table(IntersubjectTables.ISC_EVIDENCE, evidence(pairs));
  }

  private static List<IscMean> means(List<IscPair> task) {
    return Groups.of(
            task.stream().filter(pair -> !Double.isNaN(pair.rho())),
            pair -> List.of(pair.band(), pair.channel().toLowerCase(Locale.ROOT)))
        .values()
        .stream()
        .map(
            same ->
                new IscMean(
                    same.get(0).band(),
                    same.get(0).channel(),
                    same.size(),
                    same.stream().mapToDouble(IscPair::rho).sum() / same.size()))
        .sorted(Comparator.comparingDouble(mean -> -mean.meanRho()))
        .toList();
  }

  private static List<IscEvidence> evidence(List<IscPair> pairs) {
    Map<IscEvidence, Double> sums = new LinkedHashMap<>();
    for (boolean calibrated : List.of(true, false)) {
      String test = calibrated ? "calibrated" : "published";
      for (IscPair pair : pairs) {
        if (calibrated ? pair.test().passes() : pair.test().passesAsPublished()) {
          double weight =
              -Math.log10(
                  Math.max(
                      SMALLEST_P,
                      calibrated ? pair.test().pCalibrated() : pair.test().pPublished()));
          sums.merge(
              new IscEvidence(
                  test, pair.band(), pair.condition(), pair.participant(), pair.channel(), 0),
              weight,
              Double::sum);
          sums.merge(
              new IscEvidence(
                  test, pair.band(), pair.condition(), pair.participantB(), pair.channelB(), 0),
              weight,
              Double::sum);
        }
      }
    }
    List<IscEvidence> rows = new ArrayList<>();
    sums.forEach(
        (at, sum) ->
            rows.add(
                new IscEvidence(
                    at.test(), at.band(), at.condition(), at.participant(), at.channel(), sum)));
    return rows;
  }

  private void coupling() {
    NumericArray courses = results.array("courses");
    double intervalMs =
        1000
            * ((Number) Objects.requireNonNull(courses.description().get("interval_s")))
                .doubleValue();
    List<LaggedRho> lags = new ArrayList<>();
    List<FitPoint> fits = new ArrayList<>();
    for (CoupledPair pair : IntersubjectTables.COUPLING.rows(results)) {
      double[] x = scores(courses, pair.source());
      double[] y = scores(courses, pair.target());
      double[] rho = Lead.crossCorrelation(x, y);
      for (int i = 0; i < rho.length; i++) {
        lags.add(
            new LaggedRho(
                pair.source(), pair.target(), (i - Lead.FURTHEST_LAG) * intervalMs, rho[i]));
      }
      fits.addAll(fit(pair, x, y));
      String family = "none; the sites were chosen from the same data";
      if (pair.source().equals(IntersubjectTables.SOUND)) {
        double p = pair.pRhoCalibrated();
        findings.add(
            decide(
                Finding.of("follows_sound", Finding.GROUP, scope(pair.target()))
                    .withEffect(pair.rho(), "rho", people)
                    .withP(p, p, family),
                p < results.provenance().get(IntersubjectOptions.ALPHA)));
      } else if (pair.directed() != null) {
        double p = pair.test().pCalibrated();
        findings.add(
            decide(
                Finding.of("band_leads", Finding.GROUP, pair.source() + " to " + pair.target())
                    .withEffect(pair.lagMs(), "ms", people)
                    .withP(p, p, family),
                pair.directed()));
      }
    }
    outputs
        .table(IntersubjectTables.COUPLING_LAGS, lags)
        .table(IntersubjectTables.COUPLING_FITS, fits);
  }

  private static double[] scores(NumericArray courses, String name) {
    int length = courses.shape()[1];
    int first =
        length
            * ((List<?>) Objects.requireNonNull(courses.description().get("series"))).indexOf(name);
    return Series.standardised(
        IntStream.range(first, first + length).mapToDouble(courses::get).toArray());
  }

  /** Between standard scores, the slope is the mean product. */
  private static List<FitPoint> fit(CoupledPair pair, double[] x, double[] y) {
    double slope =
        IntStream.range(0, x.length)
            .mapToDouble(t -> x[t] * y[t])
            .filter(Double::isFinite)
            .average()
            .orElse(Double.NaN);
    DoubleSummaryStatistics range = Arrays.stream(x).filter(Double::isFinite).summaryStatistics();
    return IntStream.range(0, FIT_POINTS)
        .mapToObj(
            i -> {
              double at = range.getMin() + (range.getMax() - range.getMin()) * i / (FIT_POINTS - 1);
              double margin =
                  1.96 * Math.sqrt((1 - slope * slope) * (1 + at * at) / (pair.nEff() - 2));
              return new FitPoint(
                  pair.source(),
                  pair.target(),
                  at,
                  slope * at,
                  slope * at - margin,
                  slope * at + margin);
            })
        .toList();
  }

  /** Only the links that passed are stored, so there is a p only where one did. */
  private void flow() {
    List<FlowCount> counts = IntersubjectTables.FLOW_SUMMARY.rows(results);
    if (counts.isEmpty()) {
      untested("directed_flow", "no link between brains was tested");
      return;
    }
    FlowCount task = counts.get(0);
    List<FlowLink> links =
        IntersubjectTables.FLOW.rows(results).stream()
            .filter(link -> link.condition() == Condition.TASK && link.test().passes())
            .toList();
    List<FlowLink> arrows = links.stream().filter(FlowLink::directed).toList();
    findings.add(
        count(
                "links_between_brains",
                Finding.ALL,
                task.nSignificant(),
                "links",
                leastP(links),
                task.nPairs(),
                "links")
            .foundIf(!links.isEmpty()));
    findings.add(
        count(
                "directed_flow",
                Finding.ALL,
                arrows.size(),
                "links",
                leastP(arrows),
                task.nPairs(),
                "links in the Granger test; none for the lead")
            .withEffect(
                Ranks.median(arrows.stream().mapToDouble(FlowLink::lagMs).toArray()),
                "ms of median lag",
                people)
            .foundIf(!arrows.isEmpty()));
  }

  /** This is the longest table, so only four of its columns are read. */
  private void within() {
    Table links = results.table(IntersubjectTables.WITHIN.name());
    List<String> owners = links.texts("participant");
    double[] published = links.numbers("significant_published");
    double[] significant = links.numbers("significant");
    double[] p = links.numbers("p_calibrated");
    List<WithinCount> counts = new ArrayList<>();
    for (int from = 0, to = 0; from < owners.size(); from = to) {
      while (to < owners.size() && owners.get(to).equals(owners.get(from))) {
        to++;
      }
      WithinCount own =
          new WithinCount(
              owners.get(from), to - from, ones(published, from, to), ones(significant, from, to));
      counts.add(own);
      findings.add(
          bonferroni(
              Finding.of("within_links", own.participant(), Finding.ALL)
                  .withEffect((double) own.nSignificant(), "links", 1),
              Ranks.least(Arrays.stream(p, from, to)),
              own.nPairs(),
              "links of this participant"));
    }
    if (counts.isEmpty()) {
      untested("within_links", "no task was compared with a rest");
    }
    outputs.table(IntersubjectTables.WITHIN_SUMMARY, counts);
  }

  private Finding count(
      String name,
      String scope,
      long passed,
      String unit,
      double leastP,
      long tests,
      String ofWhat) {
    return bonferroni(
        Finding.of(name, Finding.GROUP, scope).withEffect((double) passed, unit, people),
        leastP,
        tests,
        ofWhat);
  }

  /** A claim whose effect counts the tests that passed, and whose p is that of the best. */
  private static Finding bonferroni(Finding claim, double leastP, long tests, String ofWhat) {
    return decide(
        claim.withP(leastP, Math.min(1, leastP * tests), "Bonferroni over " + tests + " " + ofWhat),
        claim.effect() > 0);
  }

  private static Finding decide(Finding claim, boolean found) {
    return Double.isNaN(claim.p())
        ? claim.notTested("no model could be fitted")
        : claim.foundIf(found);
  }

  private void untested(String name, String reason) {
    findings.add(Finding.of(name, Finding.GROUP, Finding.ALL).notTested(reason));
  }

  private static String scope(String band) {
    return band.equals(Table.MISSING) ? Finding.ALL : band;
  }

  private static long ones(double[] flags, int from, int to) {
    return Arrays.stream(flags, from, to).filter(flag -> flag == 1).count();
  }

  private static double leastP(List<FlowLink> links) {
    return Ranks.least(links.stream().mapToDouble(link -> link.test().pCalibrated()));
  }
}
