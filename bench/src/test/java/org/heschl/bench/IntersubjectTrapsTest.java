package org.heschl.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.heschl.analysis.intersubject.IntersubjectMethod.EVERYWHERE;

import java.util.Arrays;
import org.heschl.analysis.Results;
import org.heschl.bench.rates.IntersubjectScenarios;
import org.heschl.bench.rates.Scenario;
import org.heschl.bench.rates.Scenario.Check;
import org.heschl.bench.rates.Scenario.Truth;
import org.heschl.evidence.SoundLeak;
import org.heschl.recording.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** One study of each trap: it fools the test that stands alone, and not the finding. */
class IntersubjectTrapsTest {
  private static Results checked(String name) {
    Scenario scenario =
        IntersubjectScenarios.all().stream()
            .filter(each -> each.name().contains(name))
            .findFirst()
            .orElseThrow();
    Results results = scenario.study().apply(1);
    for (Check check : scenario.checks()) {
      assertThat(check.claims().test(results) && !check.isWarned(results))
          .as(check.finding())
          .isEqualTo(check.truth() == Truth.EFFECT);
    }
    return results;
  }

  @ParameterizedTest
  @ValueSource(strings = {"one drive", "two sites 100 ms", "volume conduction"})
  void linksThatOneSoundOrSourceExplainsAreNotClaimed(String name) {
    Results results = checked(name);
    assertThat(results.table("within").texts("significant")).contains("1");
    assertThat(results.table("within").texts("beyond_sound")).doesNotContain("1");
    assertThat(results.warnings())
        .noneMatch(warning -> warning.contains(SoundLeak.WARNING) || warning.contains(EVERYWHERE));
  }

  @Test
  void aTrueLinkIsToldFromThoseOfTheSound() {
    Table links = checked("the same between sites").table("within").where("beyond_sound", "1");
    assertThat(links.texts("source")).containsOnly("G1");
    assertThat(links.texts("target")).containsOnly("G2");
  }

  @Test
  void aLateClockIsNamedAndIsNoFlow() {
    Results results = checked("clock 30 ms late");
    assertThat(Arrays.stream(results.table("flow").numbers("lead_z")).max().orElseThrow())
        .isGreaterThan(3.1);
    assertThat(results.table("clocks").numbers("offset_ms"))
        .containsExactly(new double[] {0, 0, 30, 0}, within(5.0));
  }

  @Test
  void aResponseThatTheReferenceSpreadsIsWarnedOf() {
    assertThat(checked("silent contacts").warnings())
        .anyMatch(warning -> warning.contains(EVERYWHERE));
  }

  @Test
  void twoPeopleAreNoSharedResponse() {
    assertThat(checked("only two").table("isc").texts("significant")).contains("1");
  }

  @Test
  void anOnsetAndADriftAreNoSharedResponse() {
    assertThat(checked("an onset").table("isc").texts("significant_published")).contains("1");
  }

  @Test
  void theChannelsThatHoldTheSoundAreNamed() {
    assertThat(checked("leaks").warnings())
        .filteredOn(warning -> warning.contains(SoundLeak.WARNING))
        .hasSize(4)
        .allMatch(warning -> warning.contains("G1, G2, G3, G4:"));
  }

  @Test
  void aWeakWaveformIsFoundWhereItIsInTheMeanOfTheRuns() {
    Results results = checked("in a run");
    assertThat(results.table("shared_sites").where("significant", "1").texts("channel"))
        .containsExactly("Fz", "Cz", "C3", "C4");
    assertThat(results.array("envelopes").shape()).containsExactly(1, 6 * 8, 40 * 32);
  }
}
