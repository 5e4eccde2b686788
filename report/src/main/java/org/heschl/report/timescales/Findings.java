package org.heschl.report.timescales;

import static org.heschl.recording.Words.count;
import static org.heschl.report.Prose.number;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.heschl.analysis.Results;
import org.heschl.analysis.timescales.TimescaleFindings;
import org.heschl.analysis.timescales.TimescaleTables;
import org.heschl.analysis.timescales.TimescaleTables.ChannelRow;
import org.heschl.analysis.timescales.TimescaleTables.LockingRow;
import org.heschl.anatomy.Hemisphere;
import org.heschl.pipeline.Finding;
import org.heschl.recording.Numbers;
import org.heschl.recording.Table;
import org.heschl.report.Prose;

/** The sentences that open a timescales report. */
record Findings(Results results) {
  /** A contrast comes first, as whoever asked for one is waiting for it. */
  List<String> sentences() {
    Stream<String> contrasts =
        Finding.named(TimescaleFindings.CONDITIONS_DIFFER, results).stream()
            .collect(Collectors.groupingBy(Finding::scope, LinkedHashMap::new, Collectors.toList()))
            .values()
            .stream()
            .map(this::contrast);
    return Stream.concat(contrasts, ofAllTrials().stream()).toList();
  }

  private String contrast(List<Finding> people) {
    String name = people.get(0).scope();
    List<Finding> found = people.stream().filter(Finding::isFound).toList();
    if (people.stream().noneMatch(Finding::isTested)) {
      return "The contrast " + name + " was not tested: " + people.get(0).reason() + ".";
    } else if (found.isEmpty()) {
      return "No difference in phase coherence was found in the contrast "
          + name
          + ", with matched numbers of trials.";
    }
    TimescaleTables.ContrastRow top =
        TimescaleTables.CONTRASTS.rows(results).stream()
            .filter(
                row ->
                    row.significant()
                        && row.contrast().equals(name)
                        && found.stream()
                            .anyMatch(one -> one.participant().equals(row.key().participant())))
            .max(Comparator.comparingDouble(row -> Math.abs(row.effect())))
            .orElseThrow();
    String where =
        people.size() == 1
            ? count((long) found.get(0).effect(), "channel")
            : found.size() + " of " + people.size() + " participants";
    return "In the contrast %s, phase coherence differs in %s, and most in %s: at %s Hz the first side's is %s by %s, with %s trials of each."
        .formatted(
            name,
            where,
            top.key().name(),
            number(top.frequencyHz()),
            top.effect() > 0 ? "higher" : "lower",
            number(Math.abs(top.effect())),
            top.nA());
  }

  /** The main result first: a difference between hemispheres, else what the channels show. */
  private List<String> ofAllTrials() {
    Finding locking = Finding.named(TimescaleFindings.PHASE_LOCKING, results).get(0);
    if (locking.verdict() == Finding.Verdict.NOT_FOUND) {
      return List.of(
          "Nothing was found: no channel's phase coherence exceeds chance.",
          extent() + " " + unseen());
    }
    List<Finding> tests =
        Finding.named(TimescaleFindings.HEMISPHERES_DIFFER, results).stream()
            .filter(Finding::isTested)
            .toList();
    List<String> sentences = new ArrayList<>();
    byRegion(tests.stream().filter(Finding::isFound)).stream()
        .sorted(Comparator.comparingDouble(Findings::smallestP))
        .forEach(region -> sentences.add(difference(region)));
    sentences.add(sameness(tests));
    if (locking.isFound()) {
      sentences.add(sentences.size() > 1 ? sentences.size() : 0, locking(locking));
    }
    Finding.named(TimescaleFindings.BALANCE_DIFFERS, results)
        .forEach(found -> sentences.add(balance(found)));
    for (Finding found : Finding.named(TimescaleFindings.HEMISPHERE_PREDICTED, results)) {
      sentences.add(
          "The shape of its spectrum names the hemisphere of %s of %s best channels in %s, where guessing would name half; this count is not tested."
              .formatted(number(found.effect()), found.n(), found.scope()));
    }
    responsive().ifPresent(sentences::add);
    sentences.add(extent());
    return sentences;
  }

  private Optional<String> responsive() {
    List<Finding> people = Finding.named(TimescaleFindings.RESPONSIVE_SITES, results);
    List<Finding> found = people.stream().filter(Finding::isFound).toList();
    if (found.isEmpty()) {
      return people.stream()
          .findFirst()
          .map(
              first ->
                  people.stream().anyMatch(Finding::isTested)
                      ? "No channel was shown to respond to the sound."
                      : "No channel could be shown to respond: " + first.reason() + ".");
    }
    return Optional.of(
        "A calibrated test finds a response to the sound in "
            + count((long) found.stream().mapToDouble(Finding::effect).sum(), "channel")
            + (people.size() > 1 ? " of " + count(found.size(), "participant") : "")
            + ".");
  }

  private String unseen() {
    double lowest =
        TimescaleTables.LOCKING.rows(results).stream()
            .mapToDouble(LockingRow::itpcLevel)
            .min()
            .orElseThrow();
    return "With this number of trials, and a search over all frequencies and channels, "
        + (lowest < 1
            ? "a coherence under " + Numbers.format(lowest, 2) + " cannot"
            : "no coherence can")
        + " be told from chance. The peaks and tests below may describe noise alone.";
  }

  private String locking(Finding found) {
    List<LockingRow> channels = TimescaleTables.LOCKING.rows(results);
    LockingRow top =
        channels.stream()
            .filter(LockingRow::locked)
            .max(Comparator.comparingDouble(LockingRow::itpc))
            .orElseThrow();
    String owner =
        top.key().participant().equals(Table.MISSING) ? "" : " of " + top.key().participant();
    return "Phase coherence exceeds chance in %s of %s, and is highest in channel %s%s: %s at %s Hz."
        .formatted(
            number(found.effect()),
            count(channels.size(), "channel"),
            top.key().channel(),
            owner,
            number(top.itpc()),
            number(top.frequencyHz()));
  }

  private String difference(List<Finding> region) {
    return region.stream()
        .map(
            found ->
                "the %s peak averages %s Hz on the left and %s Hz on the right (%s)"
                    .formatted(
                        peakName(found),
                        mean(found, Hemisphere.LEFT),
                        mean(found, Hemisphere.RIGHT),
                        Prose.p(found.p())))
        .collect(
            Collectors.joining(
                ", and ", "In " + roi(region.get(0)) + " the hemispheres differ: ", "."));
  }

  private static String sameness(List<Finding> tests) {
    if (tests.isEmpty()) {
      return "The hemispheres' peaks were not compared: that takes a region with responsive channels from two participants on each side.";
    }
    List<Finding> same = tests.stream().filter(test -> !test.isFound()).toList();
    String caveat =
        "Each p is two-sided and uncorrected (" + count(tests.size(), "test") + " of peaks).";
    List<String> places =
        byRegion(same.stream()).stream()
            .map(
                rows ->
                    roi(rows.get(0))
                        + (rows.size() == 1 ? " (" + peakName(rows.get(0)) + " peak)" : ""))
            .toList();
    return same.isEmpty()
        ? caveat
        : "The hemispheres' peaks did not differ significantly in %s (smallest %s). %s"
            .formatted(Prose.and(places), Prose.p(smallestP(same)), caveat);
  }

  private String balance(Finding found) {
    String verdict =
        found.isFound()
            ? "leans more to theta/gamma, against delta/beta, on the "
                + (found.effect() > 0 ? "left" : "right")
            : "does not differ significantly between hemispheres in its balance of theta/gamma and delta/beta";
    return "Across participants, %s %s (t = %s, %s). Theta/gamma dominates in %s of %s left hemispheres, and delta/beta in %s of %s right ones."
        .formatted(
            found.scope(),
            verdict,
            number(found.effect()),
            Prose.p(found.p()),
            measure("left_theta_gamma"),
            measure("left_total"),
            measure("right_delta_beta"),
            measure("right_total"));
  }

  private String extent() {
    Table peaks = results.table("peaks");
    List<String> participants = peaks.texts("participant").stream().distinct().toList();
    String whose =
        participants.equals(List.of(Table.MISSING))
            ? "one recording"
            : count(participants.size(), "participant");
    double[] kept =
        TimescaleTables.CHANNELS.rows(results).stream()
            .mapToDouble(ChannelRow::nTrials)
            .filter(Double::isFinite)
            .distinct()
            .sorted()
            .toArray();
    String trials =
        kept.length == 0
            ? ""
            : ", with "
                + (kept.length > 1 ? number(kept[0]) + " to " : "")
                + number(kept[kept.length - 1])
                + " trials each";
    return "This rests on " + count(peaks.rowCount(), "channel") + " of " + whose + trials + ".";
  }

  private String mean(Finding found, Hemisphere side) {
    String measure = found.scope().substring(roi(found).length() + 1) + "_hz";
    return number(
        results
            .table("means")
            .where("measure", measure)
            .where("roi", roi(found))
            .where("hemisphere", side.toString())
            .number(0, "mean"));
  }

  private String measure(String name) {
    return results.table("summary").where("measure", name).text(0, "value");
  }

  /** The scope of a test of peaks is its region and its peak, as in "AAC peak1". */
  private static String roi(Finding test) {
    return test.scope().substring(0, test.scope().lastIndexOf(' '));
  }

  private static String peakName(Finding test) {
    return test.scope().endsWith("peak1") ? "lower" : "higher";
  }

  private static Collection<List<Finding>> byRegion(Stream<Finding> tests) {
    return tests
        .collect(Collectors.groupingBy(Findings::roi, LinkedHashMap::new, Collectors.toList()))
        .values();
  }

  private static double smallestP(List<Finding> tests) {
    return tests.stream().mapToDouble(Finding::p).min().orElseThrow();
  }
}
