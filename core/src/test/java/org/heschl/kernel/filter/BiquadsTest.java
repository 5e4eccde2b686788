package org.heschl.kernel.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.heschl.kernel.filter.Biquads.LANES;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.heschl.kernel.Twins;

class BiquadsTest {
  private static final double[] SECTIONS = {0.2, 0.4, 0.1, -1.2, 0.5, 1, -2, 0.9, 0.3, 0.6};

  @Property(tries = 30, seed = "1")
  void twinsAgree(
      @ForAll @IntRange(min = 1, max = 41) int count, @ForAll boolean backward, @ForAll long seed) {
    Random random = new Random(seed);
    float[] scalar = new float[(count + 2) * LANES];
    for (int i = 0; i < scalar.length; i++) {
      scalar[i] = (float) random.nextGaussian();
    }
    float[] vector = scalar.clone();
    double[] scalarState = random.doubles(6 * LANES).toArray();
    double[] vectorState = scalarState.clone();
    int first = backward ? count : 1;
    int direction = backward ? -1 : 1;

    new ScalarBiquads().run(SECTIONS, scalarState, scalar, first, count, direction);
    Twins.vectorTwin(Biquads.class)
        .orElseThrow()
        .run(SECTIONS, vectorState, vector, first, count, direction);

    assertThat(vector).containsExactly(scalar, within(1e-6f));
    assertThat(vectorState).containsExactly(scalarState, within(1e-12));
  }
}
