package org.heschl.signal.filter;

import org.heschl.signal.Band;

/** Designs the linear-phase band-pass filter that Brainstorm uses: 60 dB, by a Kaiser window. */
public final class KaiserBandPass {
  /** Kaiser's formulas for 60 dB: 0.1102 (60 - 8.7), and 60 - 7.95. */
  private static final double BETA = 5.65326;

  private static final double ATTENUATION_DB = 52.05;

  private KaiserBandPass() {}

  /** Where the upper stop band begins. */
  public static double upperStopHz(Band band) {
    return 1.15 * band.highHz();
  }

  private static double lowerStopHz(Band band) {
    return band.lowHz() * (band.lowHz() > 5 ? 0.85 : 0.5);
  }

  /** How many taps lie on either side of the centre. */
  public static long reach(Band band, double rateHz) {
    double transitionHz =
        Math.min(band.lowHz() - lowerStopHz(band), upperStopHz(band) - band.highHz());
    return (long) Math.ceil(ATTENUATION_DB * rateHz / (2.285 * 4 * Math.PI * transitionHz));
  }

  /** The taps: an ideal filter cut in the middle of each transition, windowed and not rescaled. */
  public static double[] taps(Band band, double rateHz) {
    int reach = Math.toIntExact(reach(band, rateHz));
    double low = Math.PI * (band.lowHz() + lowerStopHz(band)) / rateHz;
    double high = Math.PI * (band.highHz() + upperStopHz(band)) / rateHz;
    double windowTop = besselI0(BETA);
    double[] taps = new double[2 * reach + 1];
    taps[reach] = (high - low) / Math.PI;
    for (int n = 1; n <= reach; n++) {
      double ideal = (StrictMath.sin(high * n) - StrictMath.sin(low * n)) / (Math.PI * n);
      double along = (double) n / reach;
      taps[reach + n] = ideal * besselI0(BETA * Math.sqrt(1 - along * along)) / windowTop;
      taps[reach - n] = taps[reach + n];
    }
    return taps;
  }

  /** The sum over k of {@code ((x/2)^k / k!)²}. */
  private static double besselI0(double x) {
    double sum = 1;
    double term = 1;
    for (int k = 1; term > 1e-17 * sum; k++) {
      term *= x * x / (4.0 * k * k);
      sum += term;
    }
    return sum;
  }
}
