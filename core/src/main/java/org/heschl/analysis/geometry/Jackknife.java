package org.heschl.analysis.geometry;

import java.util.Arrays;
import org.apache.commons.statistics.distribution.TDistribution;
import org.heschl.analysis.geometry.EvidenceTables.Matched;
import org.heschl.analysis.geometry.EvidenceTables.ShuffleRow;
import org.heschl.stats.Pairs;
import org.heschl.stats.Summary;
import org.heschl.stats.test.Paired;

/** Intervals from a statistic's values with each unit left out in turn (Tukey 1958). */
final class Jackknife {
  private Jackknife() {}

  /** The variance that some units give a statistic. */
  static double variance(double[] without) {
    return Math.pow(Summary.sd(without) * (without.length - 1), 2) / without.length;
  }

  /** How many standard errors a 95 % interval reaches either way. */
  static double reach(int units) {
    return units < 2 ? Double.NaN : TDistribution.of(units - 1).inverseSurvivalProbability(0.025);
  }

  /** The row of a test, with the r of two sets of pairs and its interval over nodes. */
  static ShuffleRow correlation(
      String who, Matched matched, int size, double[] x, double[] y, double share, double p) {
    double[] all = new double[6];
    double[][] ofNode = new double[size][all.length];
    Pairs.forEach(
        size,
        (a, b, i) -> {
          double[] terms = {1, x[i], y[i], x[i] * x[i], y[i] * y[i], x[i] * y[i]};
          for (int t = 0; t < terms.length && !Double.isNaN(x[i] + y[i]); t++) {
            all[t] += terms[t];
            ofNode[a][t] += terms[t];
            ofNode[b][t] += terms[t];
          }
        });
    double[] without =
        Arrays.stream(ofNode)
            .filter(own -> own[0] > 0)
            .mapToDouble(own -> correlationWithout(all, own))
            .toArray();
    double r = Paired.complete(x, y).correlation();
    double half = reach(without.length) * Math.sqrt(variance(without)) / (1 - r * r);
    double z =
        Math.log((1 + r) / (1 - r)) / 2; // On Fisher's scale the interval stays within -1 to 1.
    return new ShuffleRow(
        who,
        matched,
        size,
        r,
        Math.tanh(z - half),
        Math.tanh(z + half),
        share,
        Double.isNaN(r) ? r : p);
  }

  private static double correlationWithout(double[] all, double[] own) {
    double[] s = new double[all.length];
    Arrays.setAll(s, t -> all[t] - own[t]);
    return (s[0] * s[5] - s[1] * s[2])
        / Math.sqrt((s[0] * s[3] - s[1] * s[1]) * (s[0] * s[4] - s[2] * s[2]));
  }
}
