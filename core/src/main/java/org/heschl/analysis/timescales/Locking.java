package org.heschl.analysis.timescales;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.heschl.analysis.Results;
import org.heschl.analysis.timescales.TimescaleTables.LockingRow;
import org.heschl.analysis.timescales.TimescaleTables.SpectrumRow;
import org.heschl.pipeline.Finding;
import org.heschl.pipeline.Outputs;
import org.heschl.stats.test.Rayleigh;

/**
 * Whether the sound locks a channel's phase. Mains, or any rhythm that keeps step with the events,
 * is as coherent before the sound as after it. So only what coherence gains is held against chance.
 */
final class Locking {
  /** A wavelet of 7 cycles feels 50 Hz from here up. Slower ones may feel the previous response. */
  private static final double HUM_FROM_HZ = 40;

  private Locking() {}

  /** Coherence less the steady part of what it was before the sound; NaN if that is unknown. */
  static double gain(double itpc, double before, double trials) {
    double chance = Spectrum.chance(trials);
    return itpc - Math.sqrt(Math.max(0, before * before - chance * chance));
  }

  /** Whether a peak is that of mains: beyond chance before the sound, and no higher after it. */
  static boolean isHum(double hz, double itpc, double before, double trials) {
    double threshold = Spectrum.threshold(trials);
    return hz >= HUM_FROM_HZ && before > threshold && gain(itpc, before, trials) < threshold;
  }

  /** The finding, whose table is added to the outputs. */
  static Finding test(Results results, String who, Outputs outputs) {
    Finding locking = Finding.of(TimescaleFindings.PHASE_LOCKING, who, Finding.ALL);
    if (!results.arrays().containsKey("aep")) {
      return locking.notTested("the input was a table");
    }
    List<List<SpectrumRow>> spectra = TimescaleTables.spectraByChannel(results);
    int tests = spectra.size() * spectra.get(0).size();
    List<LockingRow> rows = spectra.stream().map(spectrum -> test(spectrum, tests)).toList();
    outputs.table(TimescaleTables.LOCKING, rows);
    double p = rows.stream().mapToDouble(LockingRow::p).min().orElseThrow();
    if (Double.isNaN(p)) {
      return locking.notTested("these stored results lack the coherence before the sound");
    }
    long locked = rows.stream().filter(LockingRow::locked).count();
    return locking
        .withEffect((double) locked, "channels", rows.size())
        .withP(p, Math.min(1, p * tests), "all frequencies of all channels (Bonferroni)")
        .foundIf(locked > 0);
  }

  private static LockingRow test(List<SpectrumRow> spectrum, int tests) {
    ToDoubleFunction<SpectrumRow> gain = row -> gain(row.itpc(), row.itpcBefore(), row.nTrials());
    SpectrumRow top =
        Collections.max(
            spectrum, Comparator.comparingDouble(gain).thenComparingDouble(SpectrumRow::itpc));
    double most = gain.applyAsDouble(top);
    double level = Rayleigh.coherenceAt(Finding.ALPHA / tests, top.nTrials());
    return new LockingRow(
        top.key(),
        top.frequencyHz(),
        top.itpc(),
        top.itpcBefore(),
        most,
        level,
        Rayleigh.p(Math.max(0, most), top.nTrials()),
        most > level);
  }
}
