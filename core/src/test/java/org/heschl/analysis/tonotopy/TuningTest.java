package org.heschl.analysis.tonotopy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.heschl.analysis.tonotopy.simulation.SimulatedGrid.tunedTo;

import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.heschl.Analysis;
import org.heschl.Heschl;
import org.heschl.Run;
import org.heschl.analysis.Results;
import org.heschl.analysis.tonotopy.TonotopyTables.Feature;
import org.heschl.analysis.tonotopy.TonotopyTables.SampleEvent;
import org.heschl.analysis.tonotopy.simulation.SimulatedGrid;
import org.heschl.pipeline.Finding;
import org.heschl.recording.InputException;
import org.heschl.recording.NumericArray;
import org.heschl.signal.Noise;
import org.heschl.signal.strf.Tones;
import org.junit.jupiter.api.Test;

/** Simulated patients on whom a plausible method finds what is not there, or misses what is. */
class TuningTest {
  private static final Analysis TONOTOPY = Heschl.analysis("tonotopy");

  private final Noise random = new Noise(11);

  @Test
  void anEarlyDeflectionKeepsItsLatencyAndTheNamedBandWarnsOfItsEcho() {
    SimulatedGrid grid = grid(500, "L");
    grid.addEvoked(0, 0.018, tunedTo(800, 5));
    grid.addEvoked(1, 0.040, tunedTo(3200, 5));
    grid.addEvoked(2, 0.170, tunedTo(400, -5));

    Results results = TONOTOPY.run(grid.recording());
    Results named = TONOTOPY.with("band", "3-13").run(grid.recording());

    assertTuned(results, 0, "evoked", 800, 18);
    assertTuned(results, 1, "evoked", 3200, 40);
    assertTuned(results, 2, "evoked", 400, 170);
    assertThat(sites(results).subList(3, 6)).noneMatch(site -> site.evidence().isResponding());
    assertThat(results.warnings()).isEmpty();
    assertThat(sites(named)).allMatch(site -> site.tuning().latencyMs() > 76);
    assertThat(named.warnings()).anyMatch(warning -> warning.contains("filter's echo"));
    assertTuned(
        TONOTOPY.with("band", "2-40").with("latency", "20-60").run(grid.recording()),
        1,
        "evoked",
        3200,
        40);
  }

  @Test
  void tuningInHighGammaAloneIsFoundBesideThePotential() {
    SimulatedGrid grid = grid(1000, "L");
    grid.addGamma(0, 0.035, tunedTo(1600, 3));
    grid.addEvoked(1, 0.060, tunedTo(400, 5));

    Results results = TONOTOPY.run(grid.recording());

    assertTuned(results, 0, "high_gamma", 1600, 35);
    assertTuned(results, 1, "evoked", 400, 60);
    assertThat(results.table("signals").where("site", "G1").texts("tuned"))
        .containsExactly("0", "1");
    assertThat(sites(TONOTOPY.with("signal", "evoked").run(grid.recording())).get(0).passes(true))
        .isFalse();
  }

  @Test
  void sitesThatAnswerAllTonesAlikeRespondAndAreNotTuned() {
    SimulatedGrid grid = grid(250, "L");
    grid.play(k -> random.index(3) == 0 ? 12 + random.index(8) : random.index(32));
    each(grid, c -> grid.addEvoked(c, 0.1, hz -> 6));

    Results results = TONOTOPY.run(grid.recording());

    assertThat(sites(results)).allMatch(site -> site.responds(true) && !site.passes(true));
    assertThat(isFound(TonotopyFindings.RESPONSIVE_SITES, results)).isTrue();
    assertThat(isFound(TonotopyFindings.TUNED_SITES, results)).isFalse();
    assertThat(results.warnings()).anyMatch(warning -> warning.contains("more often than others"));
  }

  @Test
  void aResponseThatFadesOverRisingBlocksIsNotTuning() {
    SimulatedGrid grid = grid(125, "L");
    grid.play(k -> 2 * (k * 32 / grid.toneCount() % 16));
    each(grid, c -> grid.addFading(c, 0.04, 8));

    Results results = TONOTOPY.run(grid.recording());

    assertThat(sites(results)).noneMatch(site -> site.passes(true));
    assertThat(results.warnings()).anyMatch(warning -> warning.contains("32 blocks"));
  }

  @Test
  void lowTonesThatGetIntoTheContactsAreNoResponse() {
    SimulatedGrid grid = grid(1000, "L");
    each(grid, c -> grid.addSound(c, 2));

    Results results = TONOTOPY.run(grid.recording());

    assertThat(
            results
                .table("signals")
                .where("may_be_sound", "1")
                .where("tuning_q", "0.01")
                .rowCount())
        .isEqualTo(6);
    assertThat(Finding.TABLE.rows(results)).noneMatch(Finding::isFound);
    assertThat(results.warnings())
        .anyMatch(warning -> warning.contains("may leak into 6 channels"));
  }

  @Test
  void oneSourceThatReachesEveryContactIsNoGradient() {
    SimulatedGrid grid = grid(125, "L", "L", "L");
    grid.addEvoked(8, 0.04, tunedTo(1131, 30));
    grid.spread(12);

    Results results = TONOTOPY.run(grid.recording());

    assertThat(sites(results)).filteredOn(site -> site.passes(true)).hasSizeGreaterThan(12);
    assertThat(Finding.named(TonotopyFindings.GRADIENT, results))
        .singleElement()
        .matches(row -> row.reason().contains("one tuning curve"));
    assertThat(results.warnings()).anyMatch(warning -> warning.contains("near 1131 Hz"));
  }

  @Test
  void aMapIsInOrderAndItsFrequenciesAtOtherContactsAreNot() {
    int[] elsewhere = {7, 0, 14, 3, 11, 16, 5, 9, 1, 12, 17, 2, 15, 4, 10, 8, 6, 13};
    SimulatedGrid ordered = grid(125, "R", "R", "R");
    SimulatedGrid scattered = grid(125, "R", "R", "R");
    each(ordered, c -> ordered.addEvoked(c, 0.04, tunedTo(rising(c), 5)));
    each(scattered, c -> scattered.addEvoked(elsewhere[c], 0.04, tunedTo(rising(c), 5)));

    Results results = TONOTOPY.run(ordered.recording());

    assertThat(results.table("gradients").number(0, "slope_r")).isGreaterThan(0.97);
    assertThat(Finding.named(TonotopyFindings.GRADIENT, results))
        .filteredOn(Finding::isFound)
        .extracting(Finding::scope)
        .containsExactly("R");
    assertThat(Finding.named(TonotopyFindings.GRADIENT, TONOTOPY.run(scattered.recording())))
        .anyMatch(Finding::isTested)
        .noneMatch(Finding::isFound);
  }

  @Test
  void sixPeopleShareAGradientAndASideAndOneExtremePersonMakesNeither() {
    Results shared = study(person -> true);
    Results extreme = study(person -> person == 0);

    // Of 2^6 ways to flip six signs, two are as extreme.
    assertThat(Finding.named(TonotopyFindings.GRADIENT, shared))
        .filteredOn(row -> row.participant().equals(Finding.GROUP) && row.isFound())
        .singleElement()
        .matches(row -> row.scope().equals("R slope") && row.p() == 2.0 / 64);
    assertThat(Finding.named(TonotopyFindings.HEMISPHERES_DIFFER, shared))
        .singleElement()
        .matches(row -> row.isFound() && row.effect() > 90);
    assertThat(Finding.named(TonotopyFindings.HEMISPHERES_DIFFER, extreme))
        .singleElement()
        .matches(row -> row.isTested() && !row.isFound());
    assertThat(Finding.named(TonotopyFindings.TUNED_SITES, extreme))
        .filteredOn(Finding::isFound)
        .extracting(Finding::participant)
        .containsExactly("group", "sub-0");
  }

  @Test
  void aSweepAndASecondPeakAreMeasuredAndTheSampleShowsTheResponses() {
    SimulatedGrid grid = grid(250, "L");
    for (int step = 8; step < 24; step++) {
      double hz = Math.rint(ToneTrain.frequencyHz(step));
      double size = tunedTo(1600, 12).applyAsDouble(hz);
      grid.addEvoked(0, 0.08 + 0.01 * Tones.octave(hz / 1600), tone -> tone == hz ? size : 0);
    }
    grid.addEvoked(1, 0.05, tunedTo(400, 6));
    grid.addEvoked(1, 0.05, tunedTo(6400, 4));

    Results results = TONOTOPY.run(grid.recording());

    assertThat(sites(results).get(0).tuning().sweepMsPerOct()).isCloseTo(10, within(2.0));
    assertThat(sites(results).get(1).tuning().secondFrequencyHz()).isBetween(5000.0, 8000.0);
    NumericArray z = results.array("sample_signal");
    double startS = (double) z.description().get("start_s");
    List<SampleEvent> sample = TonotopyTables.SAMPLE.rows(results);
    assertThat(sample).filteredOn(event -> event.kind().equals("tone")).hasSizeBetween(22, 38);
    assertThat(sample)
        .filteredOn(event -> event.kind().equals("activation") && event.timeS() < 9.99)
        .hasSizeGreaterThan(20)
        .allMatch(peak -> peak.z() > 1)
        .filteredOn(
            peak ->
                Math.abs(z.get((int) Math.round((peak.timeS() - startS) * 250)) / peak.z() - 1)
                    > 0.2)
        .isEmpty();
  }

  @Test
  void refusesWhatCannotBeMapped() {
    assertThatThrownBy(() -> TONOTOPY.with("signal", "high_gamma").run(grid(125, "L").recording()))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("needs 250 samples a second");
    for (String window : List.of("200-10", "10-400", "0.01-0.2", "early")) {
      assertThatThrownBy(() -> TONOTOPY.with("latency", window)).isInstanceOf(InputException.class);
    }
    assertThatThrownBy(() -> TONOTOPY.with("signal", "beta"))
        .hasMessageContaining("evoked or high_gamma");
  }

  private Results study(IntPredicate hasMap) {
    return TONOTOPY.run(
        IntStream.range(0, 6)
            .mapToObj(
                person -> {
                  SimulatedGrid grid = grid(125, "R", "L");
                  for (int c = 0; c < SimulatedGrid.COLUMNS && hasMap.test(person); c++) {
                    grid.addEvoked(c, 0.04, tunedTo(rising(c), 6));
                  }
                  return new Run("sub-" + person, "tones", grid.recording());
                })
            .toList());
  }

  private static double rising(int contact) {
    return 300 << (contact % SimulatedGrid.COLUMNS);
  }

  private SimulatedGrid grid(double rateHz, String... rows) {
    return new SimulatedGrid(random, rateHz, 150, rows);
  }

  private static void each(SimulatedGrid grid, IntConsumer contact) {
    IntStream.range(0, grid.contactCount()).forEach(contact);
  }

  private static List<Feature> sites(Results results) {
    return TonotopyTables.FEATURES.rows(results);
  }

  private static boolean isFound(String finding, Results results) {
    return Finding.named(finding, results).stream().anyMatch(Finding::isFound);
  }

  private static void assertTuned(
      Results results, int contact, String signal, double hz, double ms) {
    Feature site = sites(results).get(contact);
    assertThat(site.evidence().isTuned()).as(site.site()).isTrue();
    assertThat(site.evidence().signal()).isEqualTo(signal);
    assertThat(Tones.octave(site.tuning().bestFrequencyHz() / hz)).isCloseTo(0, within(0.26));
    assertThat(site.tuning().latencyMs()).isCloseTo(ms, within(4.0));
    assertThat(site.tuning().fitLatencyMs()).isCloseTo(ms, within(4.0));
  }
}
