package org.heschl.kernel.linalg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.heschl.kernel.linalg.LaneAlgebra.WIDTH;
import static org.heschl.kernel.linalg.LaneAlgebra.packed;

import java.util.Arrays;
import java.util.Random;
import java.util.function.BiConsumer;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.heschl.kernel.Twins;

class LaneAlgebraTest {
  private static void assertTwinsAgree(double[] cells, BiConsumer<LaneAlgebra, double[]> step) {
    double[] scalar = cells.clone();
    double[] vector = cells.clone();
    step.accept(new ScalarLaneAlgebra(), scalar);
    step.accept(Twins.vectorTwin(LaneAlgebra.class).orElseThrow(), vector);
    assertThat(vector).containsExactly(scalar, within(1e-12)).isNotEqualTo(cells);
  }

  @Property(tries = 20, seed = "1")
  void twinsAgreeOnSums(@ForAll @IntRange(min = 1, max = 23) int count, @ForAll long seed) {
    Random random = new Random(seed);
    double[] x = random.doubles(30 * WIDTH, -1, 1).toArray();
    double[] y = random.doubles(30 * WIDTH, -1, 1).toArray();
    double[] cells = random.doubles(8 * WIDTH).toArray();
    assertTwinsAgree(cells, (twin, into) -> twin.addLaggedProducts(x, 6, y, 1, count, into, 1));
    assertTwinsAgree(cells, (twin, into) -> twin.addProducts(into, 5, 2, x, 3, y, 4, count));
  }

  @Property(tries = 20, seed = "1")
  void twinsAgreeOnLogarithms(@ForAll long seed) {
    double[] values = new Random(seed).doubles(2 * WIDTH, -20, 20).map(Math::exp).toArray();
    values[3] = Double.NaN;
    values[WIDTH + 5] = Double.NaN;
    assertTwinsAgree(
        new double[WIDTH], (twin, into) -> twin.logRatio(values, 0, values, 1, 1e-6, into));
  }

  /** Lane 0 is singular from the given row on. */
  private static double[] gram(int size, int singularFrom, long seed) {
    double[] matrix = new Random(seed).doubles((long) packed(size, 0) * WIDTH, -1, 1).toArray();
    for (int i = 0; i < size; i++) {
      int diagonal = packed(i, i) * WIDTH;
      Arrays.fill(matrix, diagonal + (i < singularFrom ? 0 : 1), diagonal + WIDTH, size);
    }
    return matrix;
  }

  @Property(tries = 20, seed = "1")
  void twinsAgreeOnAPairsResiduals(
      @ForAll @IntRange(min = 4, max = 6) int order, @ForAll long seed) {
    int size = 2 * order + 3;
    double[] gram = gram(size, 2 * order, seed);
    new ScalarLaneAlgebra().factorise(gram, 0, order + 1, order + 1, 1);
    assertTwinsAgree(
        new double[2 * WIDTH],
        (twin, residuals) -> {
          double[] matrix = gram.clone();
          twin.leaveResiduals(matrix, order, 1);
          System.arraycopy(matrix, packed(size - 2, size - 2) * WIDTH, residuals, 0, WIDTH);
          System.arraycopy(matrix, packed(size - 1, size - 1) * WIDTH, residuals, WIDTH, WIDTH);
        });
  }

  @Property(tries = 20, seed = "1")
  void twinsAgreeOnFactors(@ForAll @IntRange(min = 3, max = 13) int size, @ForAll long seed) {
    double[] matrix = gram(size, 0, seed);
    assertTwinsAgree(matrix, (twin, cells) -> twin.factorise(cells, 0, size, size, 1));
    new ScalarLaneAlgebra().factorise(matrix, 0, 2, 2, 1);
    assertTwinsAgree(
        matrix, (twin, cells) -> twin.factorise(cells, 2, Math.max(2, size - 2), size, 1));
  }
}
