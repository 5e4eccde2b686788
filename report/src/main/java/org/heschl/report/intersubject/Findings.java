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
import org.heschl.analysis.intersubject.IntersubjectTables.WithinCount;
import org.heschl.pipeline.Finding;
import org.heschl.recording.Numbers;
import org.heschl.recording.NumericArray;
import org.heschl.recording.Table;
import org.heschl.recording.Words;
import org.heschl.report.Prose;
import org.jspecify.annotations.Nullable;

/** The opening sentences of an intersubject report. Every count is the calibrated test's. */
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
      (isFound("shared_response") ? found : absent).addAll(correlation());
    }
    found.addAll(coupling());
    if (!flow.isEmpty()) {
      (isFound("links_between_brains") ? found : absent).add(flow(flow.get(0)));
    }
    List<WithinCount> within = IntersubjectTables.WITHIN_SUMMARY.rows(results);
    if (!within.isEmpty()) {
      (isFound("within_links") ? found : absent)
          .add(
              "Within single brains, %s of %s differed between task and rest."
                  .formatted(
                      Prose.orNone(total(within, WithinCount::nSignificant)),
                      Words.count(total(within, WithinCount::nPairs), "link")));
    }
    if (found.isEmpty()) {
      found.add(
          absent.isEmpty()
              ? "Nothing was found: no pair could be tested. The notes under Quality say why."
              : tables
                  ? "No single pair or link passed the calibrated tests." + bestRegion()
                  : "Nothing was found: no pair or link of the task passed the calibrated tests.");
    }
    found.addAll(absent);
    control().ifPresent(found::add);
    found.add(amount());
    return found;
  }

  private boolean isFound(String finding) {
    return Finding.named(finding, results).stream().anyMatch(Finding::isFound);
  }

  private List<String> correlation() {
    String tested =
        Words.count(bands.get(0).nPairs(), "pair")
            + " of matching "
            + (tables ? "regions" : "electrodes");
    if (!isFound("shared_response")) {
      long published = total(bands, IscCount::nTaskPublished);
      return List.of(
          "None of "
              + tested
              + " passed the test of correlation between brains"
              + (published == 0
                  ? "."
                  : "; "
                      + published
                      + " passed it as published, which takes every sample to be independent."));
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
        strongest() + bestRegion());
  }

  /** Single pairs of short series are weak evidence, so tables of regions also get their mean. */
  private String bestRegion() {
    return IntersubjectTables.ISC_MEANS.rows(results).stream()
        .filter(best -> tables)
        .findFirst()
        .map(
            best ->
                " The mean correlation over pairs, which is not tested, was highest in %s (ρ = %s)."
                    .formatted(best.channel(), Prose.number(best.meanRho())))
        .orElse("");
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
      String target = pair.target().equals(Table.MISSING) ? "their mean" : pair.target();
      String rho = Prose.number(pair.rho());
      String lag = Prose.number(pair.lagMs());
      if (pair.source().equals(IntersubjectTables.SOUND)) {
        withSound.add(
            "ρ = %s for %s (%s, strongest at a lag of %s ms)"
                .formatted(rho, target, Prose.p(pair.pRhoCalibrated()), lag));
      } else if (Objects.equals(pair.directed(), true)) {
        sentences.add(
            "At the shared sites, %s led %s by %s ms (ρ = %s without the lag)."
                .formatted(pair.source(), target, lag, rho));
      }
    }
    if (sentences.isEmpty() && !Finding.named("band_leads", results).isEmpty()) {
      sentences.add("At the shared sites, no band led another.");
    }
    if (!withSound.isEmpty()) {
      sentences.add(
          "The shared sites' correlation with the sound's intensity was "
              + Prose.and(withSound)
              + ".");
    }
    return sentences;
  }

  private String flow(FlowCount task) {
    String tested = Words.count(task.nPairs(), "link") + " between brains";
    if (task.nSignificant() == 0) {
      return "None of " + tested + " passed the Granger test.";
    }
    Finding directed = Finding.named("directed_flow", results).get(0);
    String direction =
        directed.isFound()
            ? "%s of these had a direction, with a median lag of %s ms"
                .formatted(task.nDirected(), Prose.number(directed.effect()))
            : "none had a direction, so a common drive can explain them";
    return "Of %s, %s passed the Granger test; %s."
        .formatted(tested, task.nSignificant(), direction);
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
    return band.equals(Table.MISSING) ? "" : " in " + band;
  }

  private static <R> long total(List<R> rows, Function<R, @Nullable Number> count) {
    return rows.stream().map(count).filter(Objects::nonNull).mapToLong(Number::longValue).sum();
  }
}
