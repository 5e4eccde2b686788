package org.heschl.report.geometry;

import static org.heschl.report.Prose.number;

import java.util.ArrayList;
import java.util.List;
import org.heschl.analysis.Results;
import org.heschl.analysis.geometry.EvidenceTables;
import org.heschl.analysis.geometry.EvidenceTables.Comparison;
import org.heschl.analysis.geometry.EvidenceTables.StateRow;
import org.heschl.analysis.geometry.GeometryOptions;
import org.heschl.analysis.geometry.GeometryTables.ContrastRow;
import org.heschl.analysis.geometry.GeometryTables.GroupDistanceRow;
import org.heschl.pipeline.Finding;
import org.heschl.recording.Words;
import org.heschl.report.Prose;

/** The opening sentences on two groups, two states and two recordings. */
record Differences(Results results) {
  List<String> sentences() {
    List<String> sentences = new ArrayList<>();
    add(EvidenceTables.OF_GROUPS, "groups", sentences);
    boolean named = results.provenance().get(GeometryOptions.PAIRED).isPresent();
    add(EvidenceTables.OF_STATES, named ? "states" : "inputs", sentences);
    Finding.named("recordings_differ", results).forEach(claim -> sentences.add(recordings(claim)));
    return sentences;
  }

  private void add(Comparison tables, String kind, List<String> sentences) {
    List<Finding> claims = Finding.named(tables.finding(), results);
    if (claims.isEmpty()) {
      return;
    }
    List<ContrastRow> rows = tables.tests().rows(results);
    List<String> levels =
        tables.distances().rows(results).stream().map(GroupDistanceRow::level).distinct().toList();
    String both = kind.equals("inputs") ? "two inputs" : kind + " " + Prose.and(levels);
    Finding first = claims.get(0);
    String verdict =
        !first.isTested()
            ? "No claim is made about the %s: %s.".formatted(both, first.reason())
            : claims.stream().anyMatch(Finding::isFound)
                ? "Over %s people, the %s differ %s.".formatted(first.n(), both, passed(rows))
                : "Over %s people, the %s do not differ significantly.".formatted(first.n(), both);
    List<String> effects =
        claims.stream()
            .filter(claim -> claim.equals(first) || claim.isFound() || !first.isTested())
            .map(claim -> effect(claim, first.isTested()))
            .toList();
    sentences.add(
        "%s Their distances correlate at r = %s. Effects, %s against %s: %s."
            .formatted(
                verdict,
                number(of("r", rows).get(0).value()),
                levels.get(0),
                levels.get(1),
                String.join("; ", effects)));
  }

  private static List<ContrastRow> of(String statistic, List<ContrastRow> rows) {
    return rows.stream().filter(row -> row.statistic().equals(statistic)).toList();
  }

  private static String passed(List<ContrastRow> all) {
    List<ContrastRow> rows = all.stream().filter(row -> row.pCorrected() <= Finding.ALPHA).toList();
    List<String> parts = new ArrayList<>();
    of("connectivity", rows)
        .forEach(row -> parts.add("in connectivity (most in that of " + row.nodeA() + ")"));
    if (!of("shift", rows).isEmpty()) {
      parts.add(
          "in the place of "
              + Words.list(of("shift", rows).stream().map(ContrastRow::nodeA).toList()));
    }
    if (!of("difference", rows).isEmpty()) {
      parts.add(
          "in %s of %s distances"
              .formatted(of("difference", rows).size(), of("difference", all).size()));
    }
    of("scale", rows).forEach(row -> parts.add("in scale"));
    of("subset_scale", rows).forEach(row -> parts.add("in the subset's scale"));
    return Prose.and(parts)
        + (parts.size() == 1 ? ", but in no place, distance or scale of the embedding" : "");
  }

  private static String effect(Finding claim, boolean withEvidence) {
    String name =
        switch (claim.scope()) {
          case "scale" -> "log ratio of scales";
          case "subset_scale" -> "log ratio of the subset's scales, less that of all";
          default -> claim.unit();
        };
    return name
        + ", "
        + number(claim.effect())
        + (withEvidence ? " (" + Prose.evidence(claim) + ")" : "");
  }

  private String recordings(Finding claim) {
    List<StateRow> sides = EvidenceTables.STATE_DATA.rows(results);
    String means =
        "Mean connectivity is %s in %s and %s in %s."
            .formatted(
                number(sides.get(0).meanConnectivity()),
                sides.get(0).level(),
                number(sides.get(1).meanConnectivity()),
                sides.get(1).level());
    String test =
        claim.isTested()
            ? "Over this person's %s segments, the two recordings %s more than connectivity wanders within them (root mean square %s, %s)."
                .formatted(
                    claim.n(),
                    claim.isFound() ? "differ" : "do not differ significantly",
                    number(claim.effect()),
                    Prose.p(claim.p()))
            : "The two recordings were not tested: " + claim.reason() + ".";
    return means + " " + test + " Two blocks cannot tell state from time.";
  }
}
