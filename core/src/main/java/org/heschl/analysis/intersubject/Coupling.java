package org.heschl.analysis.intersubject;

import static org.heschl.analysis.intersubject.IntersubjectTables.SOUND;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.heschl.analysis.Context;
import org.heschl.analysis.intersubject.IntersubjectTables.CoupledPair;
import org.heschl.parallel.Workers;
import org.heschl.stats.timeseries.Autoregression;
import org.heschl.stats.timeseries.Granger;
import org.heschl.stats.timeseries.Lead;
import org.heschl.stats.timeseries.SeriesPair;
import org.heschl.stats.timeseries.Spearman;
import org.heschl.stats.timeseries.Whitening;

/** How the shared time courses of the bands, and the sound's intensity, relate to each other. */
final class Coupling {

  private Coupling() {}

  /**
   * {@code coupling.tsv}. The sound gets no Granger test: after its low-pass it is almost perfectly
   * predictable from itself.
   */
  static List<CoupledPair> rows(
      Map<String, double[]> courses, Cohort cohort, int order, double alpha, Context context) {
    List<CoupledPair> rows = new ArrayList<>();
    if (courses.size() < 2) {
      return rows;
    }
    List<String> names = List.copyOf(courses.keySet());
    double[][] series = courses.values().toArray(double[][]::new);
    List<SeriesPair> pairs = bothWays(names.size());
    List<Spearman> correlations = Spearman.of(series, pairs, Workers.ONE);
    List<Lead> leads = Lead.of(series, pairs, Workers.ONE);
    int[] owners = IntStream.range(0, series.length).toArray();
    Granger published = Granger.between(series, owners, order, Workers.ONE);
    Granger calibrated =
        Granger.between(Whitening.of(series, Workers.ONE), owners, order, Workers.ONE);
    List<String> unfitted = new ArrayList<>();
    for (int p = 0; p < pairs.size(); p++) {
      int x = pairs.get(p).first();
      int y = pairs.get(p).second();
      Spearman rank = correlations.get(p);
      Lead lead = leads.get(p);
      boolean bands = !names.get(x).equals(SOUND) && !names.get(y).equals(SOUND);
      Significance verdict =
          bands ? Significance.of(published.p(x, y), calibrated.p(x, y), alpha) : Significance.NONE;
      OptionalInt bic =
          bands
              ? new Autoregression(Whitening.ORDER, series[x], series[y]).bicOrder()
              : OptionalInt.empty();
      rows.add(
          new CoupledPair(
              names.get(x),
              names.get(y),
              rank.rho(),
              rank.p(),
              rank.effectiveSamples(),
              rank.calibratedP(),
              cohort.milliseconds(lead.lagSamples()),
              lead.z(),
              bic.isPresent() ? bic.getAsInt() : null,
              bands ? published.g(x, y) : Double.NaN,
              bands ? verdict.passes() && lead.z() > Significance.leastLead(alpha) : null,
              verdict));
      if (bands && !verdict.isComplete()) {
        unfitted.add(names.get(x) + " to " + names.get(y));
      }
    }
    Significance.warnUnfitted("between the bands", unfitted, context);
    return rows;
  }

  private static List<SeriesPair> bothWays(int count) {
    List<SeriesPair> pairs = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      for (int j = i + 1; j < count; j++) {
        pairs.add(new SeriesPair(i, j));
        pairs.add(new SeriesPair(j, i));
      }
    }
    return pairs;
  }
}
