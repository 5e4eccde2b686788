package org.heschl.report.tonotopy;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.heschl.analysis.Results;
import org.heschl.analysis.tonotopy.TonotopyFindings;
import org.heschl.analysis.tonotopy.TonotopyTables;
import org.heschl.analysis.tonotopy.TonotopyTables.Overview;
import org.heschl.analysis.tonotopy.TonotopyTables.SiteKind;
import org.heschl.analysis.tonotopy.TonotopyTables.StudySummary;
import org.heschl.pipeline.Finding;
import org.heschl.recording.Words;
import org.heschl.report.Prose;
import org.heschl.signal.strf.Lags;

/** The opening sentences of a tonotopy report, from its findings and summary. */
final class Findings {
  private final Results results;
  private final List<Overview> overviews;
  private final StudySummary summary;

  /** The group's claim to a response, and then each participant's. */
  private final List<Finding> responses;

  /** The same for tuning; none where it was not tested. */
  private final List<Finding> tunings;

  private final Finding response;
  private final String sites;

  Findings(Results results) {
    this.results = results;
    this.overviews = TonotopyTables.OVERVIEW.rows(results);
    this.summary = TonotopyTables.SUMMARY.rows(results).get(0);
    this.responses = Finding.named(TonotopyFindings.RESPONSIVE_SITES, results);
    this.tunings =
        Finding.named(TonotopyFindings.TUNED_SITES, results).stream()
            .filter(Finding::isTested)
            .toList();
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

  boolean isTuningTested() {
    return !tunings.isEmpty();
  }

  List<String> sentences() {
    boolean responds = isTested() ? response.isFound() : summary.nPassing() > 0;
    boolean hasMap = isTuningTested() ? tunings.get(0).isFound() : responds;
    List<String> sentences = new ArrayList<>();
    if (hasMap) {
      sentences.add(mainResult());
      sentences.add(
          "Their median latency was %s ms, bandwidth %s octaves and best modulation rate %s Hz. %s"
              .formatted(
                  Prose.number(summary.latencyMs()),
                  Prose.number(summary.bandwidthOct()),
                  Prose.number(summary.modulationRateHz()),
                  data(tunings.isEmpty() ? responses : tunings)));
      sentences.addAll(new MapFindings(results, summary).gradients());
    } else {
      sentences.addAll(List.of(responds ? untuned() : nothing(), data(responses)));
    }
    if (hasMap || responds) {
      sentences.addAll(new MapFindings(results, summary).hemispheres());
    }
    sentences.add(caution());
    if (overviews.stream().anyMatch(own -> own.sought().window().equals(Lags.M100))) {
      sentences.add(
          "Caution: an M50 can be the filter's echo. A lone deflection near 100 ms rings, and rectifying makes the ring a peak near 46 ms, about a fifth as tall.");
    }
    return sentences;
  }

  private String mainResult() {
    String low = Prose.number(summary.frequencyLowHz());
    String high = Prose.number(summary.frequencyHighHz());
    String claim =
        "%s of %s %s (%s) %s, with best frequencies %s%s\u00a0Hz."
            .formatted(
                summary.nPassing(),
                summary.nSites(),
                sites,
                Prose.percent((double) summary.nPassing() / summary.nSites()),
                isTuningTested()
                    ? (summary.nPassing() == 1 ? "was" : "were") + " tuned to frequency"
                    : isTested()
                        ? "responded to the tones"
                        : "met the published rule for a response, untested against chance",
                summary.nPassing() >= 20 ? "mostly " : "",
                low.equals(high) ? "at " + low : "from " + low + " to " + high);
    if (!isTuningTested()) {
      return claim;
    }
    int inGamma = Objects.requireNonNullElse(summary.nHighGamma(), 0);
    return claim
        + (inGamma > 0 ? " High gamma showed it best at " + inGamma + " of them." : "")
        + (response.isFound()
            ? " In all, " + summary.nResponding() + " responded to the tones."
            : "");
  }

  private String untuned() {
    return "%s of %s %s (%s) responded to the tones, but %s."
        .formatted(
            summary.nResponding(),
            summary.nSites(),
            sites,
            Prose.percent(response.effect() / 100),
            summary.nPassing() == 0
                ? "none was tuned to frequency"
                : "tuning was no greater than with shuffled frequencies (%s), and the %s marked tuned may be chance"
                    .formatted(Prose.p(tunings.get(0).p()), summary.nPassing()));
  }

  private String nothing() {
    return response.effect() == 0
        ? "Nothing was found: none of %s %s %s."
            .formatted(
                summary.nSites(),
                sites,
                isTested() ? "responded significantly to the tones" : "met the rule for a response")
        : "Nothing was found: the strongest response was no greater than with shifted tones (%s), and the %s of %s marked as responding may be chance."
            .formatted(Prose.p(response.p()), Prose.percent(response.effect() / 100), sites);
  }

  /** What a claim rests on, from the group's row and each participant's. */
  private String data(List<Finding> rows) {
    String amount =
        "The data are %s, heard in %s minutes by %s."
            .formatted(
                Words.count(overviews.stream().mapToInt(Overview::nTones).sum(), "tone"),
                Prose.number(overviews.stream().mapToDouble(Overview::durationS).sum() / 60),
                Words.count(overviews.size(), "participant"));
    if (!isTested()) {
      return amount;
    }
    String what =
        rows.get(0).finding().equals(TonotopyFindings.TUNED_SITES) ? "tuning" : "response";
    String p = Prose.p(rows.get(0).p());
    return overviews.size() == 1
        ? "%s Allowing for the number of sites, the strongest %s has %s.".formatted(amount, what, p)
        : "%s Allowing for the number of sites and participants, the %s was significant in %s (least %s)."
            .formatted(
                amount,
                what,
                MapFindings.ofThem(
                    rows.stream().skip(1).filter(Finding::isFound).count(), overviews.size()),
                p);
  }

  private String caution() {
    boolean asPublished =
        overviews.stream().allMatch(own -> own.sought().window().equals(Lags.M100));
    return "Caution: the published rule calls about 35%% of pure-noise sites responsive%s; here it calls %s. %s"
        .formatted(
            asPublished ? "" : ", and most of them over a wide range of latencies",
            Prose.percent(summary.responsivePercent() / 100),
            isTested()
                ? "The figures show only the sites that pass the tests against chance, unless Test is switched."
                : "Run with --shifts 99 for a test that allows for chance.");
  }
}
