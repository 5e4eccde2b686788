package org.heschl.signal.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import org.heschl.signal.Band;
import org.heschl.signal.Noise;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HilbertTest {
  /** The textbook way: keep 0 Hz and the Nyquist bin, double the positive bins, drop the rest. */
  private static double[] analytic(double[] signal, int padded) {
    double[] z = new double[2 * padded];
    for (int t = 0; t < signal.length; t++) {
      z[2 * t] = signal[t];
    }
    z = dft(z, -1);
    for (int i = 0; i < z.length; i++) {
      z[i] *= (i < 2 ? 1.0 : 1 + Integer.signum(padded - i / 2 * 2)) / padded;
    }
    return dft(z, 1);
  }

  private static double[] dft(double[] z, int sign) {
    int n = z.length / 2;
    double[] result = new double[z.length];
    for (int k = 0; k < n; k++) {
      for (int t = 0; t < n; t++) {
        double angle = sign * 2 * Math.PI * (k * t % n) / n;
        result[2 * k] += z[2 * t] * Math.cos(angle) - z[2 * t + 1] * Math.sin(angle);
        result[2 * k + 1] += z[2 * t] * Math.sin(angle) + z[2 * t + 1] * Math.cos(angle);
      }
    }
    return result;
  }

  @ParameterizedTest
  @CsvSource({
    "2, 2",
    "13, 15",
    "64, 64",
    "373, 375",
    "375, 375",
    "901, 960",
    "1000, 1000",
    "1123, 1125"
  })
  void matchesTheAnalyticSignalAtEvenAndOddLengths(int count, int padded) {
    double[] signal = new Random(count).doubles(count, -1, 2).toArray();
    float[] lanes = new float[Hilbert.scratchLength(count)];
    Arrays.fill(lanes, Float.NaN);
    float[] scratch = lanes.clone();
    for (int t = 0; t < count; t++) {
      lanes[16 * t + 11] = (float) signal[t];
    }
    new Hilbert(count, null).envelope(lanes, scratch);
    double[] z = analytic(signal, padded);
    for (int t = 0; t < count; t++) {
      assertThat((double) lanes[16 * t + 11])
          .isCloseTo(Math.hypot(z[2 * t], z[2 * t + 1]), within(2e-6));
    }
  }

  /**
   * The band is cut from a longer one, so it breaks off at full height. 9000 and 9216 samples leave
   * no zeros.
   */
  @ParameterizedTest
  @CsvSource({
    "8-12, 1200, 8777, true", "8-12, 1200, 9216, true", "8-12, 1000, 9000, true",
        "8-12, 1500, 8990, true",
    "4-8, 2048, 9215, true", "1-30, 5000, 9000, true", "13-30, 1200, 9000, false",
        "500-500.02, 1200, 9000, false"
  })
  void aSlowBandGivesTheSameFromACoarseGridRightToItsEnds(
      String edges, double rateHz, int count, boolean slow) {
    Butterworth filter = Butterworth.bandPass(4, Band.parse(edges), rateHz);
    float[] noise = new float[16 * (count + 4000)];
    new Noise(count, 0).addWhite(noise, 1);
    float[] whole = new float[Hilbert.scratchLength(count)];
    float[] scratch = whole.clone();
    filter.filter(noise, 0, count + 4000, 1, noise);
    System.arraycopy(noise, 16 * 2000, whole, 0, 16 * count);
    float[] coarse = whole.clone();

    new Hilbert(count, null).envelope(whole, scratch);
    new Hilbert(count, filter).envelope(coarse, scratch);

    double peak = 0;
    double worst = 0;
    for (int i = 0; i < 16 * count; i++) {
      peak = Math.max(peak, whole[i]);
      worst = Math.max(worst, Math.abs(coarse[i] - whole[i]));
    }
    assertThat(worst / peak).isLessThan(5e-7);
    assertThat(worst > 0).as("took the coarse grid").isEqualTo(slow);
  }
}
