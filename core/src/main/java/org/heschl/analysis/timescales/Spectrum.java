package org.heschl.analysis.timescales;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.heschl.analysis.Settings;
import org.heschl.analysis.timescales.TimescaleOptions.Scaling;
import org.heschl.analysis.timescales.TimescaleTables.PeakRow;
import org.heschl.analysis.timescales.TimescaleTables.SpectrumRow;
import org.heschl.pipeline.Finding;
import org.heschl.recording.Table;
import org.heschl.stats.test.Rayleigh;

/**
 * A channel's coherence spectrum, from recordings or from a table.
 *
 * @param trials NaN if a table does not say
 * @param scaled {@code itpc_norm}, which the group steps use
 * @param before the coherence before the sound; NaN if a table does not say
 */
record Spectrum(
    ChannelKey key, boolean best, double trials, double[] itpc, double[] scaled, double[] before) {
  Stream<SpectrumRow> rows(Frequencies frequencies) {
    return IntStream.range(0, itpc.length)
        .mapToObj(
            f ->
                new SpectrumRow(
                    key, best, trials, frequencies.at(f), itpc[f], scaled[f], before[f]));
  }

  /** Step 9: its two main peaks, NaN where it lacks one. Mains is no peak. */
  PeakRow peaks(Frequencies frequencies, Settings settings) {
    int[] at = frequencies.twoPeaks(scaled, f -> !isHum(frequencies, f), settings);
    return new PeakRow(
        key,
        best,
        frequencies.at(at[0]),
        frequencies.at(at[1]),
        at[0] < 0 ? Double.NaN : itpc[at[0]],
        at[1] < 0 ? Double.NaN : itpc[at[1]]);
  }

  /** Whether it has mains that chance would give to none of so many channels. */
  boolean hums(Frequencies frequencies, int channels) {
    double level = Rayleigh.coherenceAt(Finding.ALPHA / channels / itpc.length, trials);
    return IntStream.range(0, itpc.length)
        .anyMatch(f -> before[f] > level && isHum(frequencies, f));
  }

  private boolean isHum(Frequencies frequencies, int f) {
    return Locking.isHum(frequencies.at(f), itpc[f], before[f], trials);
  }

  /** The mean coherence of random phases. */
  static double chance(double trials) {
    return Math.sqrt(Math.PI / (4 * trials));
  }

  /** What random phases pass one time in twenty, at one frequency (Rayleigh). */
  static double threshold(double trials) {
    return Math.sqrt(-Math.log(0.05) / trials);
  }

  /** Scales a spectrum; {@code byMaximum} is what {@link Scaling#MAX} gives. */
  static double[] scale(double[] itpc, double[] byMaximum, Scaling scaling) {
    return switch (scaling) {
      case MAX -> byMaximum;
      case NONE -> itpc;
      case ZSCORE -> {
        double mean = Arrays.stream(itpc).average().orElseThrow();
        double sd =
            Math.sqrt(
                Arrays.stream(itpc).map(v -> (v - mean) * (v - mean)).average().orElseThrow());
        yield Arrays.stream(itpc).map(v -> sd > 0 ? (v - mean) / sd : 0).toArray();
      }
    };
  }

  /**
   * Marks the first site of highest merit in each participant, hemisphere and named region; NaN has
   * none.
   */
  static boolean[] best(List<ChannelKey> sites, double[] merits) {
    Map<ChannelKey, Integer> winners = new HashMap<>();
    for (int i = 0; i < merits.length; i++) {
      if (!Double.isNaN(merits[i]) && !sites.get(i).roi().equals(Table.MISSING)) {
        winners.merge(
            sites.get(i).region(), i, (held, next) -> merits[next] > merits[held] ? next : held);
      }
    }
    boolean[] best = new boolean[merits.length];
    winners.values().forEach(i -> best[i] = true);
    return best;
  }
}
