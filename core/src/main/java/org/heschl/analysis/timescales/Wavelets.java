package org.heschl.analysis.timescales;

import java.util.stream.IntStream;
import org.heschl.analysis.Settings;
import org.heschl.recording.Span;
import org.heschl.signal.spectrum.Morlet;
import org.heschl.signal.spectrum.PhaseCoherence.Probe;

/** Steps 7 and 8: the wavelet at each frequency, and the window over which it is read. */
record Wavelets(double rateHz, double cycles, TimescaleOptions.Window window) {
  static Wavelets of(double rateHz, Settings settings) {
    return new Wavelets(
        rateHz, settings.get(TimescaleOptions.CYCLES), settings.get(TimescaleOptions.WINDOW));
  }

  /** At low rates some of its lags repeat. */
  Probe at(double hz) {
    return new Probe(
        new Morlet(hz, rateHz, cycles), IntStream.range(0, lagCount(hz)).map(this::lag).toArray());
  }

  /** The samples that {@link #at} would read, counted from an event, however many they are. */
  Span reach(double hz) {
    return new Probe(new Morlet(hz, rateHz, cycles), new int[] {lag(0), lastLag(hz)}).reach();
  }

  /** Where the window of a frequency ends. */
  int lastLag(double hz) {
    return lag(lagCount(hz) - 1);
  }

  /** The sample nearest to a time after the event. */
  int sampleAt(double ms) {
    return (int) Math.floor(ms * rateHz / 1000 + 0.5);
  }

  /** The figure's outline has steps of 3 ms: 178 at 2 Hz, falling as a power law to 8 at 250 Hz. */
  private int lagCount(double hz) {
    return window == TimescaleOptions.Window.CYCLE
        ? (int) (rateHz / hz + 1e-9 + 1)
        : (int)
            Math.max(
                1, Math.floor(178 * Math.pow(8.0 / 178, Math.log(hz / 2) / Math.log(125)) + 0.5));
  }

  private int lag(int index) {
    return window == TimescaleOptions.Window.CYCLE ? index : sampleAt(4 + 3.0 * index);
  }
}
