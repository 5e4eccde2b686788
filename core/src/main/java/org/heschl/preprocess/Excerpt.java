package org.heschl.preprocess;

import java.util.List;
import java.util.Objects;
import org.heschl.recording.Event;
import org.heschl.recording.Recording;
import org.heschl.recording.Span;
import org.heschl.signal.Breaks;

/** A span of a recording, on a clock that starts with it. Its gaps include the spans marked bad. */
final class Excerpt extends Step {
  private final Span span;
  private final List<Span> gaps;

  Excerpt(Recording source, Span span) {
    super(source);
    this.span = span;
    this.gaps = Breaks.of(source).within(span).spans();
  }

  @Override
  public long sampleCount() {
    return span.length();
  }

  @Override
  public List<Event> events() {
    double fromS = span.start() / samplingRateHz();
    double toS = span.end() / samplingRateHz();
    return source.events().stream()
        .filter(e -> !e.marksBadTime() && fromS <= e.onsetS() && e.onsetS() < toS)
        .map(e -> new Event(e.onsetS() - fromS, e.durationS(), e.label(), e.columns()))
        .toList();
  }

  @Override
  public List<Span> gaps() {
    return gaps;
  }

  @Override
  public void read(int[] channels, long start, int count, float[][] into, int offset) {
    Objects.checkFromIndexSize(start, count, span.length());
    source.read(channels, span.start() + start, count, into, offset);
  }
}
