package org.heschl.report.responses;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.heschl.analysis.Results;
import org.heschl.analysis.responses.ResponseFindings;
import org.heschl.analysis.responses.ResponseTables;
import org.heschl.analysis.responses.ResponseTables.ContrastRow;
import org.heschl.analysis.responses.ResponseTables.GroupRow;
import org.heschl.analysis.responses.ResponseTables.SiteKey;
import org.heschl.analysis.responses.ResponseTables.SiteRow;
import org.heschl.pipeline.Finding;
import org.heschl.recording.Table;
import org.heschl.recording.Words;
import org.heschl.report.Prose;

/** Puts findings.tsv into words. */
final class Sentences {
  private static final int MOST_NAMED = 5;

  private final Results results;
  private final List<SiteRow> sites;
  private final long people;

  Sentences(Results results) {
    this.results = results;
    this.sites = ResponseTables.SITES.rows(results);
    this.people = sites.stream().map(row -> row.key().participant()).distinct().count();
  }

  List<String> all() {
    List<String> sentences = new ArrayList<>(responses());
    Finding.named(ResponseFindings.CONDITIONS_DIFFER, results).stream()
        .collect(Collectors.groupingBy(Finding::scope, LinkedHashMap::new, Collectors.toList()))
        .forEach((contrast, findings) -> sentences.add(difference(contrast, findings)));
    if (people > 1) {
      sentences.add(group());
    }
    return sentences;
  }

  private List<String> responses() {
    List<Finding> findings = Finding.named(ResponseFindings.RESPONSIVE_SITES, results);
    Set<String> found = whoShows(findings);
    long count = sites.stream().map(row -> name(row.key())).distinct().count();
    if (found.isEmpty()) {
      return List.of(
          findings.stream().anyMatch(Finding::isTested)
              ? "No response was found among " + Words.count(count, "site") + "."
              : "Responses were not tested: " + findings.get(0).reason() + ".");
    }
    List<SiteRow> responsive =
        sites.stream()
            .filter(row -> row.responsive() && found.contains(row.key().participant()))
            .toList();
    List<String> sentences = new ArrayList<>();
    sentences.add(
        "%d of %s responded to the events%s."
            .formatted(
                responsive.stream().map(row -> name(row.key())).distinct().count(),
                Words.count(count, "site"),
                where(responsive.stream().map(SiteRow::key), found)));
    responsive.stream()
        .collect(
            Collectors.groupingBy(
                row -> row.key().signal(), LinkedHashMap::new, Collectors.toList()))
        .forEach((signal, rows) -> sentences.add(clearest(signal, rows)));
    return sentences;
  }

  private String clearest(String signal, List<SiteRow> rows) {
    SiteRow best = Collections.max(rows, Comparator.comparingDouble(row -> Math.abs(row.t())));
    return "%s had a response in %s. The clearest, at %s, reached half its size at %d ms and peaked at %d ms (95%% interval %d to %d), with %s %s."
        .formatted(
            Words.count(rows.size(), "site"),
            inWords(signal),
            name(best.key()),
            Math.round(best.onsetMs()),
            Math.round(best.peakMs()),
            Math.round(best.intervals().peakLowMs()),
            Math.round(best.intervals().peakHighMs()),
            Prose.number(best.amplitude()),
            best.unit());
  }

  private String difference(String contrast, List<Finding> findings) {
    Set<String> found = whoShows(findings);
    if (found.isEmpty()) {
      return findings.stream().anyMatch(Finding::isTested)
          ? "No site was found to tell " + sides(contrast, " from ") + "."
          : "The contrast " + contrast + " was not tested: " + findings.get(0).reason() + ".";
    }
    List<ContrastRow> rows =
        ResponseTables.CONTRASTS.rows(results).stream()
            .filter(
                row ->
                    row.significant()
                        && row.contrast().equals(contrast)
                        && found.contains(row.key().participant()))
            .toList();
    ContrastRow best =
        Collections.max(rows, Comparator.comparingDouble(row -> Math.abs(row.mass())));
    return "%s told %s%s. The clearest difference was %s %s, in %s at %s, from about %d to %d ms."
        .formatted(
            Words.count(rows.stream().map(row -> name(row.key())).distinct().count(), "site"),
            sides(contrast, " from "),
            where(rows.stream().map(ContrastRow::key), found),
            Prose.number(best.effect()),
            best.unit(),
            inWords(best.key().signal()),
            name(best.key()),
            Math.round(best.fromMs()),
            Math.round(best.toMs()));
  }

  private String group() {
    List<Finding> rows = Finding.named(ResponseFindings.GROUP_RESPONSE, results);
    if (rows.stream().noneMatch(Finding::isTested)) {
      return "Nothing was tested over people: " + rows.get(0).reason() + ".";
    }
    Map<String, Set<String>> regionsByContrast = new LinkedHashMap<>();
    for (GroupRow row : ResponseTables.GROUP.rows(results)) {
      if (row.significant()) {
        regionsByContrast
            .computeIfAbsent(row.key().contrast(), key -> new LinkedHashSet<>())
            .add(row.key().region());
      }
    }
    List<String> clauses = new ArrayList<>();
    regionsByContrast.forEach(
        (contrast, regions) ->
            clauses.add(
                (contrast.equals(Table.MISSING)
                        ? "there was a response"
                        : sides(contrast, " differed from "))
                    + " in "
                    + Words.list(regions)));
    return "Over people, "
        + (clauses.isEmpty() ? "no response was found" : String.join("; ", clauses))
        + ".";
  }

  private static Set<String> whoShows(List<Finding> findings) {
    return findings.stream()
        .filter(Finding::isFound)
        .map(Finding::participant)
        .collect(Collectors.toSet());
  }

  /** In how many people, or for one person at which sites, if they are few. */
  private String where(Stream<SiteKey> keys, Set<String> found) {
    List<String> names = keys.map(SiteKey::site).distinct().toList();
    if (people > 1) {
      return ", in " + found.size() + " of " + people + " participants";
    }
    return names.size() > MOST_NAMED ? "" : ": " + Prose.and(names);
  }

  private String name(SiteKey key) {
    return people > 1 ? key.site() + " of " + key.participant() : key.site();
  }

  private static String sides(String contrast, String between) {
    return "“" + contrast.replaceFirst(":", "”" + between + "“") + "”";
  }

  private static String inWords(String signal) {
    return switch (signal) {
      case "evoked" -> "the evoked signal";
      case "high_gamma" -> "high gamma";
      case "stored" -> "the stored signal";
      default -> signal + " Hz";
    };
  }
}
