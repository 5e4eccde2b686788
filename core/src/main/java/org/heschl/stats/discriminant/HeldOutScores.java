package org.heschl.stats.discriminant;

import java.util.stream.IntStream;

/** A decoder's score for each sample of a contrast, from the fold that it was held out in. */
final class HeldOutScores {
  /** The counts, sums and sums of squares of the two sides' scores. */
  private static final class Moments {
    private final double[] counts = new double[2];
    private final double[] sums = new double[2];
    private double squares;

    void add(double score, boolean isA) {
      counts[isA ? 0 : 1]++;
      sums[isA ? 0 : 1] += score;
      squares += score * score;
    }

    double mean(int side) {
      return sums[side] / counts[side];
    }

    /** A score in standard deviations within the sides, from midway between them. */
    double standardised(double score) {
      double scatter = squares - sums[0] * mean(0) - sums[1] * mean(1);
      double sd = Math.sqrt(scatter / (counts[0] + counts[1] - 2));
      return sd > 0 ? (score - (mean(0) + mean(1)) / 2) / sd : 0;
    }

    double dPrime() {
      return standardised(mean(0)) - standardised(mean(1));
    }
  }

  private final Samples samples;
  private final int folds;
  private final double[] scores;

  HeldOutScores(Samples samples, int folds) {
    this.samples = samples;
    this.folds = folds;
    scores = new double[samples.count()];
  }

  /** Keeps a fold's part of all samples' scores, on the scale that the other folds set. */
  void keep(int fold, double[] all) {
    Moments training = new Moments();
    for (int i = 0; i < all.length; i++) {
      if (samples.fold(i, folds) != fold) {
        training.add(all[i], samples.isA(i));
      }
    }
    for (int i = 0; i < all.length; i++) {
      if (samples.fold(i, folds) == fold) {
        scores[i] = training.standardised(all[i]);
      }
    }
  }

  /** The mean of the two sides' hit rates. */
  double accuracy() {
    Moments hits = new Moments();
    for (int i = 0; i < scores.length; i++) {
      hits.add((scores[i] > 0) == samples.isA(i) ? 1 : 0, samples.isA(i));
    }
    return (hits.mean(0) + hits.mean(1)) / 2;
  }

  /** The distance between the sides' means, in standard deviations within them. */
  double dPrime() {
    return dPrimeWithout(-1);
  }

  /** Each trial's part in d', as Tukey's jackknife gives it; their mean has the error of d'. */
  double[] pseudovalues() {
    int trials = samples.trials();
    double whole = dPrime();
    return IntStream.range(0, trials)
        .mapToDouble(trial -> trials * whole - (trials - 1) * dPrimeWithout(trial))
        .toArray();
  }

  private double dPrimeWithout(int trial) {
    Moments moments = new Moments();
    int trials = samples.trials();
    for (int i = 0; i < scores.length; i++) {
      if (i % trials != trial) {
        moments.add(scores[i], samples.isA(i));
      }
    }
    return moments.dPrime();
  }
}
