package org.heschl.signal.spectrum;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SegmentFilterTest {
  @ParameterizedTest
  @ValueSource(doubles = {300, 500, 1000, 2048})
  void eachBandGivesItsOwnSineAtAnyScale(double rateHz) {
    int step = SegmentFilter.step(rateHz, 160);
    SegmentFilter filter =
        new SegmentFilter(
            rateHz, step, 400, List.of(new Passband(0, 48, 16), new Passband(70, 99, 10)));
    float[][] segments = new float[19][filter.length()];
    for (int s = 0; s < segments.length; s++) {
      for (int i = 0; i < filter.length(); i++) {
        double t = i / rateHz;
        double rest = 2 * Math.sin(2 * Math.PI * 50 * t) + 0.5 * Math.sin(2 * Math.PI * 84.3 * t);
        segments[s][i] = (float) (scale(s) * (slow(t, s) + rest));
      }
    }
    float[][][] bands = new float[segments.length][2][200];
    filter.filter(segments, 100, bands);
    for (int s = 0; s < segments.length; s++) {
      for (int i = 0; i < 200; i++) {
        assertThat(bands[s][0][i] / scale(s))
            .isCloseTo(slow((100.0 + i) * step / rateHz, s), within(0.005));
        assertThat(bands[s][1][i] / scale(s)).isCloseTo(0.5, within(0.005));
      }
    }
  }

  private static double slow(double t, int segment) {
    return 30 + 4 * t + Math.sin(2 * Math.PI * 11.7 * t + segment);
  }

  /** Volts beside teslas. */
  private static double scale(int segment) {
    return segment % 2 == 0 ? 1e-5 : 1e-13;
  }
}
