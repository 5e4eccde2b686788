package org.heschl.kernel.fft;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.heschl.kernel.fft.LaneFft.LANES;
import static org.heschl.kernel.fft.LaneFft.POINT;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.heschl.kernel.Randoms;
import org.heschl.kernel.Twins;
import org.jtransforms.fft.DoubleFFT_1D;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LaneFftTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 7, 8, 60, 97, 128, 375, 512, 1001, 3600})
  void matchesJTransformsInBothDirections(int n) {
    LaneFft fft = new LaneFft(n);
    float[] values = Randoms.floats(new Random(n), n * POINT);
    for (boolean inverse : new boolean[] {false, true}) {
      float[] data = fft.newBuffer();
      for (int i = 0; i < n; i++) {
        System.arraycopy(values, i * POINT, data, fft.inputAt(i), POINT);
      }
      if (inverse) {
        fft.inverse(data);
      } else {
        fft.forward(data);
      }
      for (int lane : new int[] {0, 6, LANES - 1}) {
        double[] expected = signal(values, lane);
        if (inverse) {
          new DoubleFFT_1D(n).complexInverse(expected, false);
        } else {
          new DoubleFFT_1D(n).complexForward(expected);
        }
        assertThat(signal(data, lane)).containsExactly(expected, within(2e-6 * Math.sqrt(n)));
      }
    }
  }

  private static double[] signal(float[] data, int lane) {
    double[] interleaved = new double[data.length / LANES];
    for (int i = 0; i < interleaved.length; i++) {
      interleaved[i] = data[i * LANES + lane];
    }
    return interleaved;
  }

  @Test
  void fastLengthsHaveNoPrimeFactorAboveFive() {
    assertThat(LaneFft.fastLength(1)).isEqualTo(1);
    assertThat(LaneFft.fastLength(7)).isEqualTo(8);
    assertThat(LaneFft.fastLength(15_361)).isEqualTo(15_552);
    assertThat(LaneFft.fastLength(120_000)).isEqualTo(120_000);
  }

  @Property(tries = 20, seed = "1")
  void twinsRoundAlike(@ForAll long seed, @ForAll @IntRange(min = 1, max = 7) int part) {
    Random random = new Random(seed);
    float[] twiddles = Randoms.floats(random, 9);
    float[] scalar = Randoms.floats(random, 5 * part * POINT);
    float[] vector = scalar.clone();
    runEveryRadix(new ScalarButterflies(), scalar, part * POINT, twiddles);
    runEveryRadix(
        Twins.vectorTwin(Butterflies.class).orElseThrow(), vector, part * POINT, twiddles);
    assertThat(vector).containsExactly(scalar);
  }

  private static void runEveryRadix(Butterflies kernel, float[] data, int step, float[] twiddles) {
    kernel.radix2(data, 0, LANES, step, twiddles, 1);
    kernel.radix3(data, LANES, 0, step, twiddles, 0);
    kernel.radix4(data, 0, LANES, step, twiddles, 1);
    kernel.radix5(data, LANES, 0, step, twiddles, 1);
  }
}
