package org.heschl.report.networks;

import static org.heschl.analysis.networks.NetworkFindings.NETWORK_BEATS_ELECTRODE;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.heschl.analysis.Results;
import org.heschl.analysis.networks.Advantage;
import org.heschl.analysis.networks.NetworkFindings;
import org.heschl.analysis.networks.NetworkTables;
import org.heschl.analysis.networks.NetworkTables.ContestRow;
import org.heschl.analysis.networks.NetworkTables.ContrastRow;
import org.heschl.pipeline.Finding;
import org.heschl.recording.Words;
import org.heschl.report.Prose;

/** What the report says of networks against single electrodes. */
record NetworkSentences(Results results, int people) {
  private record Claim(Finding finding, ContestRow contest) {}

  List<String> all() {
    List<ContrastRow> rows = NetworkTables.CONTRASTS.rows(results);
    if (rows.isEmpty()) {
      return List.of("Run the analysis again to test whether a network beats a single electrode.");
    }
    List<Finding> findings = Finding.named(NETWORK_BEATS_ELECTRODE, results);
    // The participants' rows come first, in the order of the contrasts.
    List<Claim> claims =
        IntStream.range(0, rows.size())
            .mapToObj(c -> new Claim(findings.get(c), rows.get(c).contest()))
            .toList();
    List<Claim> found = where(claims, Finding::isFound);
    List<Claim> tested = where(claims, Finding::isTested);
    List<Claim> spread = where(claims, f -> f.reason().equals(NetworkFindings.ONE_SOURCE));
    List<String> sentences = new ArrayList<>();
    if (!found.isEmpty()) {
      sentences.add(beaten(found));
    } else if (!tested.isEmpty()) {
      sentences.add(unbeaten(tested));
    }
    if (!spread.isEmpty()) {
      sentences.add(
          "In %s several electrodes decoded better than one, but that shows no network: %s."
              .formatted(places(spread), NetworkFindings.ONE_SOURCE));
    }
    if (!tested.isEmpty()) {
      sentences.add(overPeople(findings.subList(rows.size(), findings.size())));
      sentences.addAll(advantages());
    }
    return sentences;
  }

  /** Those that pass a test, the clearest first. */
  private static List<Claim> where(List<Claim> claims, Predicate<Finding> test) {
    return claims.stream()
        .filter(claim -> test.test(claim.finding))
        .sorted(Comparator.comparingDouble(claim -> claim.finding.p()))
        .toList();
  }

  private String beaten(List<Claim> found) {
    Claim best = found.get(0);
    return """
        A network decoded held-out trials better than the best single electrode in %s. %s%s \
        reached d′ = %s, and %s alone %s (%s)."""
        .formatted(
            places(found),
            found.size() > 1 || people > 1 ? "In " + place(best) + ", its " : "Its ",
            Words.count(best.contest.networkSize(), "electrode"),
            Prose.number(best.contest.networkDPrime()),
            best.contest.singleChannel(),
            Prose.number(best.contest.singleDPrime()),
            Prose.p(best.finding.test().pCorrected()));
  }

  private String unbeaten(List<Claim> tested) {
    Claim best = tested.get(0);
    return """
        No network was shown to decode held-out trials better than the best single electrode. In \
        %s, electrode %s alone reached d′ = %s, and all informative electrodes together %s (%s)."""
        .formatted(
            place(best),
            best.contest.singleChannel(),
            Prose.number(best.contest.singleDPrime()),
            Prose.number(best.contest.networkDPrime()),
            Prose.p(best.finding.test().pCorrected()));
  }

  private String place(Claim claim) {
    return claim.finding.scope() + (people > 1 ? " of " + claim.finding.participant() : "");
  }

  private String places(List<Claim> claims) {
    return people > 1
        ? claims.stream().map(c -> c.finding.participant()).distinct().count()
            + " of "
            + people
            + " participants"
        : Words.list(claims.stream().map(this::place).toList());
  }

  /** For each kind of contrast, the ways in which networks were ahead, and those not shown. */
  private List<String> advantages() {
    Map<String, List<String>> found = new LinkedHashMap<>();
    List<String> unshown = new ArrayList<>();
    for (Advantage advantage : Advantage.ALL) {
      for (Finding finding : Finding.named(advantage.finding(), results)) {
        if (finding.isFound()) {
          found
              .computeIfAbsent(finding.scope(), scope -> new ArrayList<>())
              .add(
                  "%s (by %s %s, %s)"
                      .formatted(
                          advantage.words(),
                          Prose.number(finding.effect()),
                          finding.unit(),
                          Prose.p(finding.test().pCorrected()))
                      .replace(" %", "%"));
        } else if (finding.isTested()) {
          unshown.add(advantage.words() + " " + finding.scope());
        }
      }
    }
    List<String> sentences = new ArrayList<>();
    found.forEach(
        (scope, ways) ->
            sentences.add(
                "Compared with single electrodes in the tests %s, networks %s."
                    .formatted(scope, Prose.and(ways))));
    if (!unshown.isEmpty()) {
      sentences.add("It was not shown that they " + String.join(", or ", unshown) + ".");
    }
    return sentences;
  }

  private static String overPeople(List<Finding> group) {
    List<String> each =
        group.stream()
            .filter(Finding::isTested)
            .map(
                f ->
                    (f.isFound() ? "gained " : "were not shown to gain ")
                        + f.scope()
                        + " (by a d′ of "
                        + Prose.number(f.effect())
                        + ", "
                        + Prose.evidence(f)
                        + ")")
            .toList();
    return each.isEmpty()
        ? "There are too few people to compare networks with single electrodes in general: that takes 5 whose conditions differ."
        : "Over people, networks " + Prose.and(each) + ".";
  }
}
