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
    double[] weights = weights(series[0].length);
    return RankedSeries.map(series, pairs, workers, (x, y) -> of(x, y, weights));
  }

  /**
   * The same once the series have been put on one clock.
   *
   * @param offsets by series, how many samples late its clock makes it
   */
  public static List<Lead> beyondOffsets(
      double[][] series, List<SeriesPair> pairs, double[] offsets, Workers workers) {
    int n = series[0].length;
    int[] used = SeriesPair.members(pairs);
    List<RankedSeries> ranked = RankedSeries.of(used.length, n, s -> series[used[s]], workers);
    List<RankedSeries> moved =
        workers.map(used.length, s -> ranked.get(s).advanced(offsets[used[s]]));
    double[] weights = weights(n);
    return workers.map(
        pairs.size(),
        p -> {
          SeriesPair pair = pairs.get(p);
          SeriesPair places = pair.within(used);
          Lead lead = of(moved.get(places.first()), moved.get(places.second()), weights);
          return new Lead(lead.lagSamples - offsets[pair.second()] + offsets[pair.first()], lead.z);
        });
  }

  private static double[] weights(int n) {
    double[] weights = new double[n / 2 + 1];
    for (int f = 0; f < weights.length; f++) {
      for (int lag = 1; lag <= COMPARED_LAGS; lag++) {
        weights[f] += Math.sin(2 * Math.PI * f * lag / n);
      }
    }
    return weights;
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
    int peak = peak(x, y);
    return new Lead(
        refined(x, y, peak), Math.signum(x.crossProduct(y, peak)) * asymmetry(x, y, weights));
  }

  static double lag(RankedSeries x, RankedSeries y) {
    return refined(x, y, peak(x, y));
  }

  private static int peak(RankedSeries x, RankedSeries y) {
    int peak = 0;
    double top = Double.NaN;
    for (int lag = -FURTHEST_LAG; lag <= FURTHEST_LAG; lag++) {
      double c = x.crossProduct(y, lag);
      if (!(Math.abs(c) <= Math.abs(top))) {
        peak = lag;
        top = c;
      }
    }
    return peak;
  }

  private static double refined(RankedSeries x, RankedSeries y, int peak) {
    double left = x.crossProduct(y, peak - 1);
    double right = x.crossProduct(y, peak + 1);
    double between = (left - right) / (2 * (left - 2 * x.crossProduct(y, peak) + right));
    return peak + Math.max(-0.5, Math.min(0.5, between));
  }

  /** Each frequency's share a of the asymmetry is its own witness: z = sum(a) / sqrt(sum(a^2)). */
  private static double asymmetry(RankedSeries x, RankedSeries y, double[] weights) {
    double sum = 0;
    double squares = 0;
    for (int f = 0; f < weights.length; f++) {
      double share = weights[f] * x.ahead(y, f);
      sum += share;
      squares += share * share;
    }
    return sum / Math.sqrt(squares);
  }
}
