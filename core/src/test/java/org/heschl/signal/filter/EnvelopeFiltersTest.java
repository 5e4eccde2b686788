package org.heschl.signal.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.heschl.kernel.fft.LaneFft.LANES;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.heschl.signal.Band;
import org.heschl.signal.Noise;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The quick filters against {@link Butterworth}, which matches SciPy. */
class EnvelopeFiltersTest {
  private static final int COUNT = 6000;
  private static final int LANE = 1;

  /** Noise of SD 1 on an offset and a slope. */
  private static float[] signal(float offset) {
    float[] signal = new float[COUNT];
    for (int t = 0; t < COUNT; t++) {
      signal[t] = offset + 2f * t / COUNT;
    }
    new Noise(1, 0).addWhite(signal, 1);
    return signal;
  }

  /** The signal from sample {@code first} on, with NaN before it and in every other lane. */
  private static float[] amongNaN(float[] signal, int first) {
    float[] lanes = new float[(first + COUNT) * LANES];
    Arrays.fill(lanes, Float.NaN);
    for (int t = 0; t < COUNT; t++) {
      lanes[(first + t) * LANES + LANE] = signal[t];
    }
    return lanes;
  }

  @ParameterizedTest
  @CsvSource({
    "70-170, 1200, 1200", "8-12, 1200, 1200", "8-12, 1200, 1", "0.5-4, 5000, 9000",
    "70-170, 400, 400", "1-400, 1200, 300", "100-245, 500, 500", "8-12, 30000, 30000"
  })
  void theBandPassIsExactToItsEnds(String edges, double rateHz, int padding) {
    float[] signal = signal(10);
    float[] filtered = new float[COUNT * LANES];
    new LaneBandPass(Band.parse(edges), rateHz)
        .filter(amongNaN(signal, 3), 3, COUNT, padding, filtered);
    Butterworth.bandPass(4, Band.parse(edges), rateHz).filter(new float[][] {signal}, padding);
    double peak =
        IntStream.range(0, COUNT).mapToDouble(t -> Math.abs(signal[t])).max().orElseThrow();
    for (int t = 0; t < COUNT; t++) {
      assertThat(filtered[t * LANES + LANE] / peak).isCloseTo(signal[t] / peak, within(1e-6));
    }
  }

  /** At 0.5 Hz, and with little padding, the ends show how each pass starts. */
  @ParameterizedTest
  @CsvSource({
    "5, 1200, 1200, 120",
    "25, 1024, 1024, 20.48",
    "0.5, 1200, 1200, 1200",
    "5, 1200, 1, 120",
    "25, 60, 60, 1.2",
    "5, 30000, 30000, 3000"
  })
  void theLowPassIsExactAtEveryKeptSample(
      double cutoffHz, double rateHz, int padding, double step) {
    float[] signal = signal(1);
    int[] kept =
        IntStream.rangeClosed(0, (int) (COUNT / step) + 2)
            .map(k -> (int) Math.min(COUNT - 1, Math.round(k * step)))
            .toArray();
    double[][] sampled = new double[LANE + 1][1 + kept.length];
    new SampledLowPass(cutoffHz, rateHz)
        .sample(amongNaN(signal, 0), COUNT, padding, kept, sampled, 1);
    Butterworth.lowPass(4, cutoffHz, rateHz).filter(new float[][] {signal}, padding);
    assertThat(Arrays.copyOfRange(sampled[LANE], 1, 1 + kept.length))
        .containsExactly(Arrays.stream(kept).mapToDouble(t -> signal[t]).toArray(), within(1e-6));
  }
}
