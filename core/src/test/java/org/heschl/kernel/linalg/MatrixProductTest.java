package org.heschl.kernel.linalg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.heschl.kernel.Randoms;
import org.heschl.kernel.linalg.MatrixProduct.View;
import org.heschl.kernel.vector.VectorTiles;
import org.heschl.kernel.vector.VectorWideTiles;

class MatrixProductTest {
  @Property(tries = 25, seed = "1")
  void matchesThePlainSumAndTouchesNothingElse(
      @ForAll @IntRange(min = 1, max = 400) int m,
      @ForAll @IntRange(min = 1, max = 70) int n,
      @ForAll @IntRange(min = 1, max = 220) int k) {
    Random random = new Random(m);
    float[] a = Randoms.floats(random, 3 + m * (k + 1));
    float[] b = Randoms.floats(random, 5 + k * (n + 2));
    float[] c = Randoms.floats(random, 7 + m * (n + 3));
    double[] expected = wide(c);
    double[] doubles = wide(c);
    addPlainly(
        m, n, k, new View<>(a, 3, k + 1), new View<>(b, 5, n + 2), new View<>(expected, 7, n + 3));

    MatrixProduct.addDoubles(
        m,
        n,
        k,
        new View<>(wide(a), 3, k + 1),
        new View<>(wide(b), 5, n + 2),
        new View<>(doubles, 7, n + 3));
    MatrixProduct.addFloats(
        m, n, k, new View<>(a, 3, k + 1), new View<>(b, 5, n + 2), new View<>(c, 7, n + 3));

    assertThat(doubles).containsExactly(expected, within(1e-12));
    assertThat(wide(c)).containsExactly(expected, within(1e-4));
  }

  @Property(tries = 10, seed = "2")
  void everyTwinGivesThePlainSum(@ForAll @IntRange(min = 1, max = 50) int depth) {
    for (Tiles tiles : List.of(new ScalarTiles(), new VectorTiles(), new VectorWideTiles())) {
      Random random = new Random(depth);
      int width = tiles.floatColumns();
      float[] a = Randoms.floats(random, Tiles.ROWS * depth);
      float[] panel = Randoms.floats(random, depth * width);
      float[] floats = new float[Tiles.ROWS * width];
      double[] doubles = new double[Tiles.ROWS * width];
      tiles.add(depth, a, 0, depth, panel, floats, 0, width);
      tiles.add(depth, wide(a), 0, depth, wide(panel), doubles, 0, width);
      for (int columns : new int[] {width, width / 2}) {
        double[] expected = new double[Tiles.ROWS * width];
        addPlainly(
            Tiles.ROWS,
            columns,
            depth,
            new View<>(a, 0, depth),
            new View<>(panel, 0, columns),
            new View<>(expected, 0, width));
        assertThat(columns == width ? wide(floats) : doubles)
            .containsExactly(expected, within(1e-5));
      }
    }
  }

  private static void addPlainly(
      int m, int n, int k, View<float[]> a, View<float[]> b, View<double[]> c) {
    for (int i = 0; i < m; i++) {
      for (int j = 0; j < n; j++) {
        for (int p = 0; p < k; p++) {
          c.values()[c.at(i, j)] += (double) a.values()[a.at(i, p)] * b.values()[b.at(p, j)];
        }
      }
    }
  }

  private static double[] wide(float[] values) {
    return IntStream.range(0, values.length).mapToDouble(i -> values[i]).toArray();
  }
}
