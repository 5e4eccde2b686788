package org.heschl.analysis.networks;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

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
      int held = fold;
      Rule rule =
          new Rule(only(sideA, i -> i % folds != held), only(sideB, i -> i % folds != held));
      for (double[] sample : only(sideA, i -> i % folds == held)) {
        hitsA += rule.saysA(sample) ? 1 : 0;
      }
      for (double[] sample : only(sideB, i -> i % folds == held)) {
        hitsB += rule.saysA(sample) ? 0 : 1;
      }
    }
    return ((double) hitsA / sideA.length + (double) hitsB / sideB.length) / 2;
  }

  private static double[][] only(double[][] samples, IntPredicate test) {
    return IntStream.range(0, samples.length)
        .filter(test)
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
      Scatter scatter = new Scatter(both);
      double[] meanA = Scatter.mean(sideA);
      // Seen from the centre of both sides, A's mean lies along the difference of the means.
      weights = scatter.weights(scatter.whiten(meanA));
      midpoint = (project(meanA) + project(Scatter.mean(sideB))) / 2;
    }

    private double project(double[] sample) {
      return Scatter.dot(weights, sample, weights.length);
    }

    boolean saysA(double[] sample) {
      return project(sample) > midpoint;
    }
  }
}
