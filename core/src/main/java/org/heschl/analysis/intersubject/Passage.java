package org.heschl.analysis.intersubject;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.heschl.analysis.Context;
import org.heschl.analysis.intersubject.ParticipantSeries.RunName;
import org.heschl.recording.Event;
import org.heschl.recording.InputException;
import org.heschl.recording.Numbers;
import org.heschl.recording.Recording;
import org.heschl.recording.Span;
import org.heschl.recording.Table;
import org.heschl.recording.Words;
import org.heschl.signal.filter.BandEnvelopes;
import org.heschl.signal.filter.Sampling;

/**
 * Internal. The part of a run that holds the task, or the rest: from the first event of that name,
 * to the end if it has no duration, and the whole run if there is no such event.
 *
 * @param label the name of the task or the rest
 * @param entities those of the run's BIDS name
 */
public record Passage(Recording recording, String label, Map<String, String> entities) {
  /** Whether an event marks it. */
  boolean isMarked() {
    return !events().isEmpty();
  }

  /** Its run's session and number, and the sound that its event names. */
  public RunName name() {
    return new RunName(
        entities.getOrDefault("ses", Table.MISSING),
        entities.getOrDefault("run", Table.MISSING),
        event().flatMap(event -> event.column("stim_file")).orElse(Table.MISSING));
  }

  /** How long it is at most, in seconds. */
  double longestS() {
    double wholeS = recording.sampleCount() / recording.samplingRateHz();
    return event().map(Event::durationS).filter(s -> s > 0 && s < wholeS).orElse(wholeS);
  }

  /** Warns of events that are passed over, and refuses a passage that lies outside its run. */
  void check(Context context) {
    List<Event> outside = events().stream().filter(event -> !isInside(event)).toList();
    if (isMarked() && event().isEmpty()) {
      throw new InputException(
          recording.name(),
          "its event '"
              + label
              + "' starts at "
              + Numbers.brief(outside.get(0).onsetS())
              + " s, outside the recording",
          "Correct the onset; it counts seconds from the first sample.");
    }
    if (!outside.isEmpty()) {
      context.warn(
          "Left out "
              + Words.count(outside.size(), "event")
              + " named '"
              + label
              + "' whose onset lies outside the recording.");
    }
    if (events().size() - outside.size() > 1) {
      context.warn(
          (events().size() - outside.size())
              + " events are named '"
              + label
              + "'; only the first is analysed.");
    }
    double lackingS =
        event().map(event -> event.onsetS() + event.durationS()).orElse(0.0)
            - recording.sampleCount() / recording.samplingRateHz();
    if (lackingS * recording.samplingRateHz() > 1.5) {
      context.warn(
          "The recording ends "
              + Numbers.brief(lackingS)
              + " s before its event '"
              + label
              + "' does.");
    }
  }

  /** Its samples in a view of its run, whose rate may differ with the channels chosen. */
  Span spanIn(Recording view) {
    Event event = event().orElse(new Event(0, 0, label));
    long first =
        Math.max(
            0,
            Math.min(
                view.sampleCount() - 1, Sampling.round(event.onsetS() * view.samplingRateHz())));
    long held = view.sampleCount() - first;
    long count =
        event.durationS() > 0
            ? Math.min(held, Sampling.round(event.durationS() * view.samplingRateHz()))
            : held;
    if (count > BandEnvelopes.MOST_SAMPLES) {
      throw new InputException(
          recording.name(),
          "'"
              + label
              + "' lasts "
              + count
              + " samples, and the limit is "
              + BandEnvelopes.MOST_SAMPLES,
          "Mark a shorter part with an event of that name, or resample the recording.");
    }
    return new Span(first, first + Math.max(1, count));
  }

  private Optional<Event> event() {
    return events().stream().filter(this::isInside).findFirst();
  }

  private List<Event> events() {
    return recording.events().stream()
        .filter(event -> event.label().equalsIgnoreCase(label))
        .toList();
  }

  private boolean isInside(Event event) {
    long first = Sampling.round(event.onsetS() * recording.samplingRateHz());
    return 0 <= first && first < recording.sampleCount();
  }
}
