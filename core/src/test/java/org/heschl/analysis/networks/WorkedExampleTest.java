package org.heschl.analysis.networks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.heschl.analysis.Settings;
import org.heschl.analysis.networks.NetworkResult.Window;
import org.heschl.parallel.Workers;
import org.heschl.stats.SplitMix;
import org.heschl.stats.discriminant.Features;
import org.heschl.stats.discriminant.Samples;
import org.heschl.stats.discriminant.Samples.Side;
import org.heschl.stats.permutation.Shuffles;
import org.heschl.testkit.Python;
import org.junit.jupiter.api.Test;

/** 40 samples of 6 channels and 8 frequencies, against the figures of the Python reference. */
class WorkedExampleTest {
  private static final Window WINDOW = analyse();

  private static Window analyse() {
    float[] values = new float[40 * 6 * 8];
    long state = 1;
    for (int i = 0; i < values.length; i++) {
      state = 48271 * state % 2147483647;
      boolean planted = i / 48 < 20 && i / 8 % 6 < 3 && i % 8 >= 2 && i % 8 <= 4;
      values[i] = (float) (state / 2147483647.0 - 0.5 + (planted ? 0.2 : 0));
    }
    Samples samples = new Samples(rows(0, 20), rows(20, 40), 1);
    return NetworkMethod.compare(
            new Features(values, 6, 8, Workers.ONE),
            Map.of("A:B", samples),
            Settings.DEFAULTS.with(NetworkOptions.COMPONENTS, 5),
            Studies.context())
        .get(0)
        .windows()
        .get(0);
  }

  private static Side rows(int from, int to) {
    return new Side(IntStream.range(from, to).boxed().toList(), true);
  }

  @Test
  void shufflesSortSignedKeys() {
    assertThat(new SplitMix(0, 0).nextLong()).isEqualTo(-2152535657050944081L);
    assertThat(new Shuffles(6, 0).signedOrder(0)).containsExactly(0, 3, 2, 4, 5, 1);
  }

  @Test
  void theDiscriminantAndItsTest() {
    assertThat(WINDOW.separation().r2()).isCloseTo(0.312362, within(1e-6));
    assertThat(WINDOW.separation().pUncorrected()).isEqualTo(28.0 / 1001);
    assertThat(WINDOW.separation().accuracy()).isCloseTo(0.7, within(1e-6));
  }

  @Test
  void theClustersAndThePublishedTest() {
    assertThat(WINDOW.network().clusters()).containsExactly(2, 1, 1, 1, 2, 2);
    assertThat(WINDOW.network().exemplars()).containsExactly(1, 4);
    assertThat(WINDOW.network().merged()).isEqualTo(2);
    assertThat(WINDOW.network().r2()).isCloseTo(0.291608, within(1e-6));
    assertThat(WINDOW.network().p()).isEqualTo(40.0 / 1001);
  }

  @Test
  void theAmplitudeResponse() {
    assertThat(WINDOW.response().r2()).isCloseTo(0.353316, within(1e-6));
    assertThat(
            List.of(WINDOW.response().channel(), WINDOW.response().low(), WINDOW.response().high()))
        .containsExactly(0, 2, 3);
    assertThat(WINDOW.response().pShuffled()).isEqualTo(6.0 / 1001);
  }

  @Test
  void thePatternIsThatOfScikitLearn() {
    double[] expected =
        Python.run("core/src/test/python/networks_sklearn.py")
            .lines()
            .mapToDouble(Double::parseDouble)
            .toArray();
    float[] pattern = WINDOW.network().pattern();
    assertThat(IntStream.range(0, pattern.length).mapToDouble(j -> pattern[j]).toArray())
        .containsExactly(expected, within(1e-6));
  }
}
