package org.heschl.stats.test;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PairedTTest {
  @Test
  void givesTheIntervalAndPOfFaletsLateralization() {
    // Ten values at ± s about their mean have the standard error s / 3.
    double spread = 3 * 24.3 / 5.7887;
    PairedT test =
        PairedT.of(
            IntStream.range(0, 10).mapToDouble(i -> 24.3 + (i % 2 * 2 - 1) * spread).toArray());

    assertThat(test.df()).isEqualTo(9);
    assertThat(test.t()).isCloseTo(5.7887, within(1e-9));
    assertThat(test.low95()).isCloseTo(14.8, within(0.05));
    assertThat(test.high95()).isCloseTo(33.8, within(0.05));
    assertThat(test.pTwoSided()).isCloseTo(0.00026, within(0.000005));
  }

  @Test
  void testsNothingWithoutSpread() {
    assertThat(PairedT.of(new double[] {3, 3}).t()).isNaN();
    assertThat(PairedT.of(new double[] {3}).mean()).isEqualTo(3);
    assertThat(PairedT.of(new double[0]).df()).isZero();
  }
}
