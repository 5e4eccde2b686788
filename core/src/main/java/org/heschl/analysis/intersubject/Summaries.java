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
import org.heschl.analysis.intersubject.IntersubjectTables.FitPoint;
import org.heschl.analysis.intersubject.IntersubjectTables.IscEvidence;
import org.heschl.analysis.intersubject.IntersubjectTables.IscMean;
import org.heschl.analysis.intersubject.IntersubjectTables.IscPair;
import org.heschl.analysis.intersubject.IntersubjectTables.LaggedRho;
import org.heschl.pipeline.Outputs;
import org.heschl.recording.NumericArray;
import org.heschl.stats.Groups;
import org.heschl.stats.timeseries.Lead;
import org.heschl.stats.timeseries.Series;

/** The summaries that the report draws. They follow from the other tables and arrays alone. */
final class Summaries {
  static final List<String> TESTS = List.of("calibrated", "published");

  /** A p that has underflowed to 0 counts as this. */
  private static final double SMALLEST_P = 1e-300;

  private static final int FIT_POINTS = 31;

  private Summaries() {}

  /** Adds {@code isc_means.tsv} and {@code isc_evidence.tsv}. */
  static void ofPairs(List<IscPair> pairs, Outputs outputs) {
    List<IscPair> task = pairs.stream().filter(pair -> pair.condition() == Condition.TASK).toList();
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

  /** A pair's -log10 p in one of the {@link #TESTS}; 0 unless it passed. */
  static double weight(IscPair pair, String test) {
    boolean calibrated = test.equals(TESTS.get(0));
    Significance verdict = pair.test();
    return (calibrated ? verdict.passes() : verdict.passesAsPublished())
        ? -Math.log10(
            Math.max(SMALLEST_P, calibrated ? verdict.pCalibrated() : verdict.pPublished()))
        : 0;
  }

  private static List<IscEvidence> evidence(List<IscPair> pairs) {
    Map<IscEvidence, Double> sums = new LinkedHashMap<>();
    for (String test : TESTS) {
      for (IscPair pair : pairs) {
        double weight = weight(pair, test);
        if (weight > 0) {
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

  /** Adds {@code coupling_lags.tsv} and {@code coupling_fits.tsv}. */
  static void ofCoupling(Results results, Outputs outputs) {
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
}
