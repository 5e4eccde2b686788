package org.heschl.signal.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.heschl.signal.Band;
import org.junit.jupiter.api.Test;

class KaiserBandPassTest {
  private static final double RATE_HZ = 2400;
  private static final double[] TAPS = KaiserBandPass.taps(new Band(3, 13), RATE_HZ);

  @Test
  void hasTheLengthAndCentreOfScipysDesign() {
    assertThat(TAPS).hasSize(5803);
    assertThat(TAPS[2901]).isCloseTo(0.00977083, within(1e-8));
  }

  @Test
  void isFlatInTheBandAndSilentOutsideIt() {
    for (int step = 0; step <= 1200; step++) {
      double hz = step / 20.0;
      if (hz >= 3 && hz <= 13) {
        assertThat(gain(hz)).as("%s Hz", hz).isCloseTo(1, within(0.001));
      } else if (hz <= 1.5 || hz >= 14.95) {
        assertThat(20 * Math.log10(Math.abs(gain(hz)))).as("%s Hz", hz).isLessThan(-59);
      }
    }
  }

  private static double gain(double hz) {
    double sum = TAPS[2901];
    for (int n = 1; n <= 2901; n++) {
      sum += 2 * TAPS[2901 + n] * Math.cos(2 * Math.PI * hz * n / RATE_HZ);
    }
    return sum;
  }
}
