package org.heschl.analysis.intersubject;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.heschl.Heschl;
import org.heschl.Run;
import org.heschl.analysis.intersubject.simulation.SimulatedAudience;
import org.heschl.analysis.intersubject.simulation.SimulatedAudience.Design;
import org.heschl.analysis.intersubject.simulation.SimulatedBackground;
import org.heschl.parallel.Workers;
import org.heschl.recording.Table;
import org.heschl.stats.Ranks;
import org.junit.jupiter.api.Test;

class PlantedAnswersTest {
  /** As long as the published recordings, with fewer people and electrodes. */
  private static final Design DESIGN = new Design(2, 24, 400, 190, SimulatedBackground.BURSTS);

  private final Map<String, String> roles = new HashMap<>();

  private Map<String, Table> analyse(boolean planted, long seed) {
    SimulatedAudience audience = new SimulatedAudience(DESIGN, planted, seed);

    List<Run> runs = new ArrayList<>();
    Table.Builder rows = Table.builder(SimulatedAudience.TRUTH_COLUMNS);
    for (int p = 0; p < DESIGN.participants(); p++) {
      audience.addTruth(p, "sub-" + p, rows);
      runs.add(new Run("sub-" + p, "music", audience.record(p, "music", true, Workers.ONE)));
      runs.add(new Run("sub-" + p, "rest", audience.record(p, "rest", false, Workers.ONE)));
    }
    Table truth = rows.build();
    for (int row = 0; row < truth.rowCount(); row++) {
      roles.put(
          truth.text(row, "participant") + truth.text(row, "channel"), truth.text(row, "role"));
    }
    return Heschl.analysis("intersubject").run(runs).tables();
  }

  /** For each row, the roles of its two electrodes: "first_patch>second_patch". */
  private List<String> ends(Table table, String first, String second) {
    String other = table.has("participant_b") ? "participant_b" : "participant";
    return IntStream.range(0, table.rowCount())
        .mapToObj(
            row ->
                roles.get(table.text(row, "participant") + table.text(row, first))
                    + ">"
                    + roles.get(table.text(row, other) + table.text(row, second)))
        .toList();
  }

  private long count(int participant, String role) {
    return roles.entrySet().stream()
        .filter(
            entry ->
                entry.getKey().startsWith("sub-" + participant) && entry.getValue().equals(role))
        .count();
  }

  /**
   * One study's lags scatter by about 7 and 0.7 ms, so the narrow ranges are for the mean of six.
   */
  @Test
  void findsAllThatWasPlantedAndNothingElse() {
    List<Lags> found = LongStream.rangeClosed(1, 6).mapToObj(this::checkStudy).toList();
    assertThat(found.stream().mapToDouble(Lags::alphaMs).average().orElseThrow())
        .isBetween(266.0, 286.0);
    assertThat(found.stream().mapToDouble(Lags::flowMs).average().orElseThrow())
        .isBetween(199.0, 200.0);
  }

  private record Lags(double alphaMs, double flowMs) {}

  private Lags checkStudy(long seed) {
    Map<String, Table> tables = analyse(true, seed);

    Table isc = tables.get("isc");
    List<String> pairs = ends(isc, "channel", "channel_b");
    for (int row = 0; row < isc.rowCount(); row++) {
      boolean shared =
          isc.text(row, "condition").equals("task") && pairs.get(row).matches("(\\w+_patch)>\\1");
      assertThat(isc.text(row, "significant")).as(pairs.get(row)).isEqualTo(shared ? "1" : "0");
    }

    Table flow = tables.get("flow").where("significant", "1");
    assertThat(flow.texts("condition")).containsOnly("task");
    assertThat(ends(flow, "source", "target"))
        .allMatch(link -> link.matches("\\w+_patch>\\w+_patch"));
    Table arrows = flow.where("directed", "1");
    long planted =
        count(0, "first_patch") * count(1, "second_patch")
            + count(1, "first_patch") * count(0, "second_patch");
    assertThat(ends(arrows, "source", "target"))
        .hasSize((int) planted)
        .containsOnly("first_patch>second_patch");
    assertThat(Ranks.median(arrows.numbers("lag_ms"))).isBetween(197.0, 203.0);

    Table found = tables.get("findings").where("verdict", "found");
    assertThat(found.texts("finding"))
        .containsExactly(
            "correlated_pairs",
            "correlated_pairs",
            "band_leads",
            "links_between_brains",
            "directed_flow",
            "within_links",
            "within_links");
    assertThat(found.where("finding", "directed_flow").number(0, "effect")).isBetween(192.0, 208.0);
    assertThat(tables.get("findings").where("finding", "shared_response").texts("reason"))
        .allMatch(reason -> reason.startsWith("too few people"));

    Table coupling = tables.get("coupling");
    assertThat(coupling.texts("source")).containsExactly("gamma", "alpha");
    assertThat(coupling.texts("directed")).containsExactly("1", "0");
    assertThat(coupling.number(0, "lag_ms")).isBetween(266.0, 294.0);

    List<String> within = ends(tables.get("within").where("significant", "1"), "source", "target");
    assertThat(within).filteredOn("within_source>within_target"::equals).hasSize(2);
    assertThat(ends(tables.get("within").where("beyond_sound", "1"), "source", "target"))
        .containsExactly("within_source>within_target", "within_source>within_target");
    // Before that second test, a common drive and the way back may pass too.
    assertThat(within)
        .allMatch(link -> link.matches("within_\\w+>within_\\w+|\\w+_patch>\\w+_patch"));
    return new Lags(coupling.number(0, "lag_ms"), Ranks.median(arrows.numbers("lag_ms")));
  }

  @Test
  void withNothingPlantedNothingIsSignificant() {
    Map<String, Table> tables = analyse(false, 7);
    assertThat(tables.get("within").texts("significant")).containsOnly("0");
    assertThat(tables.get("isc").texts("significant")).containsOnly("0");
    assertThat(tables.get("flow_summary").texts("n_significant")).containsExactly("0", "0");
    assertThat(tables.get("coupling").rowCount()).isZero();
    assertThat(tables.get("findings").texts("verdict")).doesNotContain("found");
    assertThat(tables.get("findings").where("verdict", "not_found").rowCount()).isEqualTo(6);
  }
}
