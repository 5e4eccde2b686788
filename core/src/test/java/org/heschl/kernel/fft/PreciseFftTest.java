package org.heschl.kernel.fft;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.heschl.kernel.fft.PreciseFft.LANES;
import static org.heschl.kernel.fft.PreciseFft.POINT;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.heschl.kernel.Twins;
import org.jtransforms.fft.DoubleFFT_1D;
import org.junit.jupiter.api.Test;

class PreciseFftTest {
  @Test
  void matchesJTransformsAtAnyLength() {
    Random random = new Random(1);
    for (int length : new int[] {1, 2, 3, 4, 5, 7, 24, 97, 130, 600, 1024, 2250}) {
      PreciseFft fft = PreciseFft.of(length);
      double[] input = random.doubles(fft.newBuffer().length, -1, 1).toArray();
      double[] output = input.clone();
      fft.forward(output);
      for (int lane : new int[] {0, LANES - 1}) {
        double[] expected = new double[2 * length];
        double[] actual = new double[2 * length];
        Arrays.setAll(expected, i -> input[i / 2 * POINT + i % 2 * LANES + lane]);
        Arrays.setAll(actual, i -> output[fft.outputAt(i / 2) + i % 2 * LANES + lane]);
        new DoubleFFT_1D(length).complexForward(expected);
        assertThat(actual).containsExactly(expected, within(1e-11));
      }
    }
  }

  @Property(seed = "1", tries = 20)
  void theTwinsAgree(@ForAll @IntRange(min = 1, max = 35) int part, @ForAll long seed) {
    assumeTrue(Twins.vectorised(), "this JVM has no Vector API");
    assertThat(exercise(Twins.vectorTwin(PreciseButterflies.class).orElseThrow(), part, seed))
        .containsExactly(exercise(new ScalarPreciseButterflies(), part, seed), within(1e-12));
  }

  private static double[] exercise(PreciseButterflies kernel, int part, long seed) {
    Random random = new Random(seed);
    int step = part * POINT;
    double[] data = random.doubles(5L * step + POINT, -1, 1).toArray();
    double[] twiddles = random.doubles(8L * part, -1, 1).toArray();
    kernel.fives(data, POINT, step, twiddles);
    kernel.four(data, POINT, step, twiddles, 2);
    kernel.three(data, 0, step, twiddles, 4);
    kernel.two(data, 0, step, twiddles, 6);
    return data;
  }
}
