package org.heschl.analysis.intersubject;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.heschl.analysis.Context;
import org.heschl.recording.Event;
import org.heschl.recording.ForwardingRecording;
import org.heschl.recording.InputException;
import org.heschl.recording.Numbers;
import org.heschl.recording.Recording;
import org.heschl.recording.Span;
import org.heschl.signal.Breaks;

/** The part of a recording that holds one condition. Its gaps include the spans marked bad. */
final class Segment extends ForwardingRecording {
  /** The name of its task. */
  final String label;

  private final long first;
  private final int count;
  private final List<Span> gaps;

  private Segment(Recording source, String label, long first, int count) {
    super(source);
    this.label = label;
    this.first = first;
    this.count = count;
    this.gaps =
        new Breaks(
                count,
                Breaks.of(source).spans().stream()
                    .map(s -> new Span(s.start() - first, s.end() - first))
                    .toList())
            .spans();
  }

  /**
   * Cuts out the first event of this label: to the end if it has no duration, and the whole
   * recording if there is no such event.
   */
  static Segment of(Recording recording, String label, Context context) {
    double rateHz = recording.samplingRateHz();
    Event event = event(recording, label).orElse(new Event(0, 0, label));
    long marked = events(recording, label).count();
    if (marked > 1) {
      context.warn(marked + " events are named '" + label + "'; only the first is analysed.");
    }
    long first = round(event.onsetS() * rateHz);
    if (first < 0 || first >= recording.sampleCount()) {
      throw new InputException(
          recording.name(),
          "its event '"
              + label
              + "' starts at "
              + Numbers.brief(event.onsetS())
              + " s, outside the recording",
          "Correct the onset; it counts seconds from the first sample.");
    }
    long held = recording.sampleCount() - first;
    long wanted = event.durationS() > 0 ? round(event.durationS() * rateHz) : held;
    if (wanted > held + 1) {
      context.warn(
          "The recording ends "
              + Numbers.brief((wanted - held) / rateHz)
              + " s before its event '"
              + label
              + "' does.");
    }
    long count = Math.min(wanted, held);
    if (count > Envelopes.MOST_SAMPLES) {
      throw new InputException(
          recording.name(),
          "'" + label + "' lasts " + count + " samples, and the limit is " + Envelopes.MOST_SAMPLES,
          "Mark a shorter part with an event of that name, or resample the recording.");
    }
    return new Segment(recording, label, first, (int) count);
  }

  static Optional<Event> event(Recording recording, String label) {
    return events(recording, label).findFirst();
  }

  private static Stream<Event> events(Recording recording, String label) {
    return recording.events().stream().filter(event -> event.label().equalsIgnoreCase(label));
  }

  /** Rounds half up, also where a product falls a rounding error short of the half. */
  static long round(double value) {
    return (long) Math.floor(value + 0.5 + 1e-6);
  }

  int length() {
    return count;
  }

  @Override
  public long sampleCount() {
    return count;
  }

  @Override
  public List<Event> events() {
    return List.of();
  }

  @Override
  public List<Span> gaps() {
    return gaps;
  }

  @Override
  public void read(int[] channels, long start, int count, float[][] into, int offset) {
    source.read(channels, first + start, count, into, offset);
  }
}
