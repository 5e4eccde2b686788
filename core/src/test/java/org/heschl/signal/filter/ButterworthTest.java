package org.heschl.signal.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.heschl.signal.Band;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ButterworthTest {
  private static final double RATE_HZ = 1200;

  /** The values are samples 0, 350 and 699 from SciPy 1.10's butter and sosfiltfilt. */
  @ParameterizedTest
  @CsvSource({
    "bandpass, 4, 70-170, 300, 0.0, 0.53875603, 0.0",
    "bandpass, 4, 70-170, 0, -0.13490402, 0.53875603, -0.0",
    "bandpass, 4, 8-12, 300, 0.07007136, -1.0767816, -0.10704383",
    "bandpass, 4, 8-12, 0, -0.03126618, -0.81335314, 0.0",
    "bandpass, 3, 1-400, 300, -0.03238951, -0.30983573, -0.52490409",
    "bandpass, 3, 1-400, 0, -0.11923834, -0.86574289, -0.0",
    "lowpass, 4, 5, 300, 2.99837811, 3.48475525, 1.8554904",
    "lowpass, 4, 5, 0, 3.4473087, 3.46610395, 3.39855129",
    "lowpass, 5, 25, 300, 3.00000103, 2.49503201, 1.85281446",
    "lowpass, 5, 25, 0, 3.4364004, 2.49503234, 4.23121227",
    "bandstop, 2, 49-51, 300, 2.99782540, 3.38148082, 1.85025550",
    "bandstop, 3, 58-62 118-122 178-182, 300, 3.00837888, 3.36432071, 1.88564803",
    "bandstop, 1, 49-51 110-120 590-599, 0, 3.03664421, 2.90726029, 2.89166722",
    "bandstop, 4, 49-51 99-101, 600, 3.00786217, 3.36711649, 1.87193157",
    "highpass, 2, 30, 300, -0.0, 0.86078095, -0.0",
    "highpass, 2, 30, 0, -0.44884353, 0.86078095, 0.0",
  })
  void matchesSciPyAtBothEndsAndBetween(
      String kind, int order, String edges, int padding, float first, float middle, float last) {
    Butterworth filter =
        switch (kind) {
          case "bandpass" -> Butterworth.bandPass(order, Band.parse(edges), RATE_HZ);
          case "bandstop" ->
              Butterworth.bandStop(
                  order, Arrays.stream(edges.split(" ")).map(Band::parse).toList(), RATE_HZ);
          case "lowpass" -> Butterworth.lowPass(order, Double.parseDouble(edges), RATE_HZ);
          default -> Butterworth.highPass(order, Double.parseDouble(edges), RATE_HZ);
        };
    float[][] signals = new float[19][700];
    for (int t = 0; t < 700; t++) {
      signals[0][t] = Float.NaN;
      signals[1][t] =
          signals[18][t] = (float) (3 + Math.sin(0.05 * t) + Math.sin(0.6 * t) + t * t % 17 / 17.0);
    }
    filter.filter(signals, padding);
    assertThat(new float[] {signals[1][0], signals[1][350], signals[1][699]})
        .containsExactly(new float[] {first, middle, last}, within(1e-6f));
    assertThat(signals[18]).isEqualTo(signals[1]);
    assertThat(signals[2]).containsOnly(0f);
  }

  @Test
  void refusesAnEdgeAtHalfTheRate() {
    assertThatIllegalArgumentException().isThrownBy(() -> Butterworth.lowPass(4, 600, RATE_HZ));
  }
}
