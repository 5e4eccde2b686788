package org.heschl.preprocess;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.heschl.recording.Event;
import org.heschl.recording.Recording;
import org.heschl.recording.Span;
import org.heschl.signal.Breaks;

/**
 * Some spans of a recording, end to end on a clock that starts with the first. Its gaps include the
 * spans marked bad, and a cut at each join.
 */
final class Excerpt extends Step {
  private final List<Span> spans;
  private final List<Span> gaps;

  Excerpt(Recording source, List<Span> spans) {
    super(source);
    this.spans = spans;
    this.gaps = Breaks.of(source).within(spans).spans();
  }

  @Override
  public long sampleCount() {
    return spans.stream().mapToLong(Span::length).sum();
  }

  @Override
  public List<Event> events() {
    double rateHz = samplingRateHz();
    List<Event> events = new ArrayList<>();
    long before = 0;
    for (Span span : spans) {
      double skippedS = (span.start() - before) / rateHz;
      for (Event e : source.events()) {
        if (!e.marksBadTime()
            && span.start() / rateHz <= e.onsetS()
            && e.onsetS() < span.end() / rateHz) {
          events.add(new Event(e.onsetS() - skippedS, e.durationS(), e.label(), e.columns()));
        }
      }
      before += span.length();
    }
    return List.copyOf(events);
  }

  @Override
  public List<Span> gaps() {
    return gaps;
  }

  @Override
  public void read(int[] channels, long start, int count, float[][] into, int offset) {
    Objects.checkFromIndexSize(start, count, sampleCount());
    long before = 0;
    for (Span span : spans) {
      long from = Math.max(start, before);
      long to = Math.min(start + count, before + span.length());
      if (from < to) {
        source.read(
            channels,
            span.start() + from - before,
            (int) (to - from),
            into,
            offset + (int) (from - start));
      }
      before += span.length();
    }
  }
}
