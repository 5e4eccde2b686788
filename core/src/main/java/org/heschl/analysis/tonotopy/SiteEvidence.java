package org.heschl.analysis.tonotopy;

import static java.lang.Double.NaN;

import java.util.DoubleSummaryStatistics;
import java.util.stream.DoubleStream;
import org.heschl.pipeline.Column;
import org.heschl.pipeline.Finding;
import org.heschl.recording.Table;
import org.heschl.signal.filter.GammaFilter;
import org.heschl.signal.strf.Preference;
import org.heschl.signal.strf.ReceptiveFields;
import org.heschl.signal.strf.Tones;
import org.jspecify.annotations.Nullable;

/** Internal. What the tests against chance make of one signal at one site. */
public record SiteEvidence(
    @Column("What gave the row: evoked, which is the potential or the field, or high_gamma.")
        String signal,
    @Column("p_value, corrected for the participant's sites and signals by their largest z.")
        double q,
    @Column("1 if q is at most 0.05, or it is tuned; n/a without shifts.")
        @Nullable Boolean responds,
    @Column("How far the response to its best frequencies stands above that to all.")
        double tuningZ,
    @Column("That z against those of shuffled frequencies, uncorrected for the number of sites.")
        double tuningP,
    @Column("The same, corrected for the participant's sites and signals by their largest z.")
        double tuningQ,
    @Column("The best frequency in the first, third, fifth, ... tone of each frequency.")
        double oddFrequencyHz,
    @Column("That in the others.") double evenFrequencyHz,
    @Column(
            "1 if tuning_q and p_value are at most 0.05, and the three best frequencies lie within an octave; n/a without shifts.")
        @Nullable Boolean tuned) {

  private static final double REPEATS_WITHIN_OCT = 1;

  /** Frequencies that are rounded to whole hertz are not quite an octave apart. */
  private static final double ROUNDING_OCT = 0.02;

  /** That of a site that was left out. */
  static final SiteEvidence NONE = untested(Table.MISSING);

  private static SiteEvidence untested(String signal) {
    return new SiteEvidence(signal, NaN, null, NaN, NaN, NaN, NaN, NaN, null);
  }

  /** Judges one of the traces of some fields, whose rows lie at {@code axisHz}. */
  static SiteEvidence of(
      ReceptiveFields fields, int trace, String signal, Tuning tuning, double[] axisHz) {
    Preference preference = fields.preference(trace).orElse(null);
    if (preference == null) {
      return untested(signal);
    }
    double q = fields.response().q(trace);
    double tuningQ = fields.tuning().q(trace);
    double oddHz = preference.bestHz(0, axisHz);
    double evenHz = preference.bestHz(1, axisHz);
    boolean tuned = tuningQ <= Finding.ALPHA && isSteady(signal, tuning, oddHz, evenHz);
    return new SiteEvidence(
        signal,
        q,
        tuned || (q <= Finding.ALPHA && !mayBeSound(signal, tuning)),
        preference.z(),
        fields.tuning().p()[trace],
        tuningQ,
        oddHz,
        evenHz,
        tuned);
  }

  /** Whether a peak is a response, and its frequency repeats in both halves. */
  static boolean isSteady(String signal, Tuning tuning, double oddHz, double evenHz) {
    return !mayBeSound(signal, tuning)
        && tuning.pValue() <= Finding.ALPHA
        && repeats(oddHz, evenHz, tuning.bestFrequencyHz());
  }

  /**
   * Whether high gamma peaks after tones that themselves lie in its band. Sound that gets into a
   * channel does just that (Roussel et al. 2020), so such a peak counts for nothing.
   */
  static boolean mayBeSound(String signal, Tuning tuning) {
    return signal.equals(TonotopyOptions.HIGH_GAMMA)
        && tuning.bestFrequencyHz() <= GammaFilter.REACH_HZ;
  }

  private static boolean repeats(double... frequenciesHz) {
    DoubleSummaryStatistics hz = DoubleStream.of(frequenciesHz).summaryStatistics();
    return Tones.octave(hz.getMax() / hz.getMin()) <= REPEATS_WITHIN_OCT + ROUNDING_OCT;
  }

  public boolean isResponding() {
    return Boolean.TRUE.equals(responds);
  }

  public boolean isTuned() {
    return Boolean.TRUE.equals(tuned);
  }
}
