package org.heschl.kernel.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.heschl.kernel.fft.LaneFft.LANES;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.heschl.kernel.Twins;

class LaneFiltersTest {
  private static final double[] DESIGN = {-1.2, 0.5, 0.3, 0.6, -0.4, 0.2, -0.1, 0.7, 0.1};
  private static final int CELLS = 50;

  private static float[] noise(long seed) {
    Random random = new Random(seed);
    float[] cells = new float[CELLS * LANES];
    for (int i = 0; i < cells.length; i++) {
      cells[i] = random.nextFloat() - 0.5f;
    }
    return cells;
  }

  private interface Step {
    void run(LaneFilters twin, double[] state, float[] into);
  }

  private static void assertTwinsAgree(long seed, Step step) {
    float[] scalar = noise(seed);
    float[] vector = noise(seed);
    double[] scalarState = new Random(seed).doubles(2 * LaneFilters.SECTIONS * LANES).toArray();
    double[] vectorState = scalarState.clone();
    step.run(new ScalarLaneFilters(), scalarState, scalar);
    step.run(Twins.vectorTwin(LaneFilters.class).orElseThrow(), vectorState, vector);
    assertThat(vector).containsExactly(scalar, within(1e-6f));
    assertThat(vectorState).containsExactly(scalarState, within(1e-12));
  }

  @Property(tries = 20, seed = "1")
  void twinsAgree(
      @ForAll @IntRange(min = 1, max = 19) int count, @ForAll boolean back, @ForAll long seed) {
    float[] x = noise(seed + 1);
    double[] powers = new Random(seed + 2).doubles((count + 1L) * LaneFilters.PARTS).toArray();
    int direction = back ? -1 : 1;
    assertTwinsAgree(
        seed,
        (twin, state, into) -> twin.resonate(DESIGN, state, x, 21, into, 30, count, direction));
    float[] weights = Arrays.copyOf(x, count * LaneFilters.NODES);
    assertTwinsAgree(seed, (twin, state, into) -> twin.interpolate(weights, x, 3, into, 2));
    assertTwinsAgree(seed, (twin, state, into) -> twin.modulus(into, 1, x, 4, 0.3f, count));
    assertTwinsAgree(
        seed, (twin, state, into) -> twin.leap(powers, state, x, 20, count, direction));
  }
}
