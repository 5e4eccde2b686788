package org.heschl.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.heschl.analysis.Settings;
import org.heschl.analysis.networks.NetworkOptions;
import org.heschl.analysis.networks.NetworkResult.Comparison;
import org.heschl.analysis.networks.simulation.NetworkSimulator.Design;
import org.heschl.bench.NetworkFalsePositives.Column;
import org.junit.jupiter.api.Test;

class NetworkFalsePositivesTest {
  @Test
  void onlyTheCalibratedTestsHoldTheirLevelOverAllWindows() {
    Settings quick =
        Settings.DEFAULTS
            .with(NetworkOptions.FMIN, 30.0)
            .with(NetworkOptions.FMAX, 130.0)
            .with(NetworkOptions.N_FREQUENCIES, 6)
            .with(NetworkOptions.COMPONENTS, 6)
            .with(NetworkOptions.PERMUTATIONS, 127);

    List<Comparison> contrasts =
        NetworkFalsePositives.nullContrasts(100, new Design(4, 400, 24, 2, false), quick);

    assertThat(contrasts).hasSize(200);
    assertThat(Column.P_CALIBRATED.percentWithAny(contrasts)).isBetween(1.0, 8.0);
    assertThat(Column.AMPLITUDE_P_CALIBRATED.percentWithAny(contrasts)).isBetween(1.0, 8.0);
    assertThat(Column.P_PUBLISHED.percentWithAny(contrasts)).isGreaterThan(25);
    assertThat(NetworkFalsePositives.mean(contrasts, window -> window.separation().accuracy()))
        .isCloseTo(0.5, within(0.02));
  }
}
