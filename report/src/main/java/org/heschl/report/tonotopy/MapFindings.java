package org.heschl.report.tonotopy;

import java.util.ArrayList;
import java.util.List;
import org.heschl.analysis.Results;
import org.heschl.analysis.tonotopy.TonotopyFindings;
import org.heschl.analysis.tonotopy.TonotopyTables;
import org.heschl.analysis.tonotopy.TonotopyTables.StudySummary;
import org.heschl.pipeline.Finding;
import org.heschl.recording.Table;
import org.heschl.recording.Words;
import org.heschl.report.Prose;

/** The opening sentences on gradients and on the two hemispheres. */
record MapFindings(Results results, StudySummary summary) {
  List<String> gradients() {
    List<Finding> rows = Finding.named(TonotopyFindings.GRADIENT, results);
    List<Finding> people = rows.stream().filter(MapFindings::isOfPeople).toList();
    List<Finding> single = rows.stream().filter(row -> !isOfPeople(row) && row.isTested()).toList();
    List<String> parts = new ArrayList<>();
    if (!single.isEmpty()) {
      parts.add(ofHemispheres(single));
    }
    if (people.stream().anyMatch(Finding::isTested)) {
      parts.add(ofPeople(people));
    } else if (people.stream().anyMatch(row -> row.n() != null)) {
      parts.add(
          "There are too few people with a map to test whether they share a gradient, which takes 6.");
    } else if (single.isEmpty()) {
      rows.stream()
          .findFirst()
          .ifPresent(row -> parts.add("No gradient was tested: " + row.reason() + "."));
    }
    if (summary.nGradients() > 0) {
      parts.add(described());
    }
    return parts.isEmpty() ? List.of() : List.of(String.join(" ", parts));
  }

  private static boolean isOfPeople(Finding row) {
    return row.participant().equals(Finding.GROUP);
  }

  private static String ofHemispheres(List<Finding> tested) {
    List<Finding> found = tested.stream().filter(Finding::isFound).toList();
    if (found.isEmpty()) {
      return "Best frequencies lay in no more order than chance gives, in %s tested."
          .formatted(Words.count(tested.size(), "hemisphere"));
    }
    Finding first = found.get(0);
    return "Best frequencies lay in order in %s of %s tested (%s%s: r² = %s, %s)."
        .formatted(
            found.size(),
            Words.count(tested.size(), "hemisphere"),
            first.participant().equals(Table.MISSING) ? "" : first.participant() + " ",
            first.scope(),
            Prose.number(first.effect()),
            Prose.p(first.test().pCorrected()));
  }

  private static String ofPeople(List<Finding> rows) {
    List<String> shapes =
        rows.stream()
            .filter(Finding::isFound)
            .map(
                row ->
                    "%s on the %s (r = %s, %s)"
                        .formatted(
                            shape(row),
                            row.scope().startsWith("L") ? "left" : "right",
                            Prose.number(row.effect()),
                            Prose.evidence(row)))
            .toList();
    return shapes.isEmpty()
        ? "People shared no clear gradient from back to front."
        : "Across people, from back to front, best frequency " + Prose.and(shapes) + ".";
  }

  private static String shape(Finding row) {
    if (row.scope().endsWith(TonotopyFindings.MIRROR)) {
      return row.effect() > 0 ? "ran high, low, high" : "ran low, high, low";
    }
    return row.effect() > 0 ? "rose" : "fell";
  }

  private String described() {
    long angled =
        TonotopyTables.HEMISPHERES.rows(results).stream()
            .filter(map -> Double.isFinite(map.gradientAngleDeg()))
            .count();
    return "Without a test: of %s with a map, it%s reversed in %s."
        .formatted(
            Words.count(summary.nGradients(), "hemisphere"),
            angled == 0
                ? ""
                : " ran more across Heschl's gyrus than along it in %s, and"
                    .formatted(ofThem(summary.nAcross(), summary.nGradients())),
            ofThem(summary.nReversing(), summary.nGradients()));
  }

  List<String> hemispheres() {
    return Finding.named(TonotopyFindings.HEMISPHERES_DIFFER, results).stream()
        .filter(claim -> Double.isFinite(claim.effect()))
        .map(MapFindings::ofSides)
        .toList();
  }

  private static String ofSides(Finding claim) {
    String size =
        claim.effect() == 0
            ? "Equal shares of both hemispheres responded"
            : "The share of sites that responded was %s percentage points higher on the %s"
                .formatted(
                    Prose.number(Math.abs(claim.effect())), claim.effect() > 0 ? "right" : "left");
    return claim.isTested()
        ? "%s, which is %ssignificant (right less left: %s)."
            .formatted(size, claim.isFound() ? "" : "not ", Prose.evidence(claim))
        : size + "; there are too few people to test that.";
  }

  static String ofThem(long some, long all) {
    if (some == 0) {
      return "none";
    }
    return some < all || all == 1 ? some + " of " + all : all == 2 ? "both" : "all " + all;
  }
}
