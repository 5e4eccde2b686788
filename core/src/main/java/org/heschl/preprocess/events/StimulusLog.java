package org.heschl.preprocess.events;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.heschl.preprocess.events.ClockMatch.Match;
import org.heschl.recording.Event;
import org.heschl.recording.InputException;
import org.heschl.recording.Numbers;
import org.heschl.recording.Recording;
import org.heschl.recording.Words;

/**
 * A stimulus computer's table, with onsets on its own clock.
 *
 * @param name what to call it in a message
 */
public record StimulusLog(String name, List<Event> rows) {
  private static final Map<String, Double> OTHER_UNITS =
      Map.of("milliseconds", 1e3, "tenths of a millisecond", 1e4, "microseconds", 1e6);

  /** So many rows on end that miss the triggers beside them are no accident. */
  private static final int ROWS_ASTRAY = 5;

  /**
   * The rows on the recording's clock.
   *
   * @param summary a sentence on the match
   */
  public record Placed(List<Event> events, String summary) {}

  /**
   * Gives each row the time of its trigger or, where it has none, the time that the fitted clock
   * gives. Rows that fall outside the recording are left out.
   *
   * @throws InputException if no match is good, or if two are as good
   */
  public Placed place(List<Event> triggers, Recording recording, Consumer<String> warnings) {
    double[] logS = distinctTimes(rows);
    double[] triggersS = distinctTimes(triggers);
    Match match = onlyMatch(logS, triggersS, recording);
    requireOneClock(match, logS, triggersS, recording);

    double lengthS = recording.sampleCount() / recording.samplingRateHz();
    List<Event> events = new ArrayList<>();
    int timedByClock = 0;
    for (Event row : rows) {
      int trigger = match.triggerOfRow()[Arrays.binarySearch(logS, row.onsetS())];
      double onsetS = trigger >= 0 ? triggersS[trigger] : match.clock().at(row.onsetS());
      if (onsetS >= 0 && onsetS < lengthS) {
        Map<String, String> columns = new HashMap<>(row.columns());
        columns.keySet().removeAll(List.of("onset", "sample"));
        events.add(new Event(onsetS, row.durationS(), row.label(), columns));
        timedByClock += trigger >= 0 ? 0 : 1;
      }
    }
    events.sort(Comparator.comparingDouble(Event::onsetS));
    if (events.size() < rows.size()) {
      warnings.accept(
          name
              + " has "
              + Words.count(rows.size() - events.size(), "row")
              + " from before or after the recording, now skipped.");
    }
    if (10 * timedByClock > events.size()) {
      warnings.accept(
          name
              + " has "
              + Words.count(timedByClock, "row")
              + " without a trigger, of "
              + events.size()
              + "; check that these are stimuli, and that they were played.");
    }
    double ppm = 1e6 * (1 / match.clock().slope() - 1);
    return new Placed(
        events,
        "%s was matched to %d of %s, with a residual of %s ms (root mean square); its clock ran %d ppm %s, and timed %s without a trigger."
            .formatted(
                name,
                match.pairs(),
                Words.count(triggersS.length, "trigger"),
                Numbers.format(1000 * match.residualS(), 2),
                Math.round(Math.abs(ppm)),
                ppm < 0 ? "slow" : "fast",
                Words.count(timedByClock, "row")));
  }

  private Match onlyMatch(double[] logS, double[] triggersS, Recording recording) {
    if (logS.length < 2) {
      throw new InputException(
          name,
          "it has "
              + Words.count(logS.length, "onset")
              + ", so no interval to match with the triggers",
          "Give the time in the recording with --events.");
    } else if (triggersS.length < 2) {
      throw new InputException(
          recording.name(),
          "it has "
              + Words.count(triggersS.length, "trigger")
              + ", too few to match "
              + name
              + " with",
          "Name the channel that holds the triggers with --trigger.");
    }
    double sampleS = 1 / recording.samplingRateHz();
    List<Match> best = new ClockMatch(logS, triggersS).best(sampleS / 4);
    if (best.size() == 1) {
      return best.get(0);
    } else if (best.size() > 1) {
      throw new InputException(
          name,
          "its %d onsets fit the %d triggers of %s equally well with the first at %s s and at %s s, as when the interval is fixed and one list lacks an end"
              .formatted(
                  logS.length,
                  triggersS.length,
                  recording.name(),
                  Numbers.format(best.get(0).clock().at(logS[0]), 7),
                  Numbers.format(best.get(1).clock().at(logS[0]), 7)),
          "Cut the log to start with the row of the first trigger and end with that of the last, or give times in the recording with --events.");
    }
    OTHER_UNITS.forEach(
        (unit, perSecond) -> {
          if (!new ClockMatch(
                  Arrays.stream(logS).map(time -> time / perSecond).toArray(), triggersS)
              .best(sampleS)
              .isEmpty()) {
            throw new InputException(
                name,
                "its onsets match the triggers only if they are in " + unit,
                "Divide its onsets, and any durations, by "
                    + Numbers.format(perSecond)
                    + " to give seconds.");
          }
        });
    throw new InputException(
        name,
        "the intervals of its %d onsets, over %s s, do not match those of the %d triggers, over %s s, in %s"
            .formatted(
                logS.length,
                Numbers.brief(logS[logS.length - 1] - logS[0]),
                triggersS.length,
                Numbers.brief(triggersS[triggersS.length - 1] - triggersS[0]),
                recording.name()),
        "Check that it is the log of this recording, that neither clock was paused, and that the triggers are right: heschl info lists them without --log.");
  }

  /** After a pause in either clock, the fitted line would misplace every row. */
  private void requireOneClock(
      Match match, double[] logS, double[] triggersS, Recording recording) {
    int[] triggerOfRow = match.triggerOfRow();
    int[] paired = IntStream.range(0, logS.length).filter(row -> triggerOfRow[row] >= 0).toArray();
    for (int p = 0; p <= paired.length; p++) {
      int from = p == 0 ? 0 : paired[p - 1] + 1;
      int to = p == paired.length ? logS.length : paired[p];
      int firstTrigger = p == 0 ? 0 : triggerOfRow[from - 1] + 1;
      int endTrigger = p == paired.length ? triggersS.length : triggerOfRow[to];
      if (Math.min(to - from, endTrigger - firstTrigger) >= ROWS_ASTRAY) {
        throw new InputException(
            name,
            "it matches most triggers of %s, but %d onsets in a row miss those from %s to %s s, as when one clock was paused"
                .formatted(
                    recording.name(),
                    to - from,
                    Numbers.brief(triggersS[firstTrigger]),
                    Numbers.brief(triggersS[endTrigger - 1])),
            "Keep the rows from one side of the pause, or give times in the recording with --events.");
      }
    }
  }

  private static double[] distinctTimes(List<Event> events) {
    return events.stream().mapToDouble(Event::onsetS).distinct().sorted().toArray();
  }
}
