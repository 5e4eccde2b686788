package org.heschl.analysis.timescales;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.heschl.analysis.Settings;
import org.heschl.pipeline.Outputs;
import org.heschl.recording.NumericArray;

/**
 * The frequencies and times at which coherence is kept before step 8 averages it. They are finer
 * than a wavelet of 7 cycles resolves: steps of 10 % in frequency, and of a tenth of the time since
 * the event.
 *
 * @param stride every so-many-th frequency of the spectrum is kept, from the first
 */
record MapGrid(int stride) {
  private static final int MOST_FREQUENCIES = 50;
  private static final int[] BEFORE_MS = {-200, -170, -140, -110, -80, -60, -40, -25, -12, -3};

  /** These are among the lags of the window in the paper's figure. */
  private static final int[] WINDOW_MS = {
    4, 7, 10, 13, 16, 19, 22, 25, 28, 31, 34, 37, 40, 43, 46, 52, 58, 64, 70, 76, 82, 91, 100, 109,
    121, 133, 145, 160, 175, 193, 211, 232, 256, 280, 307, 337, 370, 406, 445, 490, 535
  };

  private static final int[] AFTER_MS = {585, 635};

  static MapGrid of(Settings settings) {
    return new MapGrid(
        (settings.get(TimescaleOptions.N_FREQUENCIES) + MOST_FREQUENCIES - 1) / MOST_FREQUENCIES);
  }

  /** The times of the whole plane. */
  static int[] planeMs() {
    return Stream.of(BEFORE_MS, WINDOW_MS, AFTER_MS).flatMapToInt(IntStream::of).toArray();
  }

  boolean keeps(int frequency) {
    return frequency % stride == 0;
  }

  /** How many of so many frequencies are kept. */
  int rows(int frequencies) {
    return (frequencies + stride - 1) / stride;
  }

  /**
   * Adds the channels' planes, cut to the frequencies that all of them have, and the part of them
   * that the spectra average.
   *
   * @param wavelets those of each channel
   */
  void write(
      List<float[]> planes, List<Wavelets> wavelets, Frequencies frequencies, Outputs outputs) {
    double[] hz = new double[rows(frequencies.count())];
    Arrays.setAll(hz, row -> frequencies.at(row * stride));
    int times = planeMs().length;
    float[] whole = new float[planes.size() * hz.length * times];
    float[] windows = new float[planes.size() * hz.length * WINDOW_MS.length];
    for (int c = 0, to = 0; c < planes.size(); c++) {
      System.arraycopy(planes.get(c), 0, whole, c * hz.length * times, hz.length * times);
      for (int row = 0; row < hz.length; row++) {
        int last = wavelets.get(c).lastLag(hz[row]);
        for (int t = 0; t < WINDOW_MS.length; t++) {
          windows[to++] =
              wavelets.get(c).sampleAt(WINDOW_MS[t]) <= last
                  ? planes.get(c)[row * times + BEFORE_MS.length + t]
                  : Float.NaN;
        }
      }
    }
    Wavelets first = wavelets.get(0);
    outputs
        .array("itpc_maps", stack(windows, hz, WINDOW_MS.clone(), "the frequency's window"))
        .array(
            "itpc_planes",
            stack(whole, hz, planeMs(), "what stored epochs allow")
                .with(
                    "window_end_ms",
                    DoubleStream.of(hz)
                        .map(each -> first.lastLag(each) * 1000 / first.rateHz())
                        .toArray()));
  }

  private static NumericArray stack(float[] values, double[] hz, int[] timesMs, String limit) {
    return NumericArray.of(
            values, values.length / hz.length / timesMs.length, hz.length, timesMs.length)
        .withAxes("row of channels.tsv", "frequency_hz", "time_ms")
        .with("unit", "ITPC, from 0 to 1; NaN beyond " + limit)
        .with("frequency_hz", hz)
        .with("time_ms", timesMs);
  }
}
