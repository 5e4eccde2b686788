package org.heschl.analysis.tonotopy;

import static java.lang.Double.NaN;

import java.util.Optional;
import org.heschl.pipeline.Column;
import org.heschl.signal.strf.GaussianFit;
import org.heschl.signal.strf.Lags;
import org.heschl.signal.strf.ReceptiveField;
import org.heschl.signal.strf.ReceptiveField.Peak;

/**
 * Internal. What a site's receptive field says. The measures of a peak are NaN unless it is
 * positive.
 */
public record Tuning(
    @Column(
            "The frequency of the field's peak, which is its highest cell within --latency: at 76–140 ms, the M100. It means little unless the site is tuned.")
        double bestFrequencyHz,
    @Column("The lag of that peak.") double latencyMs,
    @Column("Its z-score against the field at 348–500 ms.") double peakZ,
    @Column(
            value = "The fitted Gaussian's full width at half maximum in frequency.",
            unit = "octaves")
        double bandwidthOct,
    @Column("Its full width at half maximum in time.") double temporalWidthMs,
    @Column("The rate whose half period is that width.") double modulationRateHz,
    @Column("The frequency at the Gaussian's centre.") double fitFrequencyHz,
    @Column("The lag at its centre.") double fitLatencyMs,
    @Column("The share of the variance round the peak that it explains.") double fitR2,
    @Column("The peak's z against those of shifted tones, uncorrected for the number of sites.")
        double pValue,
    @Column("The frequency of the highest cell at 28–80 ms, which may be the filter's echo.")
        double m50FrequencyHz,
    @Column("The lag of that cell.") double m50LatencyMs,
    @Column("Its z-score.") double m50Z,
    @Column(
            value = "The Gaussian's slant: how much later it peaks for each octave upward.",
            unit = "ms per octave")
        double sweepMsPerOct,
    @Column(
            "The frequency of the next highest peak that a dip to half its height parts from the first; untested.")
        double secondFrequencyHz,
    @Column("Its z-score. Noise alone gives 3 to 7.") double secondZ) {

  /** That of a site that was left out. */
  static final Tuning NONE =
      new Tuning(NaN, NaN, NaN, NaN, NaN, NaN, NaN, NaN, NaN, NaN, NaN, NaN, NaN, NaN, NaN, NaN);

  private static final double EARLIEST_MS = 80;
  private static final double LATEST_MS = 120;
  private static final double NARROWEST_OCT = 0.375;

  /** Measures a field whose rows lie at {@code axisHz}, and whose peak is sought in a window. */
  static Tuning of(ReceptiveField field, Lags window, double[] axisHz, double pValue) {
    Optional<Peak> top = field.peak(window);
    Optional<Peak> m50 = field.peak(Lags.M50);
    Optional<Peak> second = top.flatMap(peak -> field.secondPeak(peak, window));
    GaussianFit fit =
        top.map(peak -> GaussianFit.of(field, peak, window, axisHz))
            .orElse(new GaussianFit(NaN, NaN, NaN, NaN, NaN, NaN));
    return new Tuning(
        top.map(peak -> axisHz[peak.row()]).orElse(NaN),
        top.map(Peak::latencyMs).orElse(NaN),
        top.map(Peak::z).orElse(NaN),
        fit.bandwidthOct(),
        fit.widthMs(),
        500 / fit.widthMs(),
        fit.frequencyHz(),
        fit.latencyMs(),
        fit.r2(),
        pValue,
        m50.map(peak -> axisHz[peak.row()]).orElse(NaN),
        m50.map(Peak::latencyMs).orElse(NaN),
        m50.map(Peak::z).orElse(NaN),
        fit.sweepMsPerOct(),
        second.map(peak -> axisHz[peak.row()]).orElse(NaN),
        second.map(Peak::z).orElse(NaN));
  }

  /** The published rule. Its limits on latency belong to the M100, and hold only for its window. */
  boolean isResponsive(double minZ, Lags window, double[] axisHz) {
    return peakZ > minZ
        && (!window.equals(Lags.M100) || (latencyMs >= EARLIEST_MS && latencyMs <= LATEST_MS))
        && bandwidthOct >= NARROWEST_OCT
        && bestFrequencyHz > axisHz[0]
        && bestFrequencyHz < axisHz[axisHz.length - 1];
  }
}
