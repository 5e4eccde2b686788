package org.heschl.analysis.timescales;

import java.util.stream.IntStream;
import org.heschl.analysis.Settings;
import org.heschl.analysis.timescales.TimescaleOptions.Window;

/**
 * A Morlet wavelet of zero mean, as MNE builds it, and the lags at which it is read. With {@code s
 * = cycles / (2 pi hz)}: {@code w(t) = (exp(2 pi i hz t) - exp(-cycles^2 / 2)) exp(-t^2 / (2
 * s^2))}.
 */
record Wavelet(double hz, double rateHz, double cycles, Window window) {
  /** It is cut this many standard deviations from its centre, in time and in frequency. */
  static final double REACH_SD = 5;

  static Wavelet at(double hz, double rateHz, Settings settings) {
    return new Wavelet(
        hz, rateHz, settings.get(TimescaleOptions.CYCLES), settings.get(TimescaleOptions.WINDOW));
  }

  /** It has this many samples on each side of its centre. */
  int halfLength() {
    return (int) Math.ceil(REACH_SD * sdSeconds() * rateHz) - 1;
  }

  /** The samples after the event over which coherence is averaged; at low rates some repeat. */
  int[] lags() {
    return IntStream.range(0, lagCount()).map(this::lag).toArray();
  }

  /** The first sample that it reads, counted from the event. */
  long firstSample() {
    return (long) lag(0) - halfLength();
  }

  /** The last sample that it reads. */
  long lastSample() {
    return (long) lag(lagCount() - 1) + halfLength();
  }

  private int lagCount() {
    // The figure's outline runs in steps of 3 ms: 178 at 2 Hz, falling as a power law to 8 at 250
    // Hz.
    return window == Window.CYCLE
        ? (int) (rateHz / hz + 1e-9 + 1)
        : (int)
            Math.max(
                1, Math.floor(178 * Math.pow(8.0 / 178, Math.log(hz / 2) / Math.log(125)) + 0.5));
  }

  private int lag(int index) {
    return window == Window.CYCLE ? index : sampleAt(4 + 3.0 * index, rateHz);
  }

  /** The sample nearest to a time after the event. */
  static int sampleAt(double ms, double rateHz) {
    return (int) Math.floor(ms * rateHz / 1000 + 0.5);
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

  private double sdSeconds() {
    return cycles / (2 * Math.PI * hz);
  }

  private double sdHz() {
    return hz / cycles;
  }

  private static double gaussian(double sds) {
    return Math.exp(-sds * sds / 2);
  }
}
