package org.heschl.signal.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GammaFilterTest {
  @ParameterizedTest
  @ValueSource(doubles = {500, 2048})
  void aSineInTheBandKeepsItsAmplitudeAndTheMainsAndSlowWavesAreGone(double rateHz) {
    double[][] taps = GammaFilter.at(rateHz).orElseThrow().taps();

    assertThat(amplitude(taps, 110 / rateHz)).isCloseTo(1, within(0.01));
    assertThat(amplitude(taps, 70 / rateHz)).isCloseTo(0.5, within(0.01));
    for (double hz : new double[] {0, 10, 30, 50, 60, 100, 120, 150, 180, 200}) {
      assertThat(amplitude(taps, hz / rateHz)).as("%s Hz", hz).isLessThan(0.001);
    }
  }

  /** The modulus of both outputs for a unit cosine, at a phase of no importance. */
  private static double amplitude(double[][] taps, double cyclesPerSample) {
    double real = 0;
    double imaginary = 0;
    for (int i = 0; i < taps[0].length; i++) {
      double x = Math.cos(2 * Math.PI * cyclesPerSample * i + 1);
      real += taps[0][i] * x;
      imaginary += taps[1][i] * x;
    }
    return Math.hypot(real, imaginary);
  }
}
