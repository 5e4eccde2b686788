package org.heschl.signal.spectrum;

/**
 * A filter without delay, given by its gain: 0 outside a band, 1 inside, and half a cosine between.
 *
 * @param lowHz where the gain leaves 0; a band that starts at 0 Hz is a low-pass, and gives the
 *     signal, where any other gives its envelope
 * @param highHz where the gain is back at 0
 * @param rampHz the width of each half cosine
 */
public record Passband(double lowHz, double highHz, double rampHz) {
  /** Changes nothing. */
  public static final Passband ALL = new Passband(0, Double.POSITIVE_INFINITY, 1);

  public boolean isLowPass() {
    return lowHz == 0;
  }

  /** What it makes of a sine of amplitude 1. */
  public double gain(double hz) {
    double inside = isLowPass() ? highHz - hz : Math.min(hz - lowHz, highHz - hz);
    return (1 - Math.cos(Math.PI * Math.max(0, Math.min(1, inside / rampHz)))) / 2;
  }

  /** How far to either side it spreads an impulse: to the first zero of the main lobe. */
  public double smearS() {
    return 1 / (isLowPass() ? 2 * highHz - rampHz : highHz - lowHz - rampHz);
  }
}
