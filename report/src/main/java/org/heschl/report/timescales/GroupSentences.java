package org.heschl.report.timescales;

import static org.heschl.analysis.timescales.TimescaleFindings.CONDITIONS_DIFFER;
import static org.heschl.analysis.timescales.TimescaleFindings.HEMISPHERES_DIFFER;
import static org.heschl.analysis.timescales.TimescaleFindings.HEMISPHERE_PREDICTED;
import static org.heschl.analysis.timescales.TimescaleFindings.REGIONS_DIFFER;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.heschl.analysis.Results;
import org.heschl.analysis.timescales.OverPeople;
import org.heschl.analysis.timescales.TimescaleTables;
import org.heschl.analysis.timescales.TimescaleTables.TestRow;
import org.heschl.anatomy.Hemisphere;
import org.heschl.evidence.PersonEffect;
import org.heschl.pipeline.Finding;
import org.heschl.pipeline.States;
import org.heschl.report.Prose;
import org.heschl.report.ReadsResults;

/** What a timescales report says of people together. */
record GroupSentences(Results results) implements ReadsResults {
  /** So many of a finding's rows are put into words; the table has the rest. */
  private static final int MOST = 4;

  /** The comparison of two states, if one was asked for. */
  List<String> states() {
    if (get(States.PAIRED).isEmpty()) {
      return List.of();
    }
    List<String> names = States.names(get(States.PAIRED).orElseThrow());
    List<Finding> rows = Finding.named(CONDITIONS_DIFFER, results);
    List<String> found =
        clearest(rows)
            .map(
                row ->
                    "%s is %s in %s, by %s (%s)"
                        .formatted(
                            row.scope(),
                            row.effect() > 0 ? "higher" : "lower",
                            names.get(0),
                            Prose.number(Math.abs(row.effect())),
                            Prose.evidence(row)))
            .toList();
    String subject = "Phase consistency in " + Prose.and(names);
    return List.of(
        found.isEmpty()
            ? unfound(subject, rows)
            : "%s differs in %d of %d regions and bands. Most clearly, %s."
                .formatted(
                    subject,
                    rows.stream().filter(Finding::isFound).count(),
                    rows.size(),
                    found.get(0)),
        "What follows is about " + names.get(0) + ", unless it names " + names.get(1) + ".");
  }

  /** The differences between hemispheres and between regions that were found. */
  List<String> found() {
    List<String> sentences = new ArrayList<>();
    clearest(Finding.named(HEMISPHERES_DIFFER, results)).map(this::sides).forEach(sentences::add);
    if (!sentences.isEmpty()) {
      sentences.add(
          "A peak says at which frequency the sound locks the phase, and not that the cortex oscillates: single deflections at different latencies differ in the same way"
              + (results.arrays().containsKey("aep")
                  ? ", so compare the evoked potentials."
                  : "."));
    }
    clearest(Finding.named(REGIONS_DIFFER, results))
        .limit(1)
        .forEach(
            row ->
                sentences.add(
                    "Regions differ within people: for the %s, %s is %s octaves (%s)."
                        .formatted(
                            measure(row),
                            place(row),
                            Prose.number(row.effect()),
                            Prose.evidence(row))));
    return sentences;
  }

  /** What was not found or not tested, and what the paper's own tests give. */
  List<String> others() {
    List<String> sentences = new ArrayList<>();
    List<Finding> sides = Finding.named(HEMISPHERES_DIFFER, results);
    if (sides.stream().noneMatch(Finding::isFound)) {
      sentences.add(unfound("The hemispheres", sides));
    } else {
      List<String> same =
          sides.stream()
              .collect(
                  Collectors.groupingBy(
                      GroupSentences::place, LinkedHashMap::new, Collectors.toList()))
              .entrySet()
              .stream()
              .filter(
                  region ->
                      region.getValue().stream().allMatch(row -> row.isTested() && !row.isFound()))
              .map(Map.Entry::getKey)
              .toList();
      if (!same.isEmpty()) {
        sentences.add(
            "No difference between the hemispheres was found in " + String.join("; ", same) + ".");
      }
    }
    List<Finding> regions = Finding.named(REGIONS_DIFFER, results);
    if (regions.stream().noneMatch(Finding::isFound) && regions.get(0).n() != null) {
      sentences.add(unfound("The regions' peaks", regions));
    }
    Finding predicted = Finding.named(HEMISPHERE_PREDICTED, results).get(0);
    if (predicted.n() != null) {
      sentences.add(
          "The shape of its spectrum names the hemisphere of %s %s in %s, which %s (%s)."
              .formatted(
                  Prose.number(predicted.effect()),
                  predicted.unit(),
                  predicted.scope(),
                  predicted.isFound() ? "is more than chance" : "may be chance",
                  predicted.isTested() ? Prose.p(predicted.p()) : "too few people for a test"));
    }
    published().ifPresent(sentences::add);
    return sentences;
  }

  private static Stream<Finding> clearest(List<Finding> rows) {
    return rows.stream()
        .filter(Finding::isFound)
        .sorted(Comparator.comparingDouble(row -> row.test().pCorrected()))
        .limit(MOST);
  }

  private static String unfound(String subject, List<Finding> rows) {
    Optional<Finding> nearest =
        rows.stream()
            .filter(Finding::isTested)
            .min(Comparator.comparingDouble(row -> row.test().pCorrected()));
    if (nearest.isPresent()) {
      return "%s could not be told apart (smallest corrected %s, of %s)."
          .formatted(
              subject, Prose.p(nearest.get().test().pCorrected()), nearest.get().test().family());
    }
    Finding fullest =
        Collections.max(
            rows, Comparator.comparing(Finding::n, Comparator.nullsFirst(Integer::compare)));
    return "%s could not be compared: %s.%s"
        .formatted(
            subject,
            fullest.reason(),
            fullest.n() == null ? "" : " Each person's values are shown below.");
  }

  private String sides(Finding row) {
    if (row.scope().endsWith(OverPeople.BALANCE)) {
      return "In %s the hemispheres differ: theta/gamma leads delta/beta by %s more on the %s (%s; %d people)."
          .formatted(
              place(row),
              Prose.number(Math.abs(row.effect())),
              row.effect() > 0 ? "left" : "right",
              Prose.evidence(row),
              row.n());
    }
    return "In %s the hemispheres differ: the %s lies near %s Hz on the left and %s Hz on the right, a step of %s octaves (%s; %d people)."
        .formatted(
            place(row),
            measure(row),
            usualHz(row, Hemisphere.LEFT),
            usualHz(row, Hemisphere.RIGHT),
            Prose.number(row.effect()),
            Prose.evidence(row),
            row.n());
  }

  /** The geometric mean of the people's peaks. */
  private String usualHz(Finding row, Hemisphere side) {
    return Prose.number(
        Math.pow(
            2,
            PersonEffect.TABLE.rows(results).stream()
                .filter(e -> e.scope().equals(row.scope()) && e.level().equals(side.toString()))
                .mapToDouble(PersonEffect::value)
                .average()
                .orElseThrow()));
  }

  private Optional<String> published() {
    List<TestRow> tests = TimescaleTables.TESTS.rows(results);
    List<String> parts = new ArrayList<>();
    tests.stream()
        .filter(test -> test.test().startsWith("peak"))
        .min(Comparator.comparingDouble(TestRow::pTwoSided))
        .ifPresent(
            test ->
                parts.add(
                    "the smallest for a peak is %s, in %s"
                        .formatted(Prose.p(test.pTwoSided()), test.roi())));
    for (TestRow test : tests) {
      if (test.test().equals("interaction_participants")) {
        parts.add(
            "theta/gamma dominates %s in %s of %s left hemispheres, and delta/beta in %s of %s right ones (t = %s, %s)"
                .formatted(
                    test.roi(),
                    count("left_theta_gamma"),
                    count("left_total"),
                    count("right_delta_beta"),
                    count("right_total"),
                    Prose.number(test.statistic()),
                    Prose.p(test.pTwoSided())));
      }
    }
    return parts.isEmpty()
        ? Optional.empty()
        : Optional.of(
            "By the paper's tests, which are not corrected, " + String.join("; ", parts) + ".");
  }

  private String count(String measure) {
    return results.table("summary").where("measure", measure).text(0, "value");
  }

  /** A scope is a place and a measure, as in "AAC peak1". */
  private static String place(Finding row) {
    return row.scope().substring(0, Math.max(0, row.scope().lastIndexOf(' ')));
  }

  private static String measure(Finding row) {
    return row.scope().endsWith("peak1") ? "lower peak" : "higher peak";
  }
}
