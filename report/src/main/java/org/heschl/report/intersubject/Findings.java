package org.heschl.report.intersubject;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.heschl.analysis.Results;
import org.heschl.analysis.intersubject.IntersubjectOptions;
import org.heschl.analysis.intersubject.IntersubjectTables;
import org.heschl.analysis.intersubject.IntersubjectTables.Condition;
import org.heschl.analysis.intersubject.IntersubjectTables.CoupledPair;
import org.heschl.analysis.intersubject.IntersubjectTables.ElectrodeChecks;
import org.heschl.analysis.intersubject.IntersubjectTables.FlowCount;
import org.heschl.analysis.intersubject.IntersubjectTables.IscCount;
import org.heschl.analysis.intersubject.IntersubjectTables.IscPair;
import org.heschl.analysis.intersubject.IntersubjectTables.Point;
import org.heschl.analysis.intersubject.IntersubjectTables.SharedSite;
import org.heschl.analysis.intersubject.IntersubjectTables.WithinCount;
import org.heschl.evidence.SoundLeak;
import org.heschl.pipeline.Finding;
import org.heschl.recording.Numbers;
import org.heschl.recording.NumericArray;
import org.heschl.recording.Table;
import org.heschl.recording.Words;
import org.heschl.report.Prose;
import org.jspecify.annotations.Nullable;

/** The opening sentences of an intersubject report. Each rests on a row of findings.tsv. */
final class Findings {
  private final Results results;
  private final List<IscPair> pairs;
  private final List<IscCount> bands;

  /** Of the task and then, if there was one, of the rest. */
  private final List<FlowCount> flow;

  private final boolean tables;

  /** Takes the pairs of the task. */
  Findings(Results results, List<IscPair> pairs) {
    this.results = results;
    this.pairs = pairs;
    this.bands = IntersubjectTables.ISC_SUMMARY.rows(results);
    this.flow = IntersubjectTables.FLOW_SUMMARY.rows(results);
    this.tables = results.provenance().get(IntersubjectOptions.TIME_SERIES);
  }

  /** The parts that found something come first. */
  List<String> sentences() {
    List<String> found = new ArrayList<>();
    List<String> absent = new ArrayList<>();
    if (!bands.isEmpty()) {
      (isFound("shared_response") ? found : absent).add(shared());
      (isFound("correlated_pairs") ? found : absent).addAll(correlation());
    }
    found.addAll(coupling());
    if (!flow.isEmpty()) {
      (isFound("links_between_brains") ? found : absent).add(flow(flow.get(0)));
    }
    clocks().ifPresent(found::add);
    List<WithinCount> within = IntersubjectTables.WITHIN_SUMMARY.rows(results);
    if (!within.isEmpty()) {
      (isFound("within_links") ? found : absent).add(within(within));
    }
    if (found.isEmpty()) {
      found.add(
          absent.isEmpty()
              ? "Nothing was found: no pair could be tested. The notes under Quality say why."
              : "Nothing was found: no site, pair or link of the task passed its test.");
    }
    found.addAll(absent);
    if (results.warnings().stream().anyMatch(warning -> warning.contains(SoundLeak.WARNING))) {
      found.add(
          1,
          "The sound itself may leak into some channels, which Quality names. What those share may not come from the brain.");
    }
    control().ifPresent(found::add);
    found.add(amount());
    return found;
  }

  private String shared() {
    List<SharedSite> sites = IntersubjectTables.SHARED_SITES.rows(results);
    List<Finding> rows = Finding.named("shared_response", results);
    Finding best =
        rows.stream()
            .limit(bands.size())
            .min(
                Comparator.<Finding>comparingDouble(row -> row.test().pCorrected())
                    .thenComparingDouble(row -> -row.effect()))
            .orElseThrow();
    if (sites.isEmpty()) {
      return "Whether people share a response was not tested: " + best.reason() + ".";
    }
    String size =
        "%s%s, each of %s people correlated with the mean of the others by ρ = %s on average (%s)."
            .formatted(
                best.unit().substring(best.unit().indexOf(", at ") + ", at ".length()),
                bands.size() == 1 ? "" : in(best.scope()),
                best.n(),
                Prose.number(best.effect()),
                Prose.evidence(best));
    if (!best.isFound()) {
      return (best.isTested()
              ? "No site had a response that people share. At the likeliest, "
              : "There are too few people to test whether they share a response, which takes 3 at one site. At ")
          + size;
    }
    List<String> counts = new ArrayList<>();
    for (IscCount band : bands) {
      List<SharedSite> own =
          sites.stream()
              .filter(site -> site.band().equals(band.band()) && site.significant() != null)
              .toList();
      counts.add(
          Prose.orNone(own.stream().filter(SharedSite::passes).count())
              + (counts.isEmpty()
                  ? " of " + Words.count(own.size(), tables ? "region" : "site")
                  : "")
              + in(band.band()));
    }
    return "People shared a response at %s. At the strongest, %s"
        .formatted(Prose.and(counts), size);
  }

  private boolean isFound(String finding) {
    return Finding.named(finding, results).stream().anyMatch(Finding::isFound);
  }

  private List<String> correlation() {
    String tested =
        Words.count(bands.get(0).nPairs(), "pair")
            + " of matching "
            + (tables ? "regions" : "electrodes");
    if (!isFound("correlated_pairs")) {
      long published = total(bands, IscCount::nTaskPublished);
      return List.of(
          "None of "
              + tested
              + " was correlated between brains when tested alone"
              + (published == 0
                  ? "."
                  : "; "
                      + published
                      + " passed the published test, which takes every sample to be independent."));
    }
    List<String> counts = new ArrayList<>();
    bands.forEach(
        band ->
            counts.add(band.nTask() + (counts.isEmpty() ? " of " + tested : "") + in(band.band())));
    String control =
        bands.get(0).nRest() == null
            ? ""
            : ", against " + Prose.orNone(total(bands, IscCount::nRest)) + " at rest";
    return List.of(
        "Activity was correlated between different brains in " + Prose.and(counts) + control + ".",
        strongest());
  }

  private String strongest() {
    IscPair pair =
        pairs.stream()
            .filter(each -> each.test().passes())
            .max(Comparator.comparingDouble(each -> Math.abs(each.rho())))
            .orElseThrow();
    Point at = pair.midpoint();
    String place =
        Double.isNaN(at.xMm())
            ? ""
            : Stream.of(at.xMm(), at.yMm(), at.zMm())
                .map(mm -> Prose.number(Math.rint(mm)))
                .collect(Collectors.joining(", ", ", near (", ") mm"));
    return "The strongest pair was %s %s with %s %s%s (ρ = %s%s)."
        .formatted(
            pair.participant(),
            pair.channel(),
            pair.participantB(),
            pair.channelB(),
            place,
            Prose.number(pair.rho()),
            in(pair.band()));
  }

  private List<String> coupling() {
    List<String> sentences = new ArrayList<>();
    List<String> withSound = new ArrayList<>();
    for (CoupledPair pair : IntersubjectTables.COUPLING.rows(results)) {
      String rho = Prose.number(pair.rho());
      String lag = Prose.number(pair.lagMs());
      if (pair.source().equals(IntersubjectTables.SOUND)) {
        boolean isMean = pair.target().equals(Table.MISSING);
        row("follows_sound", isMean ? Finding.ALL : pair.target())
            .map(
                row ->
                    "%s %s (ρ = %s, %s; %s before correction%s)"
                        .formatted(
                            isMean ? "their mean" : pair.target(),
                            !row.isFound()
                                ? "did not clearly follow it"
                                : pair.rho() > 0 ? "rose with it" : "fell as it rose",
                            rho,
                            Prose.evidence(row),
                            Prose.p(row.p()),
                            row.isFound() ? "; strongest at a lag of " + lag + " ms" : ""))
            .ifPresent(withSound::add);
      } else {
        row("band_leads", pair.source() + " to " + pair.target())
            .filter(Finding::isFound)
            .map(
                row ->
                    "At the shared sites, %s led %s by %s ms (%s; ρ = %s without the lag)."
                        .formatted(pair.source(), pair.target(), lag, Prose.evidence(row), rho))
            .ifPresent(sentences::add);
      }
    }
    if (sentences.isEmpty()
        && Finding.named("band_leads", results).stream().anyMatch(Finding::isTested)) {
      sentences.add("At the shared sites, no band led another.");
    }
    if (!withSound.isEmpty()) {
      sentences.add(
          "The shared sites were compared with the sound's intensity: "
              + String.join(", and ", withSound)
              + ".");
    }
    return sentences;
  }

  private Optional<Finding> row(String finding, String scope) {
    return Finding.named(finding, results).stream()
        .filter(row -> row.scope().equals(scope))
        .findFirst();
  }

  private String flow(FlowCount task) {
    String tested = Words.count(task.nPairs(), "link") + " between brains";
    if (task.nSignificant() == 0) {
      return "None of " + tested + " passed the Granger test.";
    }
    Finding directed = Finding.named("directed_flow", results).get(0);
    String direction =
        directed.isFound()
            ? "%s of these had a direction beyond the offsets of the clocks, among %s people and with a median lag of %s ms (%s). So some sites follow the sound later than others"
                .formatted(
                    task.nDirected(),
                    directed.n(),
                    Prose.number(directed.effect()),
                    Prose.evidence(directed))
            : directed.isTested()
                ? "none had a direction beyond the offsets of the clocks, so a common drive can explain them"
                : "their direction was not tested, since " + directed.reason();
    return "Of %s, %s passed the Granger test; %s."
        .formatted(tested, task.nSignificant(), direction);
  }

  private Optional<String> clocks() {
    List<String> off =
        Finding.named("clock_offset", results).stream()
            .filter(Finding::isFound)
            .map(
                row ->
                    "%s ms %s in %s (%s)"
                        .formatted(
                            Prose.number(Math.abs(row.effect())),
                            row.effect() > 0 ? "later" : "earlier",
                            row.participant(),
                            Prose.evidence(row)))
            .toList();
    return off.isEmpty()
        ? Optional.empty()
        : Optional.of(
            "A clock may be off: against the group's median, matched sites responded %s. Check the events' onsets. Such an offset is not counted as flow."
                .formatted(Prose.and(off)));
  }

  private String within(List<WithinCount> counts) {
    long differing = total(counts, WithinCount::nSignificant);
    String opening =
        "Within single brains, %s of %s differed between task and rest"
            .formatted(
                Prose.orNone(differing), Words.count(total(counts, WithinCount::nPairs), "link"));
    List<Finding> rows = Finding.named("within_links", results);
    long people = rows.stream().filter(Finding::isFound).count();
    if (people > 0) {
      return "%s; %s of these, in %s of %s, went beyond what following the sound explains."
          .formatted(
              opening,
              total(counts, WithinCount::nBeyondSound),
              people,
              Words.count(counts.size(), "participant"));
    }
    return differing == 0
        ? opening + "."
        : opening
            + rows.stream()
                .filter(row -> !row.isTested())
                .findFirst()
                .map(
                    row ->
                        ". Whether the sound explains them was not tested: " + row.reason() + ".")
                .orElse(", but none beyond what following one sound or one source explains.");
  }

  private Optional<String> control() {
    List<FlowCount> rest =
        flow.stream().filter(count -> count.condition() == Condition.REST).toList();
    long calibrated = total(bands, IscCount::nRest) + total(rest, FlowCount::nSignificant);
    long published = total(bands, IscCount::nRestPublished) + total(rest, FlowCount::nPublished);
    if (calibrated > 0) {
      return Optional.of(
          "The control is not empty: at rest, %s of the tests between brains passed. Look for something that the recordings share, such as a rhythmic artefact."
              .formatted(calibrated));
    }
    return published == 0
        ? Optional.empty()
        : Optional.of(
            "At rest, when the brains share nothing, %s of the published tests between brains passed, and none of the calibrated ones."
                .formatted(published));
  }

  private String amount() {
    NumericArray envelopes = results.array("envelopes");
    double seconds =
        envelopes.description().get("task_s") instanceof Number pooled
            ? pooled.doubleValue()
            : envelopes.description().get("interval_s") instanceof Number interval
                ? interval.doubleValue() * envelopes.shape()[2]
                : Double.NaN;
    List<ElectrodeChecks> electrodes = IntersubjectTables.ELECTRODES.rows(results);
    return "This rests on %s, %s and %s s of the task. A pair or link needs p < %s divided by their number."
        .formatted(
            Words.count(
                electrodes.stream().map(ElectrodeChecks::participant).distinct().count(),
                "participant"),
            Words.count(electrodes.size(), tables ? "regional signal" : "electrode"),
            Prose.number(seconds),
            Numbers.format(results.provenance().get(IntersubjectOptions.ALPHA)));
  }

  private static String in(String band) {
    return switch (band) {
      case Table.MISSING -> "";
      case "waveform" -> " in the waveform";
      default -> " in " + band;
    };
  }

  private static <R> long total(List<R> rows, Function<R, @Nullable Number> count) {
    return rows.stream().map(count).filter(Objects::nonNull).mapToLong(Number::longValue).sum();
  }
}
