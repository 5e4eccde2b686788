package org.heschl.stats.linalg;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class LowRankTest {
  private static final int ROWS = 90;
  private static final int COLUMNS = 60;

  private final Random random = new Random(1);
  private final double[] ones = DoubleStream.generate(() -> 1).limit(COLUMNS).toArray();

  private Matrix noise(int rows, int columns) {
    return Matrix.of(rows, columns, (i, j) -> random.nextGaussian());
  }

  @Test
  void findsAPlantedRank() {
    Matrix planted = noise(ROWS, 7).times(noise(7, COLUMNS));

    assertThat(LowRank.of(planted, ones).orElseThrow().basis().rows()).isEqualTo(7);
  }

  @Test
  void leavesNoiseAlone() {
    assertThat(LowRank.of(noise(ROWS, COLUMNS), ones)).isEmpty();
  }

  @Test
  void leavesAloneWhatIsNotANumber() {
    Matrix planted = noise(ROWS, 2).times(noise(2, COLUMNS));
    planted.values()[3 * COLUMNS] = Double.NaN;

    assertThat(LowRank.of(planted, ones)).isEmpty();
  }

  /** Rows differ in size as deep and shallow sources do, and columns as two kinds of sensor. */
  @Test
  void keepsEveryRowToSinglePrecisionWhateverTheUnits() {
    double[] sizes = new double[COLUMNS];
    Arrays.setAll(sizes, j -> j % 3 == 0 ? 1e-13 : 1e-9);
    Matrix smooth =
        Matrix.of(ROWS, COLUMNS, (i, j) -> i * Math.pow(10, -i % 9) / (1 + 0.1 * i + j) / sizes[j]);

    LowRank thin = LowRank.of(smooth, sizes).orElseThrow();

    Matrix rebuilt = thin.mixtures().times(thin.basis());
    for (int i = 0; i < ROWS; i++) {
      double error = 0;
      double whole = 0;
      for (int j = 0; j < COLUMNS; j++) {
        error = Math.hypot(error, (rebuilt.at(i, j) - smooth.at(i, j)) * sizes[j]);
        whole = Math.hypot(whole, smooth.at(i, j) * sizes[j]);
      }
      assertThat(error).isLessThanOrEqualTo(Math.ulp(1f) * whole);
    }
  }
}
