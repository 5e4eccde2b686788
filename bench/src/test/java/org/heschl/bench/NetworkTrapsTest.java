package org.heschl.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.heschl.analysis.networks.NetworkFindings.CONDITIONS_DIFFER;
import static org.heschl.analysis.networks.NetworkFindings.NETWORK_BEATS_ELECTRODE;

import org.heschl.analysis.Results;
import org.heschl.analysis.networks.NetworkFindings;
import org.heschl.analysis.networks.NetworkTables;
import org.heschl.bench.rates.NetworkScenarios;
import org.heschl.pipeline.Finding;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** One study of each kind that could pass for a network, and one that is. */
class NetworkTrapsTest {
  private static Results study(String name) {
    return NetworkScenarios.all().stream()
        .filter(scenario -> scenario.name().startsWith(name))
        .findFirst()
        .orElseThrow()
        .study()
        .apply(1000);
  }

  private static Finding first(String finding, Results results) {
    return Finding.named(finding, results).get(0);
  }

  @ParameterizedTest
  @ValueSource(strings = {"one electrode, 0.5", "one electrode, 10", "one electrode, in noise"})
  void oneElectrodeIsNoNetwork(String name) {
    Results results = study(name);

    assertThat(first(NetworkFindings.SINGLE_ELECTRODE_DIFFERS, results).isFound()).isTrue();
    assertThat(first(NETWORK_BEATS_ELECTRODE, results).isFound()).isFalse();
    assertThat(NetworkTables.CONTRASTS.rows(results).get(0).contest().singleChannel())
        .isEqualTo("G1");
  }

  @ParameterizedTest
  @ValueSource(strings = {"one source", "an active reference"})
  void oneSourceIsNoNetwork(String name) {
    Results results = study(name);

    assertThat(first(CONDITIONS_DIFFER, results).isFound()).isTrue();
    assertThat(first(NETWORK_BEATS_ELECTRODE, results).isFound()).isFalse();
    assertThat(NetworkTables.CONTRASTS.rows(results).get(0).contest().sharedSignal())
        .isGreaterThan(0.7);
  }

  @Test
  void oneParticipantMakesNoClaimAboutPeople() {
    Results results = study("5 people with one");

    assertThat(Finding.named(NETWORK_BEATS_ELECTRODE, results))
        .filteredOn(Finding::isFound)
        .extracting(Finding::participant)
        .containsOnly("sub-01");
    assertThat(Finding.TABLE.rows(results))
        .filteredOn(row -> row.participant().equals(Finding.GROUP))
        .hasSize(10)
        .noneMatch(Finding::isFound);
  }

  @Test
  void fourSourcesAreOneAndDrawNoWarning() {
    Results results = study("4 electrodes");

    assertThat(first(NETWORK_BEATS_ELECTRODE, results).isFound()).isTrue();
    assertThat(NetworkTables.CONTRASTS.rows(results).get(0).contest().networkChannels())
        .isEqualTo("G1,G2,G3,G4");
    assertThat(results.warnings()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "gain drifts by 40 %, two|came in blocks",
        "one word is answered|differ in response time",
        "the voice leaks|may leak into G1, G2, G3"
      })
  void whatNoTestCanTellFromAnEffectIsWarnedOf(String name, String warning) {
    assertThat(study(name).warnings()).anyMatch(text -> text.contains(warning));
  }
}
