package org.heschl.kernel.linalg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.heschl.kernel.linalg.RowProducts.BLOCK;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.heschl.kernel.Randoms;
import org.heschl.kernel.Twins;

class RowProductsTest {
  @Property(tries = 30, seed = "1")
  void twinsAgree(@ForAll @IntRange(min = 1, max = 70) int length, @ForAll long seed) {
    Random random = new Random(seed);
    float[] rows = Randoms.floats(random, 3 + BLOCK * length);
    float[] vectors = Randoms.floats(random, BLOCK * length);
    float[] scalarSums = Randoms.floats(random, BLOCK * length);
    float[] vectorSums = scalarSums.clone();
    RowProducts scalar = new ScalarRowProducts();
    RowProducts vector = Twins.vectorTwin(RowProducts.class).orElseThrow();

    scalar.addGram(rows, 3, vectors, scalarSums);
    vector.addGram(rows, 3, vectors, vectorSums);

    scalar.addScaled(0.3f, rows, 2, scalarSums);
    vector.addScaled(0.3f, rows, 2, vectorSums);

    assertThat(vectorSums).containsExactly(scalarSums, within(5e-5f));
    assertThat(vector.dot(rows, 3, vectors, 1, length))
        .isCloseTo(scalar.dot(rows, 3, vectors, 1, length), within(1e-5));
  }
}
