package org.heschl.analysis.intersubject;

import java.util.List;
import java.util.Objects;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.heschl.analysis.Context;
import org.heschl.pipeline.Column;
import org.heschl.recording.Words;
import org.jspecify.annotations.Nullable;

/**
 * Internal. One test as published and as calibrated, at one threshold. The calibrated one decides.
 */
public record Significance(
    @Column("The p value of the test as published.") double pPublished,
    @Column("Whether it passes the threshold.") @Nullable Boolean significantPublished,
    @Column("The p value of the calibrated test.") double pCalibrated,
    @Column("Whether that passes the threshold; this is the verdict.")
        @Nullable Boolean significant) {
  /** Where no test was run. */
  static final Significance NONE = of(Double.NaN, Double.NaN, 0);

  static Significance of(double pPublished, double pCalibrated, double threshold) {
    return new Significance(
        pPublished,
        Double.isNaN(pPublished) ? null : pPublished < threshold,
        pCalibrated,
        Double.isNaN(pCalibrated) ? null : pCalibrated < threshold);
  }

  /** What {@code lead_z} must exceed for a significant link to be directed. */
  static double leastLead(double alpha) {
    return NormalDistribution.of(0, 1).inverseSurvivalProbability(alpha);
  }

  /** Warns of the tests that gave n/a, if there are any. */
  static void warnUnfitted(String where, List<String> tests, Context context) {
    if (!tests.isEmpty()) {
      context.warn(
          "No model could be fitted %s for %s, so the result is n/a. Such series are copies of each other, fully predictable, or too short."
              .formatted(where, Words.list(tests)));
    }
  }

  public boolean passesAsPublished() {
    return Objects.equals(significantPublished, true);
  }

  public boolean passes() {
    return Objects.equals(significant, true);
  }

  boolean isComplete() {
    return significantPublished != null && significant != null;
  }
}
