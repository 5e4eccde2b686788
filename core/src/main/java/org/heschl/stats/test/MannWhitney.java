package org.heschl.stats.test;

import java.util.Arrays;
import org.apache.commons.statistics.inference.AlternativeHypothesis;
import org.apache.commons.statistics.inference.MannWhitneyUTest;
import org.apache.commons.statistics.inference.PValueMethod;

/**
 * The Mann-Whitney test, by the normal approximation with corrections for ties and continuity. If
 * all values are equal, both p values are 1.
 *
 * @param u the smaller of the two samples' statistics
 * @param pGreater one-sided, for the first sample being the greater
 */
public record MannWhitney(double u, double pTwoSided, double pGreater) {
  private static final MannWhitneyUTest TEST =
      MannWhitneyUTest.withDefaults().with(PValueMethod.ASYMPTOTIC);

  /** Compares two samples that are not empty and hold no NaN. */
  public static MannWhitney test(double[] first, double[] second) {
    double pairs = (double) first.length * second.length;
    if (Arrays.stream(first).allMatch(v -> v == first[0])
        && Arrays.stream(second).allMatch(v -> v == first[0])) {
      return new MannWhitney(pairs / 2, 1, 1);
    }
    MannWhitneyUTest.Result both = TEST.test(first, second);
    return new MannWhitney(
        Math.min(both.getStatistic(), pairs - both.getStatistic()),
        both.getPValue(),
        TEST.with(AlternativeHypothesis.GREATER_THAN).test(first, second).getPValue());
  }
}
