package org.heschl.report.geometry;

import static org.heschl.report.Prose.number;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.heschl.analysis.Results;
import org.heschl.analysis.geometry.GeometryTables;
import org.heschl.analysis.geometry.GeometryTables.AgreementRow;
import org.heschl.analysis.geometry.GeometryTables.CoverageRow;
import org.heschl.analysis.geometry.GeometryTables.NodeRow;
import org.heschl.analysis.geometry.GeometryTables.OverviewRow;
import org.heschl.analysis.geometry.GeometryTables.SiteRow;
import org.heschl.analysis.geometry.GeometryTables.StabilityRow;
import org.heschl.analysis.geometry.GeometryTables.Status;
import org.heschl.analysis.geometry.GeometryTables.SummaryRow;
import org.heschl.analysis.geometry.GeometryTables.SwapRow;
import org.heschl.pipeline.Finding;
import org.heschl.pipeline.TableType;
import org.heschl.recording.Table;
import org.heschl.recording.Words;
import org.heschl.report.Prose;

/** The opening sentences of a geometry report. */
final class Findings {
  private final Results results;
  private final List<String> sentences = new ArrayList<>();

  /** The embedding that the report opens with: the group's, which comes last, if there is one. */
  private final SummaryRow summary;

  private final OverviewRow overview;
  private final Finding structure;
  private final List<StabilityRow> stability;

  Findings(Results results) {
    this.results = results;
    summary = last(GeometryTables.SUMMARY);
    overview = last(GeometryTables.OVERVIEW);
    structure =
        claim("structure")
            .orElseThrow(() -> new IllegalArgumentException("findings lacks the row structure"));
    stability = rows(GeometryTables.STABILITY);
  }

  OverviewRow overview() {
    return overview;
  }

  private <R extends Record> List<R> rows(TableType<R> type) {
    return type.rows(results);
  }

  private <R extends Record> R last(TableType<R> type) {
    return rows(type).stream()
        .reduce((a, b) -> b)
        .orElseThrow(() -> new IllegalArgumentException(type.name() + " has no rows"));
  }

  private Optional<Finding> claim(String name) {
    return Finding.named(name, results).stream().findFirst();
  }

  List<String> sentences() {
    opening();
    data();
    certainty();
    claim("region_nearer").ifPresent(this::swap);
    sentences.addAll(new Differences(results).sentences());
    claim("anatomy_explains").ifPresent(this::anatomy);
    responses(Finding.named("responsive_sites", results));
    claim("variants_agree").ifPresent(this::sensitivity);
    List<Finding> inputs = Finding.named("inputs_agree", results);
    int kinds = Math.min(inputs.size(), rows(GeometryTables.COMPARISON).size());
    comparison(inputs.subList(0, kinds));
    bands(inputs.subList(kinds, inputs.size()));
    claim("coverage_suffices").ifPresent(this::coverage);
    return sentences;
  }

  /** Such as "odd and even segments (r = 0.8 over pairs, ...)". */
  private String halves(String evidence) {
    String units = structure.participant().equals(Finding.GROUP) ? "participants" : "segments";
    return "odd and even %s (r = %s over pairs, %s)"
        .formatted(units, number(structure.effect()), evidence);
  }

  private void opening() {
    if (structure.isTested() && !structure.isFound()) {
      sentences.add(
          "Nothing was found: connectivity does not agree reliably between "
              + halves(Prose.evidence(structure))
              + ".");
      sentences.add("The hubs and clusters below may be no more than noise would give.");
      return;
    }
    String who = summary.participant();
    NodeRow node =
        rows(GeometryTables.NODES).stream()
            .filter(row -> row.participant().equals(who) && row.hubRank() == 1)
            .findFirst()
            .orElseThrow(() -> new IllegalArgumentException("nodes has no hub"));
    Optional<Finding> hub = claim("hub");
    String sites = "sites of " + (who.equals(Table.MISSING) ? "this recording" : who);
    sentences.add(
        "The %s %s lie in %s, where their tree is cut most %s into %s clusters; the %s is “%s”."
            .formatted(
                summary.nNodes(),
                who.equals(Finding.GROUP)
                    ? "regions"
                    : rows(GeometryTables.SITES).isEmpty() ? "nodes" : sites,
                Words.count(summary.nDimensions(), "dimension"),
                stability.isEmpty() ? "clearly" : "stably",
                overview.nClusters(),
                hub.filter(Finding::isFound).isPresent() ? "main hub" : "most central",
                node.node()));
    if (node.meanConnectivity() < overview.meanConnectivity()) {
      sentences.add(
          "It lies nearest to the centre, but is no global hub: its mean connectivity, %s, is below the average of %s."
              .formatted(number(node.meanConnectivity()), number(overview.meanConnectivity())));
    } else {
      hub.ifPresent(this::hub);
    }
  }

  private void hub(Finding hub) {
    sentences.add(
        hub.isTested()
            ? "Over %s people its connectivity lies %s above the average (%s)%s."
                .formatted(
                    hub.n(),
                    number(hub.effect()),
                    Prose.evidence(hub),
                    hub.isFound() ? "" : ", which does not show it to be a hub")
            : "Whether it is a hub was not tested: " + hub.reason() + ".");
  }

  private void data() {
    List<String> clauses = new ArrayList<>();
    List<CoverageRow> coverage = rows(GeometryTables.COVERAGE);
    if (!coverage.isEmpty()) {
      String people = Words.count(coverage.get(0).ofParticipants(), "participant");
      clauses.add(
          "The group pools %s, who cover %s of %s regions well enough to embed."
              .formatted(people, summary.nNodes(), coverage.size()));
    }
    List<SiteRow> sites = rows(GeometryTables.SITES);
    if (!sites.isEmpty()) {
      double seconds = overview.restS();
      clauses.add(
          "Cleaning left %s of %s sites, and %s of rest%s."
              .formatted(
                  sites.stream().filter(site -> site.status() == Status.KEPT).count(),
                  sites.size(),
                  seconds < 120 ? number(seconds) + " s" : number(seconds / 60) + " min",
                  coverage.isEmpty() && !overview.participant().equals(Table.MISSING)
                      ? " in " + overview.participant()
                      : " in all"));
    }
    addTogether(clauses);
  }

  private void certainty() {
    List<String> clauses = new ArrayList<>();
    if (structure.isFound()) {
      clauses.add("Connectivity agrees between " + halves(Prose.evidence(structure)) + ".");
      claim("specific_structure").map(Findings::specific).ifPresent(clauses::add);
    } else if (!structure.isTested() && Double.isFinite(structure.effect())) {
      String overPairs = Prose.p(last(GeometryTables.RELIABILITY).p());
      clauses.add(
          "Connectivity correlates between %s, but %s."
              .formatted(halves(overPairs + " if pairs were independent"), structure.reason()));
    }
    int cut = overview.nClusters();
    for (StabilityRow best :
        stability.stream().filter(row -> row.nClusters() == cut).limit(1).toList()) {
      List<String> others =
          stability.stream()
              .filter(
                  row -> row.nClusters() != cut && row.fowlkesMallows() == best.fowlkesMallows())
              .map(row -> Integer.toString(row.nClusters()))
              .distinct()
              .toList();
      clauses.add(
          "When participants are resampled, distances correlate with these at a mean r of %s, and the stability of %s clusters is %s (1 at most%s). Noise too scores above 0 on both, since the draws share participants."
              .formatted(
                  number(summary.bootstrapR()),
                  cut,
                  number(best.fowlkesMallows()),
                  others.isEmpty() ? "" : "; cuts into " + Prose.and(others) + " are as stable"));
    }
    if (stability.isEmpty() && !structure.isTested()) {
      clauses.add(
          "How sure this is cannot be told from one matrix or one segment: noise too has hubs and clusters.");
    }
    addTogether(clauses);
  }

  private void addTogether(List<String> clauses) {
    if (!clauses.isEmpty()) {
      sentences.add(String.join(" ", clauses));
    }
  }

  private static String specific(Finding claim) {
    boolean placed = claim.scope().endsWith("distance");
    String causes =
        "the nodes' overall strengths" + (placed ? " and their distances in the head" : "");
    if (!claim.isTested()) {
      return "Whether it holds more than " + causes + " was not tested: " + claim.reason() + ".";
    }
    String evidence = "(r = %s, %s)".formatted(number(claim.effect()), Prose.evidence(claim));
    return claim.isFound()
        ? "It also agrees beyond %s %s%s."
            .formatted(
                causes,
                evidence,
                placed ? "" : "; without positions, nearness in the head is not ruled out")
        : "But too little agrees beyond %s %s to show a network.".formatted(causes, evidence);
  }

  private void swap(Finding claim) {
    SwapRow swap = last(GeometryTables.SWAP);
    sentences.add(
        "%s lies %snearer than %s to %s (%s less %s: %s, %s)%s."
            .formatted(
                claim.effect() < 0 ? swap.nodeA() : swap.nodeB(),
                claim.isTested() && !claim.isFound() ? "not significantly " : "",
                claim.effect() < 0 ? swap.nodeB() : swap.nodeA(),
                swap.targets().replace(",", ", "),
                swap.nodeA(),
                swap.nodeB(),
                number(claim.effect()),
                Prose.evidence(claim),
                claim.isTested() ? "" : ": " + claim.reason()));
  }

  private void anatomy(Finding claim) {
    double mean = claim.effect();
    sentences.add(
        "Distance in the head explains %s of the variance of distance in the embedding (mean adjusted r² = %s, %s)%s."
            .formatted(
                mean < 0.005 ? "none" : Prose.percent(mean),
                number(mean),
                Prose.evidence(claim),
                claim.isTested() && !claim.isFound() ? ", which chance could give" : ""));
  }

  private void responses(List<Finding> claims) {
    if (!claims.isEmpty()) {
      Function<String, Long> count =
          window ->
              (long)
                  claims.stream()
                      .filter(claim -> claim.isFound() && claim.scope().equals(window))
                      .mapToDouble(Finding::effect)
                      .sum();
      sentences.add(
          "Of %s sites tested, %s respond to sound early and %s late (FDR 0.05)."
              .formatted(
                  rows(GeometryTables.RESPONSES).size(),
                  count.apply("early"),
                  count.apply("late")));
    }
  }

  private void sensitivity(Finding claim) {
    var r =
        rows(GeometryTables.SENSITIVITY).stream()
            .mapToDouble(AgreementRow::r)
            .filter(Double::isFinite)
            .summaryStatistics();
    sentences.add(
        "Between variants of the analysis, distances correlate at r = %s to %s (median %s)."
            .formatted(number(r.getMin()), number(r.getMax()), number(claim.effect())));
  }

  private void bands(List<Finding> bands) {
    if (!bands.isEmpty()) {
      List<String> found = bands.stream().filter(Finding::isFound).map(Finding::scope).toList();
      sentences.add(
          "Of %s bands and measures, the second input agrees with %s."
              .formatted(bands.size(), found.isEmpty() ? "none" : Prose.and(found)));
    }
  }

  private void coverage(Finding claim) {
    sentences.add(
        "Embedded on each person's shared nodes alone, the second input keeps its distances at a median r of %s (%s; a description)."
            .formatted(
                number(claim.effect()),
                Words.count(Objects.requireNonNullElse(claim.n(), 0), "participant")));
  }

  private void comparison(List<Finding> kinds) {
    if (!kinds.isEmpty()) {
      String whole =
          kinds.size() == 1
              ? ""
              : ", and at r = %s when it is embedded with all its %s nodes (%s)"
                  .formatted(
                      number(kinds.get(1).effect()),
                      kinds.get(1).n(),
                      Prose.evidence(kinds.get(1)));
      sentences.add(
          "On the %s nodes that both have, the second input's distances correlate with these at r = %s (%s)%s.%s"
              .formatted(
                  kinds.get(0).n(),
                  number(kinds.get(0).effect()),
                  Prose.evidence(kinds.get(0)),
                  whole,
                  kinds.get(0).isTested() && kinds.stream().noneMatch(Finding::isFound)
                      ? " Unrelated inputs could agree as well."
                      : ""));
    }
  }
}
