package org.heschl.stats.timeseries;

import java.util.BitSet;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.heschl.parallel.Workers;
import org.heschl.stats.Ranks;

/**
 * Makes series nearly white and Gaussian, so that an F-test between them keeps its level when they
 * drift or burst: normal scores, their residuals on a constant and {@value #ORDER} own lags, and
 * normal scores again.
 */
public final class Whitening {
  /** The lags removed; so many samples are lost at the start, and after each gap. */
  public static final int ORDER = 30;

  private static final NormalDistribution NORMAL = NormalDistribution.of(0, 1);

  /** By the number of samples: the score of each rank, which all series of that length share. */
  private final Map<Integer, double[]> scoresByCount = new ConcurrentHashMap<>();

  private Whitening() {}

  /** Whitens each series. One whose autoregression cannot be fitted comes out all NaN. */
  public static double[][] of(double[][] series, Workers workers) {
    Whitening whitening = new Whitening();
    return workers.map(series.length, s -> whitening.whiten(series[s])).toArray(double[][]::new);
  }

  private double[] whiten(double[] series) {
    return normalScores(new Autoregression(ORDER, normalScores(series)).residuals());
  }

  private double[] normalScores(double[] series) {
    BitSet present = Missing.present(series);
    double[] scores = Ranks.of(Missing.take(series, present));
    int count = scores.length;
    double[] untied =
        scoresByCount.computeIfAbsent(
            count, n -> IntStream.rangeClosed(1, n).mapToDouble(rank -> score(rank, n)).toArray());
    for (int i = 0; i < count; i++) {
      double rank = scores[i];
      scores[i] = rank == (int) rank ? untied[(int) rank - 1] : score(rank, count);
    }
    return Missing.spread(scores, present, series.length, Double.NaN);
  }

  private static double score(double rank, int count) {
    return NORMAL.inverseCumulativeProbability((rank - 0.5) / count);
  }
}
