package org.heschl.stats.embedding;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.heschl.kernel.linalg.PaddedRows;
import org.heschl.stats.Pairs;
import org.heschl.stats.embedding.DiffusionMap.Parameters;
import org.heschl.stats.linalg.Vectors;
import org.junit.jupiter.api.Test;

class DiffusionMapTest {
  private static final Parameters THIRD = new Parameters(1.0 / 3, 1, false);

  private final Random random = new Random(3);

  @Test
  void keepsEachRowsLargestWithTiesToTheLowerIndex() {
    for (int size = 4; size < 40; size++) {
      int nodes = size;
      double[] pairs = random.ints(Pairs.count(size), -2, 6).asDoubleStream().toArray();
      double[][] square = Pairs.toSquare(pairs, size);
      boolean[] expected = new boolean[pairs.length];
      for (int row = 0; row < size; row++) {
        int i = row;
        IntStream.range(0, size)
            .filter(j -> j != i)
            .boxed()
            .sorted(Comparator.comparingInt(j -> (int) -square[i][j]))
            .limit((size + 1) / 3)
            .forEach(j -> expected[Pairs.index(nodes, i, j)] = true);
      }
      assertThat(DiffusionMap.embed(pairs, size, THIRD).strong()).isEqualTo(expected);
    }
  }

  @Test
  void theSpanningTreeJoinsTwoBlocksByTheirStrongestEdge() {
    double[] pairs = new double[Pairs.count(8)];
    Pairs.forEach(8, (a, b, pair) -> pairs[pair] = a / 4 == b / 4 ? 1 : 0.01 * (a + b));
    Embedding embedding = DiffusionMap.embed(pairs, 8, THIRD);
    assertThat(IntStream.range(0, 28).filter(p -> embedding.kept()[p] && !embedding.strong()[p]))
        .containsExactly(Pairs.index(8, 3, 7));
  }

  @Test
  void aCompleteGraphHasItsClosedFormSpectrum() {
    double[] pairs = new double[Pairs.count(6)];
    Arrays.fill(pairs, 0.7);
    // Rows have cosine 4/5, so K = (4/5) 11' + I/5, and each row of K sums to 5.
    for (double value : DiffusionMap.embed(pairs, 6, new Parameters(1, 1, false)).eigenvalues()) {
      assertThat(value).isCloseTo(1.0 / 25, within(1e-12));
    }
  }

  @Test
  void mappingIsTheChangeOfBasisOverAllEigenvectors() {
    double[] first = random.doubles(Pairs.count(20)).toArray();
    double[] second = random.doubles(Pairs.count(20)).toArray();
    for (Parameters parameters :
        List.of(
            THIRD,
            new Parameters(0.3, 3, false),
            new Parameters(0.3, 0.5, false),
            new Parameters(0.3, 1, true))) {
      double[][] basis = DiffusionMap.embed(first, 20, parameters).basis(3);
      Embedding own = DiffusionMap.embed(second, 20, parameters);
      DiffusionMap map = new DiffusionMap(20, 3, parameters, PaddedRows.suiting(0));
      map.connect(second);
      double[][] mapped = map.mapInto(basis);
      double[][] coordinates = own.coordinates(19);
      for (int d = 0; d < 3; d++) {
        double[] expected = new double[20];
        for (int e = 0; e < 19; e++) {
          for (int i = 0; i < 20; i++) {
            expected[i] += coordinates[e][i] * Vectors.dot(own.vectors()[e], basis[d], 20);
          }
        }
        assertThat(mapped[d]).containsExactly(expected, within(1e-10));
      }
    }
  }
}
