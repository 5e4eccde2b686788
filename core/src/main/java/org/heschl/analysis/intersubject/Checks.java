package org.heschl.analysis.intersubject;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.heschl.analysis.Context;
import org.heschl.analysis.intersubject.Cohort.Electrode;
import org.heschl.analysis.intersubject.IntersubjectTables.Condition;
import org.heschl.analysis.intersubject.IntersubjectTables.ElectrodeChecks;
import org.heschl.recording.Words;
import org.heschl.stats.timeseries.Autoregression;
import org.heschl.stats.timeseries.ModelChecks;
import org.heschl.stats.timeseries.SeriesPair;
import org.heschl.stats.timeseries.Whitening;

/** How well one electrode's series meets what the published tests assume. It excludes nothing. */
record Checks(double kpss, double ljungBoxP, OptionalInt bicOrder, double kurtosis) {
  /**
   * A check at the 5 % level draws a warning once it fails in more than this share of electrodes.
   */
  private static final double NOTABLE_SHARE = 0.2;

  /** Steady and drifting envelopes stay near 0; a few bursts a minute give 10 or more. */
  private static final double BURSTY_KURTOSIS = 5;

  static Checks of(double[] detrended, int order) {
    double[] residuals = new Autoregression(order, detrended).residuals();
    return new Checks(
        ModelChecks.kpss(detrended),
        ModelChecks.ljungBoxP(residuals, order),
        new Autoregression(Whitening.ORDER, detrended).bicOrder(),
        ModelChecks.excessKurtosis(residuals));
  }

  /**
   * {@code electrodes.tsv}: the checks of the task in the flow band, and the arrows at each
   * electrode.
   *
   * @param warns whether failed checks are worth a warning
   */
  static List<ElectrodeChecks> rows(
      Cohort cohort, int order, List<SeriesPair> arrows, boolean warns, Context context) {
    double[][] series = cohort.series(Condition.TASK, cohort.flowBand);
    List<Checks> checks = context.workers().map(series.length, e -> of(series[e], order));
    int[] outgoing = new int[series.length];
    int[] incoming = new int[series.length];
    for (SeriesPair arrow : arrows) {
      outgoing[arrow.first()]++;
      incoming[arrow.second()]++;
    }
    List<ElectrodeChecks> rows = new ArrayList<>();
    for (Electrode electrode : cohort.electrodes) {
      int e = rows.size();
      Checks own = checks.get(e);
      rows.add(
          new ElectrodeChecks(
              electrode.participant(),
              electrode.name(),
              electrode.midpointMm(electrode),
              own.kpss,
              own.ljungBoxP,
              own.bicOrder.isPresent() ? own.bicOrder.getAsInt() : null,
              own.kurtosis,
              outgoing[e],
              incoming[e],
              electrode.area()));
    }
    if (warns) {
      warn(cohort, checks, context);
    }
    return rows;
  }

  private static void warn(Cohort cohort, List<Checks> checks, Context context) {
    String among = " of " + Words.count(checks.size(), "channel");
    int drifting = failing(cohort, checks, own -> own.kpss > ModelChecks.KPSS_CRITICAL).size();
    if (drifting > NOTABLE_SHARE * checks.size()) {
      context.warn(
          "The KPSS test suggests drift in "
              + drifting
              + among
              + ". The published correlation test then passes too many pairs; rely on the calibrated one.");
    }
    int underfitted = failing(cohort, checks, own -> own.ljungBoxP < 0.05).size();
    if (underfitted > NOTABLE_SHARE * checks.size()) {
      context.warn(
          "The Ljung-Box test finds structure left in the residuals of "
              + underfitted
              + among
              + ". Compare --order with bic_order in electrodes.tsv.");
    }
    int bursty = failing(cohort, checks, own -> own.kurtosis > BURSTY_KURTOSIS).size();
    if (bursty > 0) {
      context.warn(
          "The kurtosis suggests bursts in "
              + bursty
              + among
              + ". The published Granger test then passes chance meetings; rely on the calibrated one.");
    }
    Significance.warnUnfitted(
        "in the checks",
        failing(cohort, checks, own -> own.bicOrder.isEmpty() || Double.isNaN(own.ljungBoxP)),
        context);
  }

  private static List<String> failing(Cohort cohort, List<Checks> checks, Predicate<Checks> fails) {
    return IntStream.range(0, checks.size())
        .filter(e -> fails.test(checks.get(e)))
        .mapToObj(e -> cohort.electrodes.get(e).fullName())
        .toList();
  }
}
