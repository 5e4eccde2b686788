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

/** The band-pass and the low-pass of an envelope, at settings that strain them. */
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

  /** SciPy 1.10's first, middle and last sample, and its largest. */
  @ParameterizedTest
  @CsvSource({
    "70-170, 1200, 1200, 3.9412917e-15, 1.6959299e-01, 3.7192471e-15, 1.2680418e+00",
    "8-12, 1200, 1200, 3.6306865e-04, -7.1487037e-01, -8.8652520e-03, 1.1395611e+00",
    "8-12, 1200, 1, -2.8858226e-02, -7.1491630e-01, -1.6336741e-10, 1.0877769e+00",
    "0.5-4, 5000, 9000, -1.2467308e-01, -9.7091466e-02, 1.6697841e-02, 1.7751738e+00",
    "70-170, 400, 400, 3.4000580e-16, 4.4599449e-02, -8.0491169e-16, 4.5220356e-01",
    "1-400, 1200, 300, -1.1463256e-02, -1.9890507e-01, -3.6024955e-01, 3.4579960e+00",
    "100-245, 500, 500, -2.8588530e-08, -3.4587856e-02, 1.3485753e-07, 3.6938120e-01",
    "8-12, 30000, 30000, 1.6701628e-02, 3.2902229e-02, 6.5379941e-03, 1.2716275e-01"
  })
  void theBandPassIsExactToItsEnds(
      String edges, double rateHz, int padding, float first, float middle, float last, float peak) {
    float[] signal = new float[COUNT];
    for (int t = 0; t < COUNT; t++) {
      signal[t] =
          (float)
              (10 + 2.0 * t / COUNT + Math.sin(0.05 * t) + Math.sin(0.6 * t) + t * t % 17 / 17.0);
    }
    float[] y = new float[COUNT * LANES];

    Butterworth.bandPass(4, Band.parse(edges), rateHz)
        .filter(amongNaN(signal, 3), 3, COUNT, padding, y);

    assertThat(new float[] {y[LANE], y[COUNT / 2 * LANES + LANE], y[(COUNT - 1) * LANES + LANE]})
        .containsExactly(new float[] {first, middle, last}, within(1e-6f * peak));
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
