package org.heschl.report.timescales;

import static org.heschl.recording.Words.count;
import static org.heschl.report.Prose.number;

import java.util.ArrayList;
import java.util.Collections;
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
            .filter(row -> !row.participant().equals(Finding.GROUP))
            .collect(Collectors.groupingBy(Finding::scope, LinkedHashMap::new, Collectors.toList()))
            .values()
            .stream()
            .map(this::contrast);
    return Stream.of(
            contrasts, new GroupSentences(results).states().stream(), ofAllTrials().stream())
        .flatMap(some -> some)
        .toList();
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
    return "In the contrast %s, phase coherence differs in %s, and most in %s: at %s Hz the first side's is %s by %s, with %s trials of each (%s)."
        .formatted(
            name,
            where,
            top.key().name(),
            number(top.frequencyHz()),
            top.effect() > 0 ? "higher" : "lower",
            number(Math.abs(top.effect())),
            top.nA(),
            Prose.evidence(Collections.min(found, Comparator.comparingDouble(Finding::p))));
  }

  /** The main result first: a difference between hemispheres, else what the channels show. */
  private List<String> ofAllTrials() {
    Finding locking = Finding.named(TimescaleFindings.PHASE_LOCKING, results).get(0);
    GroupSentences group = new GroupSentences(results);
    List<String> sentences = new ArrayList<>(group.found());
    if (sentences.isEmpty()
        && locking.verdict() == Finding.Verdict.NOT_FOUND
        && Finding.TABLE.rows(results).stream().noneMatch(Finding::isFound)) {
      return List.of(
          "Nothing was found: the sound raises no channel's phase coherence beyond chance.",
          extent() + " " + unseen());
    }
    if (results.tables().containsKey(TimescaleTables.LOCKING.name())) {
      sentences.add(locking(locking));
    }
    sentences.addAll(group.others());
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
        + (lowest < 1 ? "a rise of under " + Numbers.format(lowest, 2) + " cannot" : "no rise can")
        + " be told from chance. The peaks and tests below may describe noise alone.";
  }

  private String locking(Finding finding) {
    List<LockingRow> channels = TimescaleTables.LOCKING.rows(results);
    LockingRow top =
        channels.stream()
            .max(Comparator.comparing(LockingRow::locked).thenComparingDouble(LockingRow::itpc))
            .orElseThrow();
    String owner =
        top.key().participant().equals(Table.MISSING) ? "" : " of " + top.key().participant();
    String highest =
        "channel %s%s: %s at %s Hz"
            .formatted(top.key().channel(), owner, number(top.itpc()), number(top.frequencyHz()));
    return switch (finding.verdict()) {
      case FOUND ->
          "The sound locks the phase of %s of %s (%s). Coherence is highest in %s, against %s before the sound."
              .formatted(
                  number(finding.effect()),
                  count(channels.size(), "channel"),
                  Prose.evidence(finding),
                  highest,
                  number(top.itpcBefore()));
      case NOT_FOUND -> "The sound raises no channel's phase coherence beyond chance. " + unseen();
      case NOT_TESTED ->
          "Coherence is highest in %s. It was not tested: %s.".formatted(highest, finding.reason());
    };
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
}
