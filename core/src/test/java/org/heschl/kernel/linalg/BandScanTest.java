package org.heschl.kernel.linalg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.heschl.kernel.linalg.BandScan.LENGTHS;
import static org.heschl.kernel.linalg.SignPatterns.PANEL;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.heschl.kernel.Randoms;
import org.heschl.kernel.Twins;

class BandScanTest {
  private static final BandScan SCALAR = new ScalarBandScan();
  private static final BandScan VECTOR = Twins.vectorTwin(BandScan.class).orElseThrow();

  @Example
  void aBandEndsWhereTheSignTurnsAndOnlyWholeBandsCount() {
    float[] column = {5, 1.5f, -2, -2, 0.5f, 3};
    float[] covariances = new float[column.length * PANEL];
    float[] table = new float[column.length * LENGTHS];
    for (int k = 0; k < column.length; k++) {
      covariances[k * PANEL] = column[k];
      for (int j = 0; j < LENGTHS; j++) {
        table[k * LENGTHS + j] = 1f / (j + 1);
      }
    }
    for (BandScan twin : List.of(SCALAR, VECTOR)) {
      float[] best = new float[PANEL];
      twin.scan(
          covariances,
          new float[covariances.length],
          new float[6],
          new float[] {1, 1, 1, 1, 1, 1},
          table,
          best);
      assertThat(best[0]).isEqualTo(6.5f * 6.5f / 2); // The 5 alone would give more.
      assertThat(best[1]).isZero();
    }
  }

  @Example
  void leavesALongBandToTheCaller() {
    float[] ones = new float[(LENGTHS + 1) * PANEL];
    Arrays.fill(ones, 1);
    for (BandScan twin : List.of(SCALAR, VECTOR)) {
      float[] best = new float[PANEL];
      float[] zeros = new float[LENGTHS + 1];
      twin.scan(ones, ones, zeros, zeros, new float[(LENGTHS + 1) * LENGTHS], best);
      assertThat(best).containsOnly(Float.POSITIVE_INFINITY);
    }
  }

  @Property(tries = 30, seed = "1")
  void twinsFindTheSameBands(@ForAll @IntRange(min = 1, max = 45) int features, @ForAll long seed) {
    Random random = new Random(seed);
    float[] a = Randoms.floats(random, features * PANEL);
    float[] b = Randoms.floats(random, features * PANEL);
    float[] offsets = Randoms.floats(random, features);
    float[] limits = new float[features];
    float[] table = new float[features * LENGTHS];
    for (int i = 0; i < table.length; i++) {
      table[i] = random.nextFloat();
      limits[i / LENGTHS] = 1 + random.nextFloat();
    }
    float[] scalar = new float[PANEL];
    float[] vector = new float[PANEL];

    SCALAR.scan(a, b, offsets, limits, table, scalar);
    VECTOR.scan(a, b, offsets, limits, table, vector);

    int compared = 0;
    for (int l = 0; l < PANEL; l++) {
      if (Float.isFinite(vector[l])) { // Narrow vectors give up on shorter bands.
        assertThat(vector[l]).isCloseTo(scalar[l], withinPercentage(1e-4));
        compared++;
      }
    }
    assertThat(compared).isGreaterThan(PANEL / 2);
  }

  @Property(tries = 20, seed = "2")
  void twinsAddTheSameMoments(@ForAll @IntRange(min = 1, max = 23) int samples, @ForAll long seed) {
    int stride = LENGTHS + 7;
    float[] running = Randoms.floats(new Random(seed), samples * stride);
    float[] scalar = Randoms.floats(new Random(seed), 4 * LENGTHS);
    float[] vector = scalar.clone();

    SCALAR.addMoments(running, 5, stride, samples, scalar);
    VECTOR.addMoments(running, 5, stride, samples, vector);

    assertThat(vector).isEqualTo(scalar);
  }
}
