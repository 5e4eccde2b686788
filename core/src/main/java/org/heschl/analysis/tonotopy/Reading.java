package org.heschl.analysis.tonotopy;

import java.util.Comparator;
import org.heschl.signal.strf.ReceptiveFields;

/**
 * What one signal shows at one site.
 *
 * @param field which field is its own; -1 for a channel that was left out
 */
record Reading(int field, Tuning tuning, int activationCount, SiteEvidence evidence) {
  static final Reading NONE = new Reading(-1, Tuning.NONE, 0, SiteEvidence.NONE);

  /** Of a site's readings, the greatest gives its row. */
  static final Comparator<Reading> BY_MERIT =
      Comparator.comparing((Reading own) -> !own.mayBeSound())
          .thenComparingDouble(own -> own.evidence.isTuned() ? own.evidence.tuningZ() : 0)
          .thenComparingDouble(own -> own.tuning.peakZ() > 0 ? own.tuning.peakZ() : 0);

  static Reading of(ReceptiveFields fields, int trace, SignalPlan plan, double[] axisHz) {
    if (!fields.has(trace)) {
      return NONE;
    }
    Tuning tuning =
        Tuning.of(fields.field(trace), plan.window(), axisHz, fields.response().p()[trace]);
    return new Reading(
        trace,
        tuning,
        fields.activationCount(trace),
        SiteEvidence.of(fields, trace, plan.signalOf(trace), tuning, axisHz));
  }

  /** Whether it meets every condition of a tuned site but the shuffles' test itself. */
  boolean isSteady() {
    return SiteEvidence.isSteady(
        evidence.signal(), tuning, evidence.oddFrequencyHz(), evidence.evenFrequencyHz());
  }

  boolean mayBeSound() {
    return SiteEvidence.mayBeSound(evidence.signal(), tuning);
  }
}
