package org.heschl.kernel.field;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.heschl.kernel.Twins;
import org.heschl.kernel.field.SphereField.Point;

class SphereFieldTest {
  @Property(tries = 30, seed = "1")
  void twinsAgreeToTheBit(@ForAll @IntRange(min = 1, max = 9) int steps, @ForAll long seed) {
    Random random = new Random(seed);
    int count = steps * SphereField.SOURCE_STEP;
    double[][] sources = new double[3][];
    Arrays.setAll(sources, axis -> random.doubles(count, -0.04, 0.04).toArray());
    double[][] scalar = new double[3][count];
    double[][] vector = new double[3][count];
    for (int k = 0; k < 2; k++) {
      Point point =
          Point.of(random.doubles(3, 0.06, 0.1).toArray(), random.doubles(3).toArray(), k - 0.3);
      new ScalarSphereField().add(point, sources, scalar);
      Twins.vectorTwin(SphereField.class).orElseThrow().add(point, sources, vector);
    }
    assertThat(vector).isDeepEqualTo(scalar);
  }
}
