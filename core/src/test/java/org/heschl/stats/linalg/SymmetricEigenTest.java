package org.heschl.stats.linalg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.RandomMatrices_DDRM;
import org.heschl.stats.linalg.SymmetricEigen.Eigenpairs;
import org.junit.jupiter.api.Test;

class SymmetricEigenTest {
  private final Random random = new Random(1);

  /** Checks the solution of a random rotation of the given spectrum. */
  private void assertRecovers(int count, double... spectrum) {
    int size = spectrum.length;
    DMatrixRMaj matrix = RandomMatrices_DDRM.symmetricWithEigenvalues(size, random, spectrum);
    assertSolves(matrix, count, spectrum);
    assertSolves(CommonOps_DDRM.diag(spectrum), count, spectrum);
  }

  private static void assertSolves(DMatrixRMaj matrix, int count, double[] spectrum) {
    int size = spectrum.length;
    double scale = Arrays.stream(spectrum).map(Math::abs).max().orElseThrow() + 1e-300;
    Eigenpairs pairs = SymmetricEigen.leading(matrix.get2DData(), count);
    double[] sorted = Arrays.stream(spectrum).sorted().toArray();
    for (int d = 0; d < count; d++) {
      assertThat(pairs.values()[d]).isCloseTo(sorted[size - 1 - d], within(1e-11 * scale));
    }
    DMatrixRMaj vectors = new DMatrixRMaj(pairs.vectors());
    DMatrixRMaj residual = CommonOps_DDRM.mult(matrix, vectors, null);
    CommonOps_DDRM.multAdd(-1, vectors, CommonOps_DDRM.diag(pairs.values()), residual);
    assertThat(CommonOps_DDRM.elementMaxAbs(residual)).isLessThan(1e-11 * scale);
    DMatrixRMaj gram = CommonOps_DDRM.multTransA(vectors, vectors, null);
    CommonOps_DDRM.subtractEquals(gram, CommonOps_DDRM.identity(count));
    assertThat(CommonOps_DDRM.elementMaxAbs(gram)).isLessThan(1e-10);
  }

  @Test
  void findsTheLeadingPairsAtAwkwardSizes() {
    for (int size : new int[] {1, 2, 3, 15, 16, 17, 58}) {
      double[] spectrum = random.doubles(size, -1, 1).toArray();
      assertRecovers(size, spectrum);
      assertRecovers(Math.min(size, 5), spectrum);
    }
  }

  @Test
  void separatesRepeatedAndCrowdedEigenvalues() {
    assertRecovers(60, IntStream.range(0, 60).mapToDouble(i -> i < 3 ? 1 : 0).toArray());
    assertRecovers(60, IntStream.range(0, 60).mapToDouble(i -> Math.pow(0.5, i)).toArray());
    assertRecovers(60, IntStream.range(0, 60).mapToDouble(i -> 1 + i * 1e-13).toArray());
    assertRecovers(4, new double[4]);
  }

  @Test
  void doesNotMindTheUnit() {
    assertRecovers(3, 4e-30, 3e-30, 1e-30, 0);
    assertRecovers(3, 4e30, 3e30, 1e30, 0);
  }

  @Test
  void makesTheLargestEntryPositive() {
    double[][] vectors = SymmetricEigen.leading(new double[][] {{2, -1}, {-1, 2}}, 2).vectors();
    double half = Math.sqrt(0.5);
    assertThat(vectors[0]).containsExactly(new double[] {half, half}, within(1e-12));
    assertThat(vectors[1]).containsExactly(new double[] {-half, half}, within(1e-12));
  }
}
