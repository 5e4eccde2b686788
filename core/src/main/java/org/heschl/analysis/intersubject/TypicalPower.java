package org.heschl.analysis.intersubject;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.heschl.analysis.intersubject.IntersubjectTables.SpectrumPoint;
import org.heschl.parallel.Workers;
import org.heschl.recording.Recording;
import org.heschl.signal.spectrum.TypicalSpectra;
import org.heschl.stats.Ranks;

/**
 * Internal. One participant's power spectrum, to show where the bands lie.
 *
 * @param power by bin from 0 Hz, the median over channels, in V²/Hz
 */
public record TypicalPower(double binHz, double[] power) {
  static final TypicalPower NONE = new TypicalPower(Double.NaN, new double[0]);

  /** Long enough to show an alpha peak. */
  private static final double WINDOW_S = 0.8;

  /** The median over channels does the rest of the smoothing. */
  private static final int WINDOWS = 15;

  private static final double HIGHEST_HZ = 500;

  static TypicalPower of(Recording signal, Workers workers) {
    return TypicalSpectra.of(signal, WINDOW_S, WINDOWS, workers).map(TypicalPower::of).orElse(NONE);
  }

  private static TypicalPower of(TypicalSpectra spectra) {
    double[] power = new double[spectra.bin(Math.min(HIGHEST_HZ, spectra.highestHz()))];
    Arrays.setAll(
        power,
        bin ->
            Ranks.median(
                Arrays.stream(spectra.power())
                    .mapToDouble(channel -> channel[bin])
                    .filter(Double::isFinite)
                    .toArray()));
    return new TypicalPower(spectra.binHz(), power);
  }

  List<SpectrumPoint> rows(String participant) {
    return IntStream.range(1, power.length)
        .mapToObj(bin -> new SpectrumPoint(participant, bin * binHz, 1e12 * power[bin]))
        .toList();
  }
}
