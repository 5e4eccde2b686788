package org.heschl.report.qc;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.heschl.analysis.Results;
import org.heschl.analysis.qc.Assessment;
import org.heschl.analysis.qc.QcTables;
import org.heschl.analysis.qc.QcTables.ArtefactRow;
import org.heschl.analysis.qc.QcTables.RecordingRow;
import org.heschl.pipeline.Finding;
import org.heschl.recording.Numbers;
import org.heschl.recording.Words;
import org.heschl.report.Prose;

/** One recording's findings, in words. */
final class Verdict {
  private static final int MOST_NAMED = 6;

  /** From the best to the worst. */
  enum Grade {
    SOUND("sound"),
    USABLE("usable with exclusions"),
    DOUBTFUL("doubtful"),
    UNREADABLE("unreadable");

    private final String words;

    Grade(String words) {
      this.words = words;
    }

    String words() {
      return words;
    }
  }

  private final RecordingRow recording;
  private final Results results;
  private final Map<String, Finding> findings = new HashMap<>();

  Verdict(RecordingRow recording, Results results, List<Finding> all) {
    this.recording = recording;
    this.results = results;
    all.stream()
        .filter(
            row ->
                row.scope().equals(recording.recording())
                    && row.participant().equals(recording.participant()))
        .forEach(row -> findings.put(row.finding(), row));
  }

  RecordingRow recording() {
    return recording;
  }

  Grade grade() {
    if (has(Assessment.UNREADABLE)) {
      return Grade.UNREADABLE;
    } else if (has(Assessment.DOUBTFUL)) {
      return Grade.DOUBTFUL;
    }
    return has(Assessment.BAD_CHANNELS) || has(Assessment.LOST_SIGNAL) || has(Assessment.ARTEFACTS)
        ? Grade.USABLE
        : Grade.SOUND;
  }

  /** The answer, and then its reasons. */
  List<String> sentences() {
    if (grade() == Grade.UNREADABLE) {
      return List.of("This recording cannot be read.", recording.fault());
    }
    return Stream.of(answer(), scale(), channels(), time(), (mains() + " " + events()).strip())
        .filter(sentence -> !sentence.isBlank())
        .toList();
  }

  /** How many recordings have each grade, and each fault. */
  static List<String> ofSeveral(List<Verdict> all) {
    List<String> grades = new ArrayList<>();
    for (Grade grade : Grade.values()) {
      long count = all.stream().filter(each -> each.grade() == grade).count();
      if (count > 0) {
        grades.add(count + (count == 1 ? " is " : " are ") + grade.words());
      }
    }
    List<String> sentences =
        new ArrayList<>(
            List.of(
                grades.size() == 1
                    ? "All " + all.size() + " recordings are " + all.get(0).grade().words() + "."
                    : "Of " + all.size() + " recordings, " + Prose.and(grades) + "."));
    BiConsumer<String, String> tell =
        (finding, opening) -> {
          List<String> names =
              all.stream()
                  .filter(each -> each.has(finding))
                  .map(each -> each.recording.recording())
                  .toList();
          if (!names.isEmpty()) {
            sentences.add(
                opening
                    + " "
                    + (names.size() == all.size()
                        ? "all of them"
                        : names.size() > 3 ? names.size() + " of them" : Prose.and(names))
                    + ".");
          }
        };
    tell.accept(Assessment.UNREADABLE, "Nothing could be read from");
    tell.accept(Assessment.IMPLAUSIBLE_SCALE, "The size of the signal is implausible in");
    tell.accept(Assessment.BAD_CHANNELS, "There are bad channels in");
    tell.accept(Assessment.LOST_SIGNAL, "Stretches of signal are lost in");
    tell.accept(Assessment.ARTEFACTS, "Spikes or jumps were marked in");
    tell.accept(Assessment.MAINS_MISSTATED, "The mains is not at the stated frequency in");
    tell.accept(
        Assessment.UNUSED_TRIGGER,
        "A channel looks like a trigger line that gave no events, and may need --trigger, in");
    return sentences;
  }

  private String answer() {
    String usable =
        Numbers.format(Math.floor(10 * get(Assessment.DOUBTFUL).effect()) / 10) + "% of its signal";
    if (has(Assessment.IMPLAUSIBLE_SCALE)) {
      return "Do not trust this recording yet: the size of its signal is implausible.";
    }
    return switch (grade()) {
      case DOUBTFUL -> "Do not trust this recording yet: only " + usable + " is usable.";
      case USABLE ->
          "This recording can be used once its faults are left out, which keeps " + usable + ".";
      default ->
          get(Assessment.BAD_CHANNELS).isTested()
              ? "This recording looks sound."
              : "No fault was found in this recording, but it could be checked only in part.";
    };
  }

  private String scale() {
    Finding scale = get(Assessment.IMPLAUSIBLE_SCALE);
    return scale.isFound()
        ? "A typical channel varies by "
            + Prose.number(scale.effect())
            + " "
            + scale.unit()
            + ", so the unit in its header is probably wrong. Amplitudes and thresholds in µV would be wrong too."
        : "";
  }

  private String channels() {
    Finding bad = get(Assessment.BAD_CHANNELS);
    if (!bad.isTested()) {
      return "Its channels were not judged for noise, since " + bad.reason() + ".";
    }
    List<String> named =
        recording.table(QcTables.CHANNELS).rows(results).stream()
            .filter(row -> row.status() == QcTables.Status.BAD)
            .map(row -> row.name() + " (" + row.statusDescription() + ")")
            .toList();
    return bad.isFound()
        ? Prose.number(bad.effect())
            + " of the "
            + bad.n()
            + " channels checked "
            + (bad.effect() == 1 ? "is" : "are")
            + " bad: "
            + some(named)
            + "."
        : "None of the " + bad.n() + " channels checked is bad.";
  }

  private String time() {
    List<ArtefactRow> rows = recording.table(QcTables.ARTEFACTS).rows(results);

    List<String> parts = new ArrayList<>();
    if (has(Assessment.LOST_SIGNAL)) {
      parts.add(
          "Signal is lost for "
              + Prose.number(get(Assessment.LOST_SIGNAL).effect())
              + " s ("
              + Words.count(Objects.requireNonNullElse(get(Assessment.LOST_SIGNAL).n(), 0), "span")
              + "), in some or all good channels.");
    }
    if (has(Assessment.ARTEFACTS)) {
      double count = get(Assessment.ARTEFACTS).effect();
      Map<String, Long> byChannel =
          rows.stream()
              .filter(row -> row.kind().isArtefact())
              .collect(
                  Collectors.groupingBy(ArtefactRow::channel, TreeMap::new, Collectors.counting()));
      parts.add(
          Prose.number(count)
              + (count == 1 ? " spike or jump was" : " spikes or jumps were")
              + " marked, in "
              + some(
                  byChannel.entrySet().stream()
                      .sorted(Map.Entry.<String, Long>comparingByValue().reversed())
                      .map(Map.Entry::getKey)
                      .toList())
              + ". Analyses leave them out with --artefacts auto.");
    }
    return String.join(" ", parts);
  }

  private String mains() {
    if (!has(Assessment.MAINS)) {
      return get(Assessment.MAINS).isTested() ? "No mains stands out." : "";
    }
    String hz = Prose.number(get(Assessment.MAINS).effect());
    return "The mains is at "
        + hz
        + " Hz"
        + (has(Assessment.MAINS_MISSTATED)
            ? ", but is stated as "
                + Prose.number(get(Assessment.MAINS_MISSTATED).effect())
                + " Hz: correct that, or give --notch "
                + hz
                + "."
            : ".");
  }

  private String events() {
    String count =
        "It has "
            + (has(Assessment.EVENTS)
                ? Words.count((long) get(Assessment.EVENTS).effect(), "event")
                : "no events");
    return count
        + (has(Assessment.UNUSED_TRIGGER)
            ? ", but %s looks like a trigger line, with %s pulses: if it is one, give %s."
                .formatted(
                    recording.triggerChannel(),
                    Prose.number(get(Assessment.UNUSED_TRIGGER).effect()),
                    Assessment.triggerFlag(recording.triggerChannel()))
            : ".");
  }

  private static String some(List<String> names) {
    return names.size() <= MOST_NAMED
        ? Prose.and(names)
        : String.join(", ", names.subList(0, MOST_NAMED))
            + " and "
            + (names.size() - MOST_NAMED)
            + " more";
  }

  private boolean has(String finding) {
    return get(finding).isFound();
  }

  private Finding get(String finding) {
    return findings.getOrDefault(
        finding, Finding.of(finding, recording.participant(), recording.recording()));
  }
}
