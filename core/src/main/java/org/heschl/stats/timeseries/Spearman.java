package org.heschl.stats.timeseries;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import org.heschl.parallel.Workers;
import org.heschl.stats.Groups;
import org.heschl.stats.test.Paired;

/**
 * Spearman's correlation of two time series, over the samples that both have. All is NaN if those
 * are under {@value #LEAST_SAMPLES}, or if a series is constant.
 *
 * @param p two-sided, as if the samples were independent
 * @param effectiveSamples 1 + 1 / V, held to [3, n], with V the mean of rho^2 over all circular
 *     shifts of one series
 * @param calibratedP two-sided, on that many samples
 */
public record Spearman(double rho, double p, double effectiveSamples, double calibratedP) {
  private static final int LEAST_SAMPLES = 10;
  private static final Spearman UNDEFINED =
      new Spearman(Double.NaN, Double.NaN, Double.NaN, Double.NaN);

  /** Tests pairs among series of one length, in which NaN marks a missing sample. */
  public static List<Spearman> of(double[][] series, List<SeriesPair> pairs, Workers workers) {
    List<BitSet> present = Arrays.stream(series).map(Missing::present).toList();
    Map<BitSet, List<Integer>> bySamples =
        Groups.ofIndices(
            pairs.size(),
            p ->
                Missing.common(
                    present.get(pairs.get(p).first()), present.get(pairs.get(p).second())));
    Spearman[] tests = new Spearman[pairs.size()];
    Arrays.fill(tests, UNDEFINED);
    bySamples.forEach(
        (samples, members) -> {
          if (samples.cardinality() >= LEAST_SAMPLES) {
            int[] used = SeriesPair.members(members.stream().map(pairs::get).toList());
            List<RankedSeries> ranked =
                RankedSeries.of(
                    used.length,
                    samples.cardinality(),
                    s -> Missing.take(series[used[s]], samples),
                    workers);
            List<double[]> powers = workers.map(used.length, s -> power(ranked.get(s)));
            workers.forEach(
                members.size(),
                m -> {
                  SeriesPair pair = pairs.get(members.get(m)).within(used);
                  int x = pair.first();
                  int y = pair.second();
                  tests[members.get(m)] =
                      of(ranked.get(x), ranked.get(y), powers.get(x), powers.get(y));
                });
          }
        });
    return List.of(tests);
  }

  private static Spearman of(RankedSeries x, RankedSeries y, double[] powerX, double[] powerY) {
    int n = x.u().length;
    double rho = x.crossProduct(y, 0) / n;
    if (Double.isNaN(rho)) {
      return UNDEFINED;
    }
    double effective = Math.max(3, Math.min(n, 1 + 1 / meanSquareOverShifts(powerX, powerY, n)));
    return new Spearman(
        rho, Paired.pOfCorrelation(rho, n), effective, Paired.pOfCorrelation(rho, effective));
  }

  /** By Parseval's theorem, the sum over all n bins of |Ux|^2 |Uy|^2 / n^4: nothing is shifted. */
  private static double meanSquareOverShifts(double[] powerX, double[] powerY, int n) {
    double nyquist = n % 2 == 0 ? powerX[n / 2] * powerY[n / 2] : 0;
    return (2 * Series.dot(powerX, 1, powerY, 1, (n - 1) / 2) + nyquist) / Math.pow(n, 4);
  }

  private static double[] power(RankedSeries x) {
    double[] power = new double[x.re().length];
    for (int f = 0; f < power.length; f++) {
      power[f] = x.re()[f] * x.re()[f] + x.im()[f] * x.im()[f];
    }
    return power;
  }
}
