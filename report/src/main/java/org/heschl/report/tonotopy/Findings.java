package org.heschl.report.tonotopy;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.heschl.analysis.Results;
import org.heschl.analysis.tonotopy.TonotopyFindings;
import org.heschl.analysis.tonotopy.TonotopyTables;
import org.heschl.analysis.tonotopy.TonotopyTables.Lateralization;
import org.heschl.analysis.tonotopy.TonotopyTables.Overview;
import org.heschl.analysis.tonotopy.TonotopyTables.SiteKind;
import org.heschl.analysis.tonotopy.TonotopyTables.StudySummary;
import org.heschl.pipeline.Finding;
import org.heschl.recording.Words;
import org.heschl.report.Prose;

/** The opening sentences of a tonotopy report, from its findings and summary. */
final class Findings {
  private final Results results;
  private final List<Overview> overviews;
  private final StudySummary summary;

  /** The group's claim to a response, and then each participant's. */
  private final List<Finding> responses;

  private final Finding response;
  private final String sites;

  Findings(Results results) {
    this.results = results;
    this.overviews = TonotopyTables.OVERVIEW.rows(results);
    this.summary = TonotopyTables.SUMMARY.rows(results).get(0);
    this.responses = Finding.named(TonotopyFindings.RESPONSIVE_SITES, results);
    this.response = responses.get(0);
    List<SiteKind> kinds = overviews.stream().map(Overview::sites).distinct().toList();
    this.sites =
        kinds.size() > 1
            ? "sites"
            : kinds.contains(SiteKind.SOURCES) ? "cortical sources" : "channels";
  }

  /** Whether there were enough shifts for any site to be significant. */
  boolean isTested() {
    return response.isTested();
  }

  List<String> sentences() {
    List<String> sentences = new ArrayList<>();
    if (isTested() ? response.isFound() : summary.nPassing() > 0) {
      sentences.add(mainResult());
      sentences.add(
          "Their median latency was %s ms, bandwidth %s octaves and best modulation rate %s Hz. %s"
              .formatted(
                  Prose.number(summary.latencyMs()),
                  Prose.number(summary.bandwidthOct()),
                  Prose.number(summary.modulationRateHz()),
                  data()));
      Finding.named(TonotopyFindings.GRADIENT, results)
          .forEach(row -> sentences.add(gradients(row)));
      TonotopyTables.LATERALIZATION.rows(results).stream()
          .filter(test -> test.nParticipants() > 0)
          .forEach(test -> sentences.add(hemispheres(test)));
    } else {
      sentences.addAll(List.of(nothing(), data()));
    }
    sentences.add(
        "Caution: the published rule calls about 35%% of pure-noise sites responsive; here it calls %s. %s"
            .formatted(
                Prose.percent(summary.responsivePercent() / 100),
                isTested()
                    ? "The figures show only the sites that also pass a test against chance, unless Test is switched."
                    : "Run with --shifts 99 for a test that allows for chance."));
    sentences.add(
        "Caution: an M50 can be the filter's echo. A lone deflection near 100 ms rings, and rectifying makes the ring a peak near 46 ms, about a fifth as tall.");
    return sentences;
  }

  private String mainResult() {
    String low = Prose.number(summary.frequencyLowHz());
    String high = Prose.number(summary.frequencyHighHz());
    return "%s of %s %s (%s) %s, with best frequencies %s%s\u00a0Hz."
        .formatted(
            summary.nPassing(),
            summary.nSites(),
            sites,
            Prose.percent(response.effect() / 100),
            isTested()
                ? "responded to the tones"
                : "met the published rule for a response, untested against chance",
            summary.nPassing() >= 20 ? "mostly " : "",
            low.equals(high) ? "at " + low : "from " + low + " to " + high);
  }

  private String nothing() {
    return summary.nPassing() == 0
        ? "Nothing was found: none of %s %s %s."
            .formatted(
                summary.nSites(),
                sites,
                isTested() ? "responded significantly to the tones" : "met the rule for a response")
        : "Nothing was found: the strongest response was no greater than with shifted tones (%s), and the %s of %s marked significant may be chance."
            .formatted(Prose.p(response.p()), Prose.percent(response.effect() / 100), sites);
  }

  private String data() {
    String amount =
        "In all, the data are %s, heard in %s minutes by %s."
            .formatted(
                Words.count(overviews.stream().mapToInt(Overview::nTones).sum(), "tone"),
                Prose.number(overviews.stream().mapToDouble(Overview::durationS).sum() / 60),
                Words.count(overviews.size(), "participant"));
    if (!isTested()) {
      return amount;
    }
    String who =
        ofThem(responses.stream().skip(1).filter(Finding::isFound).count(), overviews.size());
    return amount
        + " Allowing for the number of sites, "
        + (overviews.size() == 1
            ? "the strongest response has " + Prose.p(response.p()) + "."
            : who + " had a significant response (combined " + Prose.p(response.p()) + ").");
  }

  private String gradients(Finding angle) {
    if (summary.nGradients() == 0) {
      return "No hemisphere had a map in which a gradient could be measured.";
    }
    int angled = Objects.requireNonNull(angle.n());
    String direction =
        angled == 0
            ? ""
            : " ran more across Heschl's gyrus than along it in %s (median %s°), and"
                .formatted(ofThem(summary.nAcross(), angled), Prose.number(angle.effect()));
    return "A gradient was measured in %s. It%s reversed in %s. Gradients are described, not tested."
        .formatted(
            Words.count(summary.nGradients(), "hemisphere"),
            direction,
            ofThem(summary.nReversing(), summary.nGradients()));
  }

  private String hemispheres(Lateralization test) {
    Finding claim = Finding.named(TonotopyFindings.HEMISPHERES_DIFFER, results).get(0);
    String size =
        claim.effect() == 0
            ? "By the published rule, equal shares of both hemispheres responded"
            : "By the published rule, the responsive share was %s percentage points higher on the %s"
                .formatted(
                    Prose.number(Math.abs(claim.effect())), claim.effect() > 0 ? "right" : "left");
    return claim.isTested()
        ? "%s, which is %ssignificant (t(%s) = %s, %s)."
            .formatted(
                size,
                claim.isFound() ? "" : "not ",
                test.df(),
                Prose.number(test.t()),
                Prose.p(claim.p()))
        : size + "; a test needs two or more participants who differ.";
  }

  private static String ofThem(long some, long all) {
    if (some == 0) {
      return "none";
    }
    return some < all || all == 1 ? some + " of " + all : all == 2 ? "both" : "all " + all;
  }
}
