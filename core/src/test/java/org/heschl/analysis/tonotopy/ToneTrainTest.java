package org.heschl.analysis.tonotopy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.heschl.recording.Table;
import org.junit.jupiter.api.Test;

class ToneTrainTest {
  @Test
  void allTonesHaveOneAWeightedLevel() {
    assertThat(ToneTrain.amplitude(800)).isCloseTo(0.12092, within(1e-5));
    assertThat(ToneTrain.amplitude(21_527)).isCloseTo(0.36103, within(1e-5));
  }

  @Test
  void intervalsAreGammaOfShapeSixAndFrequenciesSpanTheScale() {
    Table events = new ToneTrain(6000, 0).table();
    double[] onsets = events.numbers("onset");
    double[] intervals =
        IntStream.range(1, onsets.length).mapToDouble(k -> onsets[k] - onsets[k - 1]).toArray();
    double mean = Arrays.stream(intervals).average().orElseThrow();
    double variance =
        Arrays.stream(intervals).map(s -> (s - mean) * (s - mean)).average().orElseThrow();

    assertThat(mean).isCloseTo(1.0 / 3, within(0.004));
    assertThat(mean * mean / variance).isCloseTo(6, within(0.25));
    assertThat(Arrays.stream(events.numbers("frequency_hz")).distinct().sorted().toArray())
        .hasSize(32)
        .startsWith(100, 119, 141)
        .endsWith(18_102, 21_527);
  }
}
