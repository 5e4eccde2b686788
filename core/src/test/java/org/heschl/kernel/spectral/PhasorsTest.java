package org.heschl.kernel.spectral;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.heschl.kernel.fft.LaneFft.LANES;
import static org.heschl.kernel.fft.LaneFft.POINT;

import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.heschl.kernel.Randoms;
import org.heschl.kernel.Twins;
import org.junit.jupiter.api.Test;

class PhasorsTest {
  private static final List<Phasors> TWINS =
      List.of(new ScalarPhasors(), Twins.vectorTwin(Phasors.class).orElseThrow());

  @Property(tries = 20, seed = "1")
  void twinsAgree(@ForAll long seed, @ForAll @IntRange(min = 1, max = 37) int count) {
    float[][] scalar = runAll(TWINS.get(0), new Random(seed), count);
    float[][] vector = runAll(TWINS.get(1), new Random(seed), count);
    for (int i = 0; i < scalar.length; i++) {
      assertThat(vector[i]).containsExactly(scalar[i], within(1e-4f));
    }
  }

  private static float[][] runAll(Phasors kernel, Random random, int count) {
    float[] data = Randoms.floats(random, 200 * POINT);
    int[] lags = random.ints(count, 0, 50).toArray();
    float[][] out = new float[4][count * POINT];
    kernel.gather(
        data,
        random.ints(count, 0, 200).map(p -> p * POINT).toArray(),
        Randoms.floats(random, count),
        out[0]);
    kernel.convolve(data, 60, lags, Randoms.floats(random, 2 * count), out[1]);
    kernel.interpolate(data, 2, Randoms.floats(random, 4 * Phasors.NODES), 21, lags, out[2]);
    kernel.addPhases(data, count, Randoms.floats(random, POINT), out[3]);
    return out;
  }

  @Test
  void aPhasorHasUnitLengthAndAZeroAddsNothing() {
    for (Phasors kernel : TWINS) {
      float[] z = new float[POINT];
      z[0] = 3;
      z[LANES] = 4;
      float[] quarterTurn = new float[POINT];
      quarterTurn[LANES] = 1;
      quarterTurn[LANES + 1] = 1;
      float[] sums = new float[POINT];
      kernel.addPhases(z, 1, quarterTurn, sums);
      assertThat(new float[] {sums[0], sums[LANES], sums[1], sums[LANES + 1]})
          .containsExactly(new float[] {-0.8f, 0.6f, 0, 0}, within(1e-6f));
    }
  }
}
