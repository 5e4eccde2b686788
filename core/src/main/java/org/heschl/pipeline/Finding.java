package org.heschl.pipeline;

import static java.lang.Double.NaN;
import static org.heschl.recording.Table.MISSING;

import java.util.List;
import org.heschl.analysis.Results;
import org.jspecify.annotations.Nullable;

/**
 * One claim that a report makes, or declines to make: a row of {@code findings.tsv}. Start with
 * {@link #of}, add what is known, and end with a verdict.
 */
public record Finding(
    @Column("The name of the claim, which the analysis's page explains.") String finding,
    @Column("Whom it is about: a participant, group, or n/a for a lone recording.")
        String participant,
    @Column("The region, band or contrast that it concerns, or all.") String scope,
    @Column("found, not_found or not_tested.") Verdict verdict,
    @Column("Why it was not tested.") String reason,
    Size size,
    Test test) {
  public static final TableType<Finding> TABLE =
      TableType.of("findings", Finding.class, "One row for each claim that the report opens with.");

  /** The participant of a claim about people together. */
  public static final String GROUP = "group";

  /** The scope of a claim about no region, band or contrast in particular. */
  public static final String ALL = "all";

  /** The share of studies in which a finding may be found where nothing is there. */
  public static final double ALPHA = 0.05;

  /** What the evidence allows. */
  public enum Verdict {
    FOUND,
    NOT_FOUND,
    NOT_TESTED
  }

  /** How large an effect is. */
  public record Size(
      @Column("The size of the effect.") double effect,
      @Column("The unit of the effect, or what it counts.") String unit,
      @Column("The lower end of the effect's 95 % interval.") double ciLow,
      @Column("The upper end of that interval.") double ciHigh,
      @Column("How many units, such as people or trials, it rests on.") @Nullable Integer n) {}

  /** How an effect was tested. */
  public record Test(
      @Column("The p value of its test.") double p,
      @Column("The p value after correction for the family.") double pCorrected,
      @Column("What the correction covers.") String family) {}

  /** A claim of which nothing is known yet. */
  public static Finding of(String finding, String participant, String scope) {
    Size size = new Size(NaN, MISSING, NaN, NaN, null);
    Test test = new Test(NaN, NaN, MISSING);
    return new Finding(finding, participant, scope, Verdict.NOT_TESTED, MISSING, size, test);
  }

  /** The rows of one claim among some results. */
  public static List<Finding> named(String finding, Results results) {
    return TABLE.rows(results).stream().filter(row -> row.finding.equals(finding)).toList();
  }

  /** This claim with the size of its effect, and the number of units that it rests on. */
  public Finding withEffect(double effect, String unit, int n) {
    return with(new Size(effect, unit, size.ciLow, size.ciHigh, n), test);
  }

  /** This claim with the 95 % interval of its effect. */
  public Finding withInterval(double ciLow, double ciHigh) {
    return with(new Size(size.effect, size.unit, ciLow, ciHigh, size.n), test);
  }

  /** This claim with its test; {@code family} reads like "6 tests of one region". */
  public Finding withP(double p, double pCorrected, String family) {
    return with(size, new Test(p, pCorrected, family));
  }

  /** This claim, found or not. */
  public Finding foundIf(boolean found) {
    return with(found ? Verdict.FOUND : Verdict.NOT_FOUND, MISSING);
  }

  /** This claim, untested; the reason reads like "fewer than 5 people". */
  public Finding notTested(String reason) {
    return with(Verdict.NOT_TESTED, reason);
  }

  public double effect() {
    return size.effect;
  }

  public String unit() {
    return size.unit;
  }

  public @Nullable Integer n() {
    return size.n;
  }

  public double p() {
    return test.p;
  }

  public boolean isFound() {
    return verdict == Verdict.FOUND;
  }

  public boolean isTested() {
    return verdict != Verdict.NOT_TESTED;
  }

  private Finding with(Verdict verdict, String reason) {
    return new Finding(finding, participant, scope, verdict, reason, size, test);
  }

  private Finding with(Size size, Test test) {
    return new Finding(finding, participant, scope, verdict, reason, size, test);
  }
}
