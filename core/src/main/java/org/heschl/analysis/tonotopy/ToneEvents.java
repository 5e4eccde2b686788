package org.heschl.analysis.tonotopy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.heschl.analysis.Context;
import org.heschl.preprocess.Extent;
import org.heschl.preprocess.Stimuli;
import org.heschl.recording.Event;
import org.heschl.recording.InputException;
import org.heschl.recording.Numbers;
import org.heschl.recording.Recording;
import org.heschl.recording.Table;
import org.heschl.recording.Words;
import org.heschl.signal.strf.Tones;

/** Finds the tones among a run's events. */
final class ToneEvents {
  private static final List<String> COLUMNS = List.of("frequency_hz", "frequency", "trial_type");
  private static final String PREFIX = "freq_";
  private static final Pattern FREQUENCY =
      Pattern.compile("(?:" + PREFIX + ")?(\\d++\\.?\\d*+(?:[eE]\\+?\\d)?)");

  /** A smaller number is a trigger code, or in kHz. */
  private static final double LOWEST_AUDIBLE_HZ = 16;

  /** With the margin that preparation adds, a minute: more than any filter reaches. */
  private static final double REACH_S = 30;

  private static final String LAYOUT =
      "Give --events a table with 'onset' in seconds and 'frequency_hz', as 'heschl stimulus' writes it.";

  private ToneEvents() {}

  /** The audible tones that start by the last sample that is kept. */
  static Tones in(Recording run, Filtering filtering) {
    Tones all = numbered(run);
    double lastS = filtering.lastSampleS(run);
    return all.where(
        k ->
            all.frequenciesHz()[k] >= LOWEST_AUDIBLE_HZ
                && all.onsetsS()[k] >= 0
                && all.onsetsS()[k] <= lastS);
  }

  /** The signal round the tones of some runs. */
  static Extent extent(List<Recording> runs, Filtering filtering) {
    return new Stimuli(
            runs.stream()
                .map(
                    run ->
                        Arrays.stream(in(run, filtering).onsetsS())
                            .mapToObj(s -> new Event(s, 0, "tone"))
                            .toList())
                .toList())
        .extent(REACH_S);
  }

  /**
   * The runs that hold tones. The others are left out with a warning.
   *
   * @throws InputException if none does
   */
  static ToneRuns withTones(ToneRuns all, Filtering filtering, Context context) {
    List<Integer> kept = new ArrayList<>();
    List<InputException> faults = new ArrayList<>();
    for (int r = 0; r < all.runs().size(); r++) {
      try {
        check(all.runs().get(r), filtering, context);
        kept.add(r);
      } catch (InputException fault) {
        faults.add(fault);
      }
    }
    if (kept.isEmpty()) {
      throw faults.get(0);
    }
    faults.forEach(fault -> context.warn("Left out a run. " + fault.inOneLine()));
    return all.only(kept);
  }

  private static void check(Recording run, Filtering filtering, Context context) {
    List<String> labels =
        run.events().stream().filter(e -> !e.marksBadTime()).map(Event::label).distinct().toList();
    if (labels.isEmpty()) {
      throw new InputException(run.name(), "it has no events, and so no tones", LAYOUT);
    }
    Tones named = numbered(run);
    if (named.count() == 0) {
      throw new InputException(
          run.name(),
          "its events hold no tones: no column frequency_hz, frequency or trial_type has a frequency such as 566 or freq_566 (their labels are "
              + Words.list(labels)
              + ")",
          LAYOUT);
    }
    Tones tooLow = named.where(k -> named.frequenciesHz()[k] < LOWEST_AUDIBLE_HZ);
    String values = Words.list(Arrays.stream(tooLow.axisHz()).mapToObj(Numbers::brief).toList());
    if (4 * tooLow.axisHz().length > named.axisHz().length) {
      throw new InputException(
          run.name(),
          "its events give the frequencies " + values + ", which look like codes or kHz",
          "Add a column frequency_hz that holds each tone's frequency in Hz.");
    } else if (tooLow.count() > 0) {
      context.warn(
          "Ignored %s whose number is too low for a frequency in Hz: %s."
              .formatted(Words.count(tooLow.count(), "event"), values));
    }
    int inside = in(run, filtering).count();
    int outside = named.count() - tooLow.count() - inside;
    if (inside == 0) {
      throw new InputException(
          run.name(),
          "none of its tones starts within its " + Numbers.brief(filtering.lastSampleS(run)) + " s",
          "Give onsets in seconds from the first sample.");
    } else if (outside > 0) {
      context.leaveOutTrials(Table.MISSING, outside, "onset outside the recording");
      context.warn("Left out " + Words.count(outside, "tone") + " outside the recording.");
    }
  }

  /** A file's own labels count only if spelt freq_566, since bare numbers there are codes. */
  private static Tones numbered(Recording run) {
    List<Event> events = run.events().stream().filter(e -> !e.marksBadTime()).toList();
    Optional<String> column =
        COLUMNS.stream()
            .filter(name -> events.stream().anyMatch(event -> event.column(name).isPresent()))
            .findFirst();
    Function<Event, String> cell =
        column.isPresent()
            ? event -> event.column(column.get()).orElse("")
            : event -> event.label().startsWith(PREFIX) ? event.label() : "";
    double[] hz =
        events.stream()
            .map(cell)
            .map(FREQUENCY::matcher)
            .mapToDouble(match -> match.matches() ? Double.parseDouble(match.group(1)) : 0)
            .toArray();
    return new Tones(events.stream().mapToDouble(Event::onsetS).toArray(), hz)
        .where(k -> hz[k] > 0 && Double.isFinite(hz[k]));
  }
}
