package org.heschl.stats.timeseries;

import java.util.List;
import java.util.stream.IntStream;
import org.heschl.parallel.Workers;

/**
 * Whether, and by how much, series x leads series y, judged on their ranks.
 *
 * @param lagSamples where the circular cross-correlation is largest in size, within 10 samples each
 *     way and refined by a parabola; positive if y follows x
 * @param z how far the cross-correlation at lags 1 to 5 exceeds that at -1 to -5, with the sign of
 *     its peak; about standard normal if neither leads, even where both share a drive
 */
public record Lead(double lagSamples, double z) {
  /** In samples. */
  public static final int FURTHEST_LAG = 10;

  private static final int COMPARED_LAGS = 5;

  /** Times pairs among series of one length, in which NaN marks a missing sample. */
  public static List<Lead> of(double[][] series, List<SeriesPair> pairs, Workers workers) {
    int n = series[0].length;
    int[] used = SeriesPair.members(pairs);
    List<RankedSeries> ranked = RankedSeries.of(used.length, n, s -> series[used[s]], workers);
    double[] weights = new double[n / 2 + 1];
    for (int f = 0; f < weights.length; f++) {
      for (int lag = 1; lag <= COMPARED_LAGS; lag++) {
        weights[f] += Math.sin(2 * Math.PI * f * lag / n);
      }
    }
    return workers.map(
        pairs.size(),
        p -> {
          SeriesPair pair = pairs.get(p).within(used);
          return of(ranked.get(pair.first()), ranked.get(pair.second()), weights);
        });
  }

  /** The correlation of the ranks at each lag from -10 to 10, whose peak gives the lag. */
  public static double[] crossCorrelation(double[] x, double[] y) {
    List<RankedSeries> ranked = RankedSeries.of(2, x.length, s -> s == 0 ? x : y, Workers.ONE);
    int count = Missing.common(Missing.present(x), Missing.present(y)).cardinality();
    return IntStream.rangeClosed(-FURTHEST_LAG, FURTHEST_LAG)
        .mapToDouble(lag -> ranked.get(0).crossProduct(ranked.get(1), lag) / count)
        .toArray();
  }

  private static Lead of(RankedSeries x, RankedSeries y, double[] weights) {
    int peak = 0;
    double top = Double.NaN;
    for (int lag = -FURTHEST_LAG; lag <= FURTHEST_LAG; lag++) {
      double c = x.crossProduct(y, lag);
      if (!(Math.abs(c) <= Math.abs(top))) {
        peak = lag;
        top = c;
      }
    }
    double left = x.crossProduct(y, peak - 1);
    double right = x.crossProduct(y, peak + 1);
    double between = (left - right) / (2 * (left - 2 * top + right));
    return new Lead(
        peak + Math.max(-0.5, Math.min(0.5, between)), Math.signum(top) * asymmetry(x, y, weights));
  }

  /** Each frequency's share a of the asymmetry is its own witness: z = sum(a) / sqrt(sum(a^2)). */
  private static double asymmetry(RankedSeries x, RankedSeries y, double[] weights) {
    double sum = 0;
    double squares = 0;
    for (int f = 0; f < weights.length; f++) {
      double share = weights[f] * ((double) x.im()[f] * y.re()[f] - (double) x.re()[f] * y.im()[f]);
      sum += share;
      squares += share * share;
    }
    return sum / Math.sqrt(squares);
  }
}
