package org.heschl.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.heschl.kernel.LaneFft.POINT;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class PointwiseTest {
  @Property(tries = 20, seed = "1")
  void twinsAgree(@ForAll @IntRange(min = 1, max = 19) int count, @ForAll long seed) {
    Random random = new Random(seed);
    float[] from = new float[3 * (count + 1) * POINT];
    for (int i = 0; i < from.length; i++) {
      from[i] = (float) random.nextGaussian();
    }
    int[] reversed = IntStream.range(0, count).map(i -> (count - 1 - i) * POINT).toArray();
    List<float[]> results =
        List.of(new ScalarPointwise(), Twins.vectorTwin(Pointwise.class).orElseThrow()).stream()
            .map(
                twin -> {
                  float[] into = new float[from.length];
                  twin.move(from, POINT, 3 * POINT, from, into, POINT, reversed);
                  twin.hypotenuse(into, POINT / 2, from, POINT, count);
                  return into;
                })
            .toList();
    assertThat(results.get(1)).isEqualTo(results.get(0));
  }
}
