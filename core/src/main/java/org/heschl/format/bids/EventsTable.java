package org.heschl.format.bids;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.heschl.format.Limits;
import org.heschl.format.Text;
import org.heschl.format.Warnings;
import org.heschl.format.table.TableReader;
import org.heschl.recording.Event;
import org.heschl.recording.Numbers;
import org.heschl.recording.Table;
import org.heschl.recording.Words;

/** Reads an {@code events.tsv}. Its onsets count from the first stored sample, with no offset. */
public final class EventsTable {
  /**
   * The columns that may hold the label, in order of preference; {@code export} writes the last.
   */
  private static final List<String> LABEL_COLUMNS = List.of("trial_type", "value", "label");

  private static final double ONSET_ROUNDING_S = 0.01;

  private EventsTable() {}

  /**
   * Reads a stimulus log: the same table, with onsets on any clock.
   *
   * @param stimuli labels that are stimuli even if they start with "bad"
   */
  public static List<Event> readLog(Path file, List<String> stimuli, Warnings warnings) {
    List<Event> events =
        rows(file, warnings).stream().map(row -> EventLabels.settle(row, stimuli)).toList();
    EventLabels.doubt(file, events, warnings);
    return events;
  }

  private static List<Event> rows(Path file, Warnings warnings) {
    Table table = TableReader.readAtMost(file, Limits.EVENTS, "events", warnings, "onset");
    warnOfUnreadLabels(file, table, warnings);
    List<Event> events = new ArrayList<>();
    for (int row = 0; row < table.rowCount(); row++) {
      double onsetS = table.number(row, "onset");
      if (Double.isFinite(onsetS)) {
        Map<String, String> cells = table.cells(row);
        String label = Table.MISSING;
        for (int c = LABEL_COLUMNS.size() - 1; c >= 0; c--) {
          label = cells.getOrDefault(LABEL_COLUMNS.get(c), label);
        }
        events.add(new Event(onsetS, durationS(table, row), label, cells));
      }
    }
    if (events.size() < table.rowCount()) {
      warnings.add(
          file,
          "has "
              + Words.count(table.rowCount() - events.size(), "row")
              + " without an onset, now skipped");
    }
    return events;
  }

  static List<Event> read(Path file, double recordingS, double rateHz, Warnings warnings) {
    List<Event> events = rows(file, warnings);
    long outside =
        events.stream()
            .filter(e -> e.onsetS() + e.durationS() < 0 || e.onsetS() > recordingS)
            .count();
    if (outside > 0) {
      warnings.add(
          file,
          "has "
              + Words.count(outside, "event")
              + " outside the recording's "
              + Numbers.brief(recordingS)
              + " s; onsets must be in seconds from its first sample");
    }
    warnOfOverruns(file, events, recordingS, warnings);
    warnOfDrift(file, events, rateHz, warnings);
    long joins = events.stream().filter(e -> e.marksJoin() && e.onsetS() * rateHz > 1).count();
    if (joins > 0) {
      warnings.add(
          file,
          "marks "
              + Words.count(joins, "join")
              + ", as boundary or New Segment, and nothing is analysed across one. If these are stimuli, rename them");
    }
    return events;
  }

  /**
   * Onsets that were computed with another rate than the file's, as when its header rounds it,
   * drift from their samples. A constant difference is only another origin for the column.
   */
  private static void warnOfDrift(Path file, List<Event> events, double rateHz, Warnings warnings) {
    DoubleSummaryStatistics differencesS =
        events.stream()
            .mapToDouble(e -> Text.number(e.column("sample").orElse("")) / rateHz - e.onsetS())
            .filter(Double::isFinite)
            .summaryStatistics();
    double driftS = differencesS.getMax() - differencesS.getMin();
    if (driftS > ONSET_ROUNDING_S + 2 / rateHz) {
      warnings.add(
          file,
          "has onsets that drift by "
              + Numbers.brief(driftS)
              + " s from its column sample, at the recording's "
              + Numbers.format(rateHz, 9)
              + " Hz; the onsets were used, so check them and the rate");
    }
  }

  private static void warnOfUnreadLabels(Path file, Table table, Warnings warnings) {
    if (LABEL_COLUMNS.stream().noneMatch(table::has)) {
      Stream.of("condition", "description", "type", "event", "event_type", "trialtype", "code")
          .filter(table::has)
          .findFirst()
          .ifPresent(
              column ->
                  warnings.add(
                      file,
                      "gives no labels; if its column "
                          + column
                          + " holds them, rename that to trial_type"));
    }
  }

  /** The last trial may be cut short; bad time, or several events, that overrun suggest ms. */
  private static void warnOfOverruns(
      Path file, List<Event> events, double recordingS, Warnings warnings) {
    List<Event> overruns =
        events.stream()
            .filter(e -> e.onsetS() < recordingS && e.onsetS() + e.durationS() > recordingS + 1)
            .toList();
    if (overruns.size() > 1
        || overruns.stream().anyMatch(e -> e.marksBadTime() || e.durationS() > recordingS + 1)) {
      Event first = overruns.get(0);
      warnings.add(
          file,
          "has %s lasting past the end of the recording's %s s, such as '%s' at %s s with a duration of %s; durations must be in seconds, not ms"
              .formatted(
                  Words.count(overruns.size(), "event"),
                  Numbers.brief(recordingS),
                  first.label(),
                  Numbers.brief(first.onsetS()),
                  Numbers.brief(first.durationS())));
    }
  }

  private static double durationS(Table table, int row) {
    double durationS = table.has("duration") ? table.number(row, "duration") : 0;
    if (durationS < 0 || Double.isInfinite(durationS)) {
      throw table.fault(row, "duration", "is no duration", "Write seconds from 0 up, or n/a.");
    }
    return Double.isNaN(durationS) ? 0 : durationS;
  }
}
