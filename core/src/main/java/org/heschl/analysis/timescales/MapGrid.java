package org.heschl.analysis.timescales;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.heschl.analysis.Settings;
import org.heschl.recording.NumericArray;
import org.heschl.signal.spectrum.PhaseCoherence;

/**
 * The frequencies and times at which coherence is kept before step 8 averages it. They are among
 * those that it computes anyway, and finer than a wavelet of 7 cycles resolves: steps of 10 % in
 * frequency, and of a tenth of the time since the event.
 *
 * @param stride every so-many-th frequency of the spectrum is kept, from the first
 */
record MapGrid(int stride) {
  private static final int MOST_FREQUENCIES = 50;
  private static final int[] TIMES_MS = {
    4, 7, 10, 13, 16, 19, 22, 25, 28, 31, 34, 37, 40, 43, 46, 52, 58, 64, 70, 76, 82, 91, 100, 109,
    121, 133, 145, 160, 175, 193, 211, 232, 256, 280, 307, 337, 370, 406, 445, 490, 535
  };

  static MapGrid of(Settings settings) {
    return new MapGrid(
        (settings.get(TimescaleOptions.N_FREQUENCIES) + MOST_FREQUENCIES - 1) / MOST_FREQUENCIES);
  }

  /** What gives a channel's map, row after row, from its coherence at each frequency's lags. */
  Function<float[][], float[]> picker(
      int lowest, List<PhaseCoherence.Probe> probes, Wavelets wavelets) {
    int[] lags = new int[rows(lowest + probes.size()) * TIMES_MS.length];
    for (int i = 0; i < lags.length; i++) {
      int probe = i / TIMES_MS.length * stride - lowest;
      lags[i] =
          probe < 0
              ? -1
              : Arrays.binarySearch(
                  probes.get(probe).lags(), wavelets.sampleAt(TIMES_MS[i % TIMES_MS.length]));
    }
    return coherence -> {
      float[] map = new float[lags.length];
      for (int i = 0; i < map.length; i++) {
        map[i] = lags[i] < 0 ? Float.NaN : coherence[i / TIMES_MS.length * stride][lags[i]];
      }
      return map;
    };
  }

  /** The channels' maps as one array, cut to the frequencies that all of them have. */
  NumericArray stack(List<float[]> maps, Frequencies frequencies) {
    double[] hz = new double[rows(frequencies.count())];
    Arrays.setAll(hz, row -> frequencies.at(row * stride));
    int cells = hz.length * TIMES_MS.length;
    float[] values = new float[maps.size() * cells];
    for (int i = 0; i < maps.size(); i++) {
      System.arraycopy(maps.get(i), 0, values, i * cells, cells);
    }
    return NumericArray.of(values, maps.size(), hz.length, TIMES_MS.length)
        .withAxes("row of channels.tsv", "frequency_hz", "time_ms")
        .with("unit", "ITPC, from 0 to 1; NaN beyond the frequency's window")
        .with("frequency_hz", hz)
        .with("time_ms", TIMES_MS.clone());
  }

  private int rows(int frequencies) {
    return (frequencies + stride - 1) / stride;
  }
}
