package org.heschl.analysis.networks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.heschl.analysis.networks.simulation.NetworkSimulator.EFFECT_S;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.heschl.analysis.Settings;
import org.heschl.analysis.networks.NetworkResult.Window;
import org.heschl.analysis.networks.simulation.NetworkSimulator;
import org.heschl.analysis.networks.simulation.NetworkSimulator.Design;
import org.heschl.preprocess.Stimuli;
import org.heschl.recording.Recording;
import org.heschl.recording.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PlantedNetworkTest {
  private static final Settings SETTINGS =
      Settings.DEFAULTS
          .with(NetworkOptions.CONTRAST, List.of("all:rest"))
          .with(NetworkOptions.PERMUTATIONS, 200);

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6})
  void findsItWhereAndWhenItWasPlanted(int seed) {
    NetworkSimulator simulator = simulator(seed, true);
    NetworkResult result =
        NetworkMethod.analyse(Studies.runs(simulator), SETTINGS, Studies.context());

    int width = result.frequenciesHz().length;
    double[] weights = new double[result.channels().size()];
    int inside = 0;
    for (int w = 0; w < result.timesS().length; w++) {
      Window window = result.comparisons().get(0).windows().get(w);
      double timeS = result.timesS()[w];
      if (timeS > 0.08 && timeS < EFFECT_S - 0.08) {
        inside++;
        assertThat(window.separation().pCalibrated()).isLessThan(0.05);
        assertThat(window.separation().accuracy()).isBetween(0.65, 0.82);
        for (int j = 0; j < weights.length * width; j++) {
          weights[j / width] += Math.pow(window.network().pattern()[j], 2);
        }
      } else if (timeS < -0.3 || timeS > EFFECT_S + 0.3) {
        assertThat(window.separation().pCalibrated())
            .as("at %s s", timeS)
            .isGreaterThanOrEqualTo(0.05);
      }
    }
    assertThat(inside).isEqualTo(5);
    assertThat(
            IntStream.range(0, weights.length)
                .boxed()
                .sorted(Comparator.comparingDouble(c -> -weights[c]))
                .limit(weights.length / 4)
                .map(result.channels()::get))
        .containsExactlyInAnyOrderElementsOf(speechElectrodes(simulator));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6})
  void findsNothingWhereNothingWasPlanted(int seed) {
    NetworkResult result =
        NetworkMethod.analyse(Studies.runs(simulator(seed, false)), SETTINGS, Studies.context());

    assertThat(result.comparisons().get(0).windows())
        .hasSize(37)
        .allMatch(window -> window.separation().pCalibrated() >= 0.05);
  }

  @Test
  void theMicrophoneGivesVoiceOnsetsWithinTenMilliseconds() {
    List<Recording> runs =
        Studies.runs(new NetworkSimulator(new Design(4, 1200, 40, 2, true), 1, 0));
    Settings heard = SETTINGS.with(NetworkOptions.MIC, Optional.of(NetworkSimulator.MICROPHONE));

    assertThat(voiceOnsets(runs, heard))
        .hasSize(41)
        .containsExactly(voiceOnsets(runs, SETTINGS), within(0.010 + 1e-9));
  }

  /** With -1 for the trial that has no response. */
  private static double[] voiceOnsets(List<Recording> runs, Settings settings) {
    double[] found =
        VoiceOnsets.of(runs, Stimuli.of(runs, settings), settings, "", Studies.context());
    return Arrays.stream(found).map(s -> Double.isNaN(s) ? -1 : s).toArray();
  }

  private static NetworkSimulator simulator(int seed, boolean planted) {
    return new NetworkSimulator(new Design(16, 480, 108, 2, planted), seed, 0);
  }

  private static List<String> speechElectrodes(NetworkSimulator simulator) {
    Table.Builder truth = Table.builder(NetworkSimulator.TRUTH_COLUMNS);
    simulator.describe("sub-01", truth);
    return truth.build().where("network", "speech").texts("channel");
  }
}
