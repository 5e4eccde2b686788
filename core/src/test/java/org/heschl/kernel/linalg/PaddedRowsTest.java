package org.heschl.kernel.linalg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.heschl.kernel.Twins;
import org.heschl.kernel.linalg.PaddedRows.RankTwo;

class PaddedRowsTest {
  @Property(seed = "1", tries = 25)
  void theTwinsGiveTheSameBits(@ForAll @IntRange(min = 4, max = 35) int size, @ForAll long seed) {
    assumeTrue(Twins.vectorised(), "this JVM has no Vector API");
    assertThat(exercise(Twins.vectorTwin(PaddedRows.class).orElseThrow(), size, seed))
        .isDeepEqualTo(exercise(new ScalarPaddedRows(), size, seed));
  }

  /** Feeds each operation with the result of the one before. */
  private static double[][] exercise(PaddedRows kernel, int size, long seed) {
    Random random = new Random(seed);
    double[][] a = PaddedRows.matrix(size, size);
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        a[i][j] = random.nextGaussian();
      }
    }
    double[][] product = PaddedRows.matrix(size, size);
    double[][] result = PaddedRows.matrix(size, size);
    kernel.multiply(a, a, size, product);
    kernel.scale(product, a[0]);
    kernel.keepFrom(product, a[1], result);
    kernel.updateAndSum(result, size, size, new RankTwo(a[0], a[1], a[2], a[3]), a[1], product[0]);
    kernel.sortColumns(result, random.ints(2L * size, 0, size).toArray());
    kernel.countBelow(a[0], random.doubles(size, 0.1, 1).toArray(), size, a[2], product[1]);
    kernel.multiply(product, result, size, a);
    return a;
  }
}
