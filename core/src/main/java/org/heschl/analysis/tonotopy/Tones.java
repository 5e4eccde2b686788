package org.heschl.analysis.tonotopy;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.heschl.analysis.Context;
import org.heschl.recording.Event;
import org.heschl.recording.InputException;
import org.heschl.recording.Numbers;
import org.heschl.recording.Recording;
import org.heschl.recording.Table;
import org.heschl.recording.Words;

/** The tones that were heard, in order of onset. */
record Tones(double[] onsetsS, double[] frequenciesHz) {
  private static final List<String> COLUMNS = List.of("frequency_hz", "frequency", "trial_type");
  private static final String PREFIX = "freq_";
  private static final Pattern FREQUENCY =
      Pattern.compile("(?:" + PREFIX + ")?(\\d++\\.?\\d*+(?:[eE]\\+?\\d)?)");

  /** A smaller number is a trigger code, or in kHz. */
  private static final double LOWEST_AUDIBLE_HZ = 16;

  /** A best frequency must lie between two others. */
  private static final int FEWEST_FREQUENCIES = 3;

  private static final int MOST_FREQUENCIES = 256;

  private static final String LAYOUT =
      "Give --events a table with 'onset' in seconds and 'frequency_hz', as 'heschl stimulus'"
          + " writes it.";

  /** Finds the tones among a recording's events, up to the time of its last kept sample. */
  static Tones of(Recording recording, double lastSampleS, Context context) {
    List<Event> events = recording.events().stream().filter(e -> !e.marksBadTime()).toList();
    if (events.isEmpty()) {
      throw new InputException(recording.name(), "it has no events, and so no tones", LAYOUT);
    }
    Function<Event, String> cell = frequencyCell(events);
    Tones all =
        new Tones(
            events.stream().mapToDouble(Event::onsetS).toArray(),
            events.stream().map(cell).mapToDouble(Tones::parse).toArray());
    Tones named = all.where(k -> all.frequenciesHz[k] > 0);
    if (named.count() == 0) {
      throw new InputException(
          recording.name(),
          "its events hold no tones: no column frequency_hz, frequency or trial_type has a"
              + " frequency such as 566 or freq_566 (their labels are "
              + Words.list(events.stream().map(Event::label).distinct().toList())
              + ")",
          LAYOUT);
    }
    return named.audible(recording, context).within(lastSampleS, recording, context);
  }

  /** A file's own labels count only if spelt freq_566, since bare numbers there are codes. */
  private static Function<Event, String> frequencyCell(List<Event> events) {
    Optional<String> column =
        COLUMNS.stream()
            .filter(name -> events.stream().anyMatch(event -> event.column(name).isPresent()))
            .findFirst();
    return column.isPresent()
        ? event -> event.column(column.get()).orElse("")
        : event -> event.label().startsWith(PREFIX) ? event.label() : "";
  }

  private static double parse(String cell) {
    Matcher match = FREQUENCY.matcher(cell);
    double hz = match.matches() ? Double.parseDouble(match.group(1)) : Double.NaN;
    return Double.isFinite(hz) ? hz : Double.NaN;
  }

  private Tones audible(Recording recording, Context context) {
    Tones tooLow = where(k -> frequenciesHz[k] < LOWEST_AUDIBLE_HZ);
    if (tooLow.count() == 0) {
      return this;
    }
    String values = Words.list(Arrays.stream(tooLow.axisHz()).mapToObj(Numbers::brief).toList());
    if (4 * tooLow.axisHz().length > axisHz().length) {
      throw new InputException(
          recording.name(),
          "its events give the frequencies " + values + ", which look like codes or kHz",
          "Add a column frequency_hz that holds each tone's frequency in Hz.");
    }
    context.warn(
        "Ignored "
            + Words.count(tooLow.count(), "event")
            + " whose number is too low for a frequency in Hz: "
            + values
            + ".");
    return where(k -> frequenciesHz[k] >= LOWEST_AUDIBLE_HZ);
  }

  private Tones within(double lastSampleS, Recording recording, Context context) {
    Tones inside = where(k -> onsetsS[k] >= 0 && onsetsS[k] <= lastSampleS);
    if (inside.count() == 0) {
      throw new InputException(
          recording.name(),
          "none of its tones starts within its " + Numbers.brief(lastSampleS) + " s",
          "Give onsets in seconds from the first sample.");
    }
    int outside = count() - inside.count();
    if (outside > 0) {
      context.leaveOutTrials(Table.MISSING, outside, "onset outside the recording");
      context.warn("Left out " + Words.count(outside, "tone") + " outside the recording.");
    }
    return inside;
  }

  /** Returns these tones, having checked that their frequencies can be the rows of a field. */
  Tones requireRows(String source) {
    int rows = axisHz().length;
    if (rows < FEWEST_FREQUENCIES || rows > MOST_FREQUENCIES) {
      throw new InputException(
          source,
          "its usable tones have "
              + (rows == 1 ? "1 frequency" : rows + " different frequencies")
              + ", and a receptive field needs from "
              + FEWEST_FREQUENCIES
              + " to "
              + MOST_FREQUENCIES,
          rows > MOST_FREQUENCIES
              ? "Round the frequencies to a common scale, such as quarter octaves."
              : "Play the train of 'heschl stimulus', and check which time is marked bad.");
    }
    return this;
  }

  int count() {
    return onsetsS.length;
  }

  /** The distinct frequencies, rising. */
  double[] axisHz() {
    return Arrays.stream(frequenciesHz).distinct().sorted().toArray();
  }

  /** The tones whose index passes a test. */
  Tones where(IntPredicate test) {
    int[] kept = IntStream.range(0, count()).filter(test).toArray();
    return new Tones(
        Arrays.stream(kept).mapToDouble(k -> onsetsS[k]).toArray(),
        Arrays.stream(kept).mapToDouble(k -> frequenciesHz[k]).toArray());
  }
}
