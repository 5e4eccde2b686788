package org.heschl.stats.test;

import java.util.Arrays;
import org.apache.commons.statistics.distribution.TDistribution;
import org.heschl.stats.Summary;

/**
 * Student's test of paired differences against 0, with the 95 % interval of their mean. With fewer
 * than two differences, or none that differ, all but the mean and {@code df} are NaN.
 */
public record PairedT(
    double mean, double low95, double high95, double t, int df, double pTwoSided) {
  /** Tests some differences. */
  public static PairedT of(double[] differences) {
    int n = differences.length;
    int df = Math.max(0, n - 1);
    double mean = Summary.mean(differences);
    if (Arrays.stream(differences).distinct().count() < 2) {
      return new PairedT(mean, Double.NaN, Double.NaN, Double.NaN, df, Double.NaN);
    }
    double error = Summary.standardError(differences);
    TDistribution student = TDistribution.of(df);
    double margin = student.inverseSurvivalProbability(0.025) * error;
    double t = mean / error;
    return new PairedT(
        mean, mean - margin, mean + margin, t, df, 2 * student.survivalProbability(Math.abs(t)));
  }
}
