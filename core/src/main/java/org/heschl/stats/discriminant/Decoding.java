package org.heschl.stats.discriminant;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.heschl.stats.linalg.Vectors;

/** How well the discriminant tells the sides apart in samples that it was not fitted to. */
final class Decoding {
  private Decoding() {}

  /**
   * The mean of the two sides' hit rates. A sample's fold is its position within its side, modulo
   * the number of folds, which keeps a trial and its rest together.
   *
   * @param scores shaped [sample][component], side A first
   */
  static double accuracy(double[][] scores, int countA, int folds) {
    double[][] sideA = Arrays.copyOf(scores, countA);
    double[][] sideB = Arrays.copyOfRange(scores, countA, scores.length);
    int hitsA = 0;
    int hitsB = 0;
    for (int fold = 0; fold < Math.min(folds, Math.max(sideA.length, sideB.length)); fold++) {
      Rule rule = new Rule(without(sideA, fold, folds), without(sideB, fold, folds));
      for (long i = fold; i < sideA.length; i += folds) {
        hitsA += rule.saysA(sideA[(int) i]) ? 1 : 0;
      }
      for (long i = fold; i < sideB.length; i += folds) {
        hitsB += rule.saysA(sideB[(int) i]) ? 0 : 1;
      }
    }
    return ((double) hitsA / sideA.length + (double) hitsB / sideB.length) / 2;
  }

  private static double[][] without(double[][] samples, int fold, int folds) {
    return IntStream.range(0, samples.length)
        .filter(i -> i % folds != fold)
        .mapToObj(i -> samples[i])
        .toArray(double[][]::new);
  }

  /** Fisher's direction, and the midpoint of the two sides' means along it. */
  private static final class Rule {
    private final double[] weights;
    private final double midpoint;

    Rule(double[][] sideA, double[][] sideB) {
      double[][] both = Arrays.copyOf(sideA, sideA.length + sideB.length);
      System.arraycopy(sideB, 0, both, sideA.length, sideB.length);
      double[] meanA = Scatter.mean(sideA);
      weights = new Scatter(both).direction(meanA);
      midpoint = (project(meanA) + project(Scatter.mean(sideB))) / 2;
    }

    private double project(double[] sample) {
      return Vectors.dot(weights, sample, weights.length);
    }

    boolean saysA(double[] sample) {
      return project(sample) > midpoint;
    }
  }
}
