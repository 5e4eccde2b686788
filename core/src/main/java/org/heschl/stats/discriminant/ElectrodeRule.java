package org.heschl.stats.discriminant;

import org.apache.commons.statistics.distribution.FDistribution;
import org.heschl.stats.linalg.Vectors;

/**
 * Fisher's discriminant on the bands of one electrode.
 *
 * @param weights on the scale of a log likelihood ratio, so that those of several electrodes add
 * @param f Hotelling's test as a ratio of variances, which is about 1 where the sides do not differ
 */
@SuppressWarnings("ArrayRecordComponent")
record ElectrodeRule(double[] weights, double f, double p) {
  /** A perfect fit would weigh infinitely. */
  private static final double LEAST_UNEXPLAINED = 1e-9;

  /** The sums over some samples from which their rule follows. */
  static final class Sums {
    private final double[] ofA;
    private final double[] ofAll;

    /** The lower triangle. */
    private final double[][] products;

    private int countA;
    private int count;

    Sums(int bands) {
      ofA = new double[bands];
      ofAll = new double[bands];
      products = new double[bands][bands];
    }

    void add(double[] values, int at, boolean isA) {
      for (int j = 0; j < ofAll.length; j++) {
        double x = values[at + j];
        ofAll[j] += x;
        ofA[j] += isA ? x : 0;
        double[] row = products[j];
        for (int k = 0; k <= j; k++) {
          row[k] += x * values[at + k];
        }
      }
      countA += isA ? 1 : 0;
      count++;
    }

    /** Takes in the samples of another or, with a sign of -1, gives them up. */
    Sums add(int sign, Sums other) {
      for (int j = 0; j < ofAll.length; j++) {
        ofAll[j] += sign * other.ofAll[j];
        ofA[j] += sign * other.ofA[j];
        for (int k = 0; k <= j; k++) {
          products[j][k] += sign * other.products[j][k];
        }
      }
      countA += sign * other.countA;
      count += sign * other.count;
      return this;
    }

    /** The rule of these samples without those of a part. */
    ElectrodeRule ruleWithout(Sums part) {
      return new Sums(ofAll.length).add(1, this).add(-1, part).toRule();
    }

    /** This uses the sums up. */
    private ElectrodeRule toRule() {
      int bands = ofAll.length;
      for (int j = 0; j < bands; j++) {
        ofAll[j] /= count;
        ofA[j] /= countA;
        for (int k = 0; k <= j; k++) {
          products[j][k] -= count * ofAll[j] * ofAll[k];
        }
      }
      Scatter scatter = new Scatter(ofAll, products);
      double[] offset = scatter.whiten(ofA);
      double r2 = Vectors.dot(offset, offset, bands) * countA * count / (count - countA);
      double unexplained = Math.max(LEAST_UNEXPLAINED, 1 - r2);
      double[] weights = scatter.direction(ofA);
      for (int j = 0; j < bands; j++) {
        weights[j] /= unexplained;
      }
      int freedom = count - bands - 1;
      double f = r2 / unexplained * freedom / bands;
      // Most electrodes hold nothing, and no p of about a half can matter.
      double p = f > 1 ? FDistribution.of(bands, freedom).survivalProbability(f) : 1;
      return new ElectrodeRule(weights, f, p);
    }
  }

  /** How far it lies above what chance gives. */
  double excess() {
    return Math.max(0, f - 1);
  }

  /** A sample's score, shrunk by the share of the fit that chance explains. */
  double score(double[] values, int at) {
    double sum = 0;
    for (int j = 0; j < weights.length; j++) {
      sum += weights[j] * values[at + j];
    }
    return f > 1 ? sum * excess() / f : 0;
  }
}
