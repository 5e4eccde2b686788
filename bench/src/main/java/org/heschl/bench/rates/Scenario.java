package org.heschl.bench.rates;

import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import org.heschl.analysis.Results;
import org.heschl.pipeline.Finding;

/**
 * A kind of simulated study, and what is counted in it.
 *
 * @param name a few words for the manual's table, with the size of whatever is planted
 * @param study simulates and analyses the study of a given number, on one thread
 */
public record Scenario(String name, IntFunction<Results> study, List<Check> checks) {
  public Scenario(String name, IntFunction<Results> study, Check... checks) {
    this(name, study, List.of(checks));
  }

  /** What a study holds, as far as one finding goes. */
  public enum Truth {
    NOISE,
    CONFOUND,
    EFFECT
  }

  /**
   * One count.
   *
   * @param claims whether a study's results make the claim
   * @param warning part of the warning that is the only guard against a confound; else ""
   */
  public record Check(String finding, Truth truth, Predicate<Results> claims, String warning) {
    /** The finding is absent, and so is anything like it. */
    public static Check noise(String finding) {
      return of(finding, Truth.NOISE);
    }

    /** The finding is absent, and something else would mimic it. */
    public static Check confound(String finding) {
      return of(finding, Truth.CONFOUND);
    }

    /** The finding is planted. */
    public static Check power(String finding) {
      return of(finding, Truth.EFFECT);
    }

    private static Check of(String finding, Truth truth) {
      return new Check(finding, truth, results -> isFound(finding, results), "");
    }

    /** A finding without any row would keep every level, so that is a fault. */
    private static boolean isFound(String finding, Results results) {
      List<Finding> rows = Finding.named(finding, results);
      if (rows.isEmpty()) {
        throw new IllegalStateException("the study has no row for " + finding);
      }
      return rows.stream().anyMatch(Finding::isFound);
    }

    /** This check, where the claim is narrower than that any row is found. */
    public Check where(Predicate<Results> narrower) {
      return new Check(finding, truth, narrower, warning);
    }

    /** This check, for a confound that no test can tell from an effect, and that is warned of. */
    public Check warnedBy(String words) {
      return new Check(finding, truth, claims, words);
    }

    /** Whether the results hold the warning. */
    public boolean isWarned(Results results) {
      return !warning.isEmpty() && results.warnings().stream().anyMatch(w -> w.contains(warning));
    }
  }
}
