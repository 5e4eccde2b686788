package org.heschl.signal.filter;

import java.util.Optional;

/**
 * Designs a pair of filters whose outputs are the two parts of the analytic signal of high gamma.
 * The band's edges are Gaussian, so that a burst stays brief and does not ring. The harmonics of
 * both 50 and 60 Hz are notched out.
 *
 * @param highHz where the gain has fallen to a half: 150 Hz, or less at a low sampling rate
 */
public record GammaFilter(double highHz, double rateHz) {
  public static final double LOW_HZ = 70;

  /** Tones above this leave nothing in the band: it lies three SDs beyond the edge. */
  public static final double REACH_HZ = 180;

  private static final double HIGHEST_HZ = 150;
  private static final double LEAST_RATE_HZ = 250;
  private static final double USABLE_SHARE_OF_RATE = 0.4;

  /** In frequency, the edges have an SD of 10 Hz and the notches one of 1 Hz. */
  private static final double BAND_SD_S = 0.016;

  private static final double NOTCH_SD_S = 0.16;
  private static final double REACH_SD = 3.5;
  private static final double[] MAINS_HZ = {50, 60, 100, 120, 150, 180};

  /** The filter for a sampling rate; empty if that is too low for high gamma. */
  public static Optional<GammaFilter> at(double rateHz) {
    return rateHz < LEAST_RATE_HZ
        ? Optional.empty()
        : Optional.of(new GammaFilter(Math.min(HIGHEST_HZ, USABLE_SHARE_OF_RATE * rateHz), rateHz));
  }

  /** The centred taps of the real part and of the imaginary one. */
  public double[][] taps() {
    int reach = (int) Math.ceil(REACH_SD * NOTCH_SD_S * rateHz);
    double[] band = bell(BAND_SD_S, reach);
    double halfWidth = Math.PI * (highHz - LOW_HZ) / rateHz;
    for (int n = -reach; n <= reach; n++) {
      band[reach + n] *= 2 * (n == 0 ? halfWidth : StrictMath.sin(halfWidth * n) / n) / Math.PI;
    }
    double centreHz = (LOW_HZ + highHz) / 2;
    double[][] taps = new double[2][band.length];
    addWave(band, 1, centreHz, taps);
    double[] notch = bell(NOTCH_SD_S, reach);
    for (double hz : MAINS_HZ) {
      if (hz < rateHz / 2) {
        addWave(notch, -gain(band, hz - centreHz) / gain(notch, 0), hz, taps);
      }
    }
    return taps;
  }

  private double[] bell(double sdS, int reach) {
    double[] bell = new double[2 * reach + 1];
    for (int n = -reach; n <= reach; n++) {
      double away = n / (sdS * rateHz);
      bell[reach + n] = StrictMath.exp(-away * away / 2);
    }
    return bell;
  }

  private double gain(double[] symmetric, double hz) {
    double gain = 0;
    for (int i = 0; i < symmetric.length; i++) {
      gain += symmetric[i] * StrictMath.cos(phase(i, symmetric.length, hz));
    }
    return gain;
  }

  private void addWave(double[] envelope, double scale, double hz, double[][] taps) {
    for (int i = 0; i < envelope.length; i++) {
      taps[0][i] += scale * envelope[i] * StrictMath.cos(phase(i, envelope.length, hz));
      taps[1][i] += scale * envelope[i] * StrictMath.sin(phase(i, envelope.length, hz));
    }
  }

  private double phase(int tap, int tapCount, double hz) {
    int fromCentre = tap - tapCount / 2;
    return 2 * Math.PI * hz * fromCentre / rateHz;
  }
}
