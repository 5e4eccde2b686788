package org.heschl.signal.spectrum;

/**
 * A Morlet wavelet of zero mean, as MNE builds it. With {@code s = cycles / (2 pi hz)}: {@code w(t)
 * = (exp(2 pi i hz t) - exp(-cycles^2 / 2)) exp(-t^2 / (2 s^2))}.
 */
public record Morlet(double hz, double rateHz, double cycles) {
  /** It is cut this many standard deviations from its centre, in time and in frequency. */
  private static final double REACH_SD = 5;

  /** It has this many samples on each side of its centre. */
  public int halfLength() {
    return (int) Math.ceil(REACH_SD * sdSeconds() * rateHz) - 1;
  }

  /** Its later half, as {@link org.heschl.kernel.spectral.Phasors#convolve} takes it. */
  float[] taps() {
    float[] taps = new float[2 * (halfLength() + 1)];
    for (int j = 0; 2 * j < taps.length; j++) {
      double t = j / rateHz;
      double envelope = gaussian(t / sdSeconds()) * (j == 0 ? 0.5 : 1);
      taps[2 * j] = (float) ((Math.cos(2 * Math.PI * hz * t) - gaussian(cycles)) * envelope);
      taps[2 * j + 1] = (float) (Math.sin(2 * Math.PI * hz * t) * envelope);
    }
    return taps;
  }

  /** Its Fourier transform, up to a constant: a Gaussian, less the one that removes its mean. */
  double gain(double atHz) {
    return gaussian((atHz - hz) / sdHz()) - gaussian(cycles) * gaussian(atHz / sdHz());
  }

  /** Below this its gain is negligible. Under 5 cycles the second Gaussian reaches past 0 Hz. */
  double lowestHz() {
    return cycles >= REACH_SD
        ? hz - REACH_SD * sdHz()
        : Math.min(
            hz - REACH_SD * sdHz(), -Math.sqrt(REACH_SD * REACH_SD - cycles * cycles) * sdHz());
  }

  double highestHz() {
    return hz + REACH_SD * sdHz();
  }

  /** The standard deviation of its envelope. */
  public double sdSeconds() {
    return cycles / (2 * Math.PI * hz);
  }

  private double sdHz() {
    return hz / cycles;
  }

  private static double gaussian(double sds) {
    return Math.exp(-sds * sds / 2);
  }
}
