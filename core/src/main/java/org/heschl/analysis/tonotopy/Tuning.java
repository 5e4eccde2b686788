package org.heschl.analysis.tonotopy;

import java.util.Optional;
import org.heschl.analysis.tonotopy.ReceptiveField.Peak;
import org.jspecify.annotations.Nullable;

/**
 * What a site's receptive field says. A part is null if its peak is not positive.
 *
 * @param pValue of the M100 against shifted tones; NaN without shifts
 */
record Tuning(
    @Nullable Response m100,
    @Nullable GaussianFit fit,
    @Nullable Response m50,
    double pValue,
    int activationCount) {

  /** That of a site that was left out. */
  static final Tuning NONE = new Tuning(null, null, null, Double.NaN, 0);

  private static final double EARLIEST_MS = 80;
  private static final double LATEST_MS = 120;
  private static final double NARROWEST_OCT = 0.375;
  private static final double ALPHA = 0.05;

  /** A peak of the field; {@code atEdge} if it is in the lowest or the highest row. */
  record Response(double frequencyHz, double latencyMs, double z, boolean atEdge) {
    static Response of(Peak peak, double[] axisHz) {
      boolean atEdge = peak.row() == 0 || peak.row() == axisHz.length - 1;
      return new Response(axisHz[peak.row()], peak.latencyMs(), peak.z(), atEdge);
    }
  }

  /** Measures a field whose rows lie at {@code axisHz}, or in log2 Hz at {@code octaves}. */
  static Tuning of(ReceptiveField field, double[] axisHz, double[] octaves, int activationCount) {
    Optional<Peak> m100 = field.peak(Lags.M100);
    return new Tuning(
        m100.map(peak -> Response.of(peak, axisHz)).orElse(null),
        m100.map(peak -> GaussianFit.of(field, peak, octaves)).orElse(null),
        field.peak(Lags.M50).map(peak -> Response.of(peak, axisHz)).orElse(null),
        Double.NaN,
        activationCount);
  }

  static double octave(double frequencyHz) {
    return StrictMath.log(frequencyHz) / StrictMath.log(2);
  }

  Tuning withPValue(double p) {
    return new Tuning(m100, fit, m50, m100 == null ? Double.NaN : p, activationCount);
  }

  double bestFrequencyHz() {
    return m100 == null ? Double.NaN : m100.frequencyHz;
  }

  double latencyMs() {
    return m100 == null ? Double.NaN : m100.latencyMs;
  }

  double peakZ() {
    return m100 == null ? Double.NaN : m100.z;
  }

  double bandwidthOct() {
    return fit == null ? Double.NaN : fit.bandwidthOct();
  }

  /** The rate whose half period is the response's width. */
  double modulationRateHz() {
    return fit == null ? Double.NaN : 500 / fit.widthMs();
  }

  /** The published rule. */
  boolean isResponsive(double minZ) {
    return m100 != null
        && m100.z > minZ
        && m100.latencyMs >= EARLIEST_MS
        && m100.latencyMs <= LATEST_MS
        && bandwidthOct() >= NARROWEST_OCT
        && !m100.atEdge;
  }

  /** The published rule and the shift test together. */
  boolean isSignificant(double minZ) {
    return isResponsive(minZ) && pValue <= ALPHA;
  }
}
