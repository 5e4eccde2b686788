package org.heschl.stats.test;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class FdrTest {
  @Test
  void stepsUpFromTheLargestPValue() {
    assertThat(Fdr.adjust(new double[] {0.04, 0.001, 0.03, 0.9, 0.03}))
        .containsExactly(new double[] {0.05, 0.005, 0.05, 0.9, 0.05}, within(1e-15));
  }

  @Test
  void aMissingValueIsNoTest() {
    double[] q = Fdr.adjust(new double[] {0.01, Double.NaN, 0.5});
    assertThat(q[0]).isEqualTo(0.02);
    assertThat(q[1]).isNaN();
    assertThat(q[2]).isEqualTo(0.5);
  }
}
