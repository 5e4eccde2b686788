package org.heschl.analysis.intersubject;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.statistics.inference.FisherExactTest;
import org.heschl.analysis.Context;
import org.heschl.analysis.intersubject.Cohort.Electrode;
import org.heschl.analysis.intersubject.IntersubjectTables.Condition;
import org.heschl.analysis.intersubject.IntersubjectTables.IscCount;
import org.heschl.analysis.intersubject.IntersubjectTables.IscPair;
import org.heschl.pipeline.Outputs;
import org.heschl.stats.Summary;
import org.heschl.stats.timeseries.SeriesPair;
import org.heschl.stats.timeseries.Spearman;

/** The part {@code isc}: Spearman's correlation between matching electrodes of different brains. */
final class Correlation {
  /**
   * One band in one condition.
   *
   * @param rhos those of the significant pairs
   * @param agreeing the significant pairs with a positive rho
   */
  private record Family(int pairs, int published, List<Double> rhos, List<SeriesPair> agreeing) {}

  private final Cohort cohort;
  private final double alpha;
  private final Context context;
  private final List<IscPair> rows = new ArrayList<>();

  Correlation(Cohort cohort, double alpha, Context context) {
    this.cohort = cohort;
    this.alpha = alpha;
    this.context = context;
  }

  /**
   * Tests the pairs, and adds {@code isc.tsv} and {@code isc_summary.tsv}.
   *
   * @return by band, the electrodes in significant positive pairs, if any
   */
  Map<String, int[]> run(List<SeriesPair> pairs, Outputs outputs) {
    List<SeriesPair> resting =
        pairs.stream()
            .filter(pair -> electrode(pair.first()).hasRest() && electrode(pair.second()).hasRest())
            .toList();
    List<IscCount> summary = new ArrayList<>();
    Map<String, int[]> shared = new LinkedHashMap<>();
    for (int band = 0; band < cohort.bands.size() && !pairs.isEmpty(); band++) {
      String name = cohort.bands.get(band);
      double[][] series = cohort.series(Condition.TASK, band);
      Family task = test(band, Condition.TASK, series, pairs);
      Family rest =
          resting.isEmpty()
              ? null
              : test(band, Condition.REST, cohort.series(Condition.REST, band), resting);
      double[] rhos = task.rhos.stream().mapToDouble(rho -> rho).toArray();
      summary.add(
          new IscCount(
              name,
              task.pairs,
              task.published,
              rest == null ? null : rest.published,
              rest == null ? Double.NaN : fisherP(task, rest),
              rhos.length,
              rest == null ? null : rest.rhos.size(),
              Summary.mean(rhos),
              rhos.length > 1 ? Summary.sd(rhos) : Double.NaN,
              Arrays.stream(rhos).max().orElse(Double.NaN)));
      if (!task.agreeing.isEmpty()) {
        shared.put(name, SeriesPair.members(task.agreeing));
      }
    }
    outputs.table(IntersubjectTables.ISC, rows).table(IntersubjectTables.ISC_SUMMARY, summary);
    return shared;
  }

  private Electrode electrode(int index) {
    return cohort.electrodes.get(index);
  }

  private Family test(int band, Condition condition, double[][] series, List<SeriesPair> pairs) {
    List<Spearman> tests = Spearman.of(series, pairs, context.workers());
    int published = 0;
    List<Double> rhos = new ArrayList<>();
    List<SeriesPair> agreeing = new ArrayList<>();
    List<String> undefined = new ArrayList<>();
    for (int p = 0; p < pairs.size(); p++) {
      Electrode a = electrode(pairs.get(p).first());
      Electrode b = electrode(pairs.get(p).second());
      Spearman test = tests.get(p);
      Significance verdict = Significance.of(test.p(), test.calibratedP(), alpha / pairs.size());
      rows.add(
          new IscPair(
              cohort.bands.get(band),
              condition,
              a.participant(),
              a.name(),
              b.participant(),
              b.name(),
              a.midpointMm(b),
              a.distanceMm(b),
              test.rho(),
              test.effectiveSamples(),
              verdict));
      published += verdict.passesAsPublished() ? 1 : 0;
      if (verdict.passes()) {
        rhos.add(test.rho());
      }
      if (verdict.passes() && test.rho() > 0) {
        agreeing.add(pairs.get(p));
      }
      if (!verdict.isComplete()) {
        undefined.add(a.fullName() + " with " + b.fullName());
      }
    }
    Significance.warnUnfitted("to the correlation in the " + condition, undefined, context);
    return new Family(pairs.size(), published, rhos, agreeing);
  }

  private static double fisherP(Family task, Family rest) {
    int[][] counts = {
      {task.published, task.pairs - task.published}, {rest.published, rest.pairs - rest.published}
    };
    return Math.min(1, FisherExactTest.withDefaults().test(counts).getPValue());
  }
}
