package org.heschl.kernel.spectral;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.heschl.kernel.Twins;

class PhaseLagsTest {
  @Property(seed = "1", tries = 30)
  void theTwinsAgree(@ForAll @IntRange(min = 1, max = 9) int steps, @ForAll long seed) {
    assumeTrue(Twins.vectorised(), "this JVM has no Vector API");
    PhaseLags vector = Twins.vectorTwin(PhaseLags.class).orElseThrow();
    PhaseLags scalar = new ScalarPhaseLags();
    int length = steps * PhaseLags.STEP;
    Random random = new Random(seed);
    double[][][] signals = new double[2][8][length];
    for (double[][] signal : signals) {
      for (double[] row : signal) { // Sizes from far below the floor to far above 1.
        Arrays.setAll(row, t -> random.nextGaussian() * Math.pow(10, 1 - t % 6));
      }
    }
    double[][] logs = new double[2][length];
    vector.logSizes(signals[0], signals[1], 1e-6, logs[0]);
    scalar.logSizes(signals[0], signals[1], 1e-6, logs[1]);
    assertThat(logs[0]).containsExactly(logs[1], within(4e-8));
    double[][] sums = new double[2][3 * PhaseLags.STEP];
    vector.moments(signals[0], signals[1], 2, sums[0]);
    scalar.moments(signals[0], signals[1], 2, sums[1]);
    assertThat(Arrays.copyOf(sums[0], 3)).containsExactly(Arrays.copyOf(sums[1], 3), within(1e-8));
  }
}
