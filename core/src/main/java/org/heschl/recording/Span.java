package org.heschl.recording;

/**
 * The samples from {@code start} up to, and without, {@code end}. An empty span is the boundary
 * between samples {@code start - 1} and {@code start}.
 */
public record Span(long start, long end) {
  public Span {
    if (end < start) {
      throw new IllegalArgumentException("a span cannot run from " + start + " back to " + end);
    }
  }

  /** Internal. The shortest span that holds this one and another. */
  public Span hull(Span other) {
    return new Span(Math.min(start, other.start), Math.max(end, other.end));
  }

  /** How many samples it holds. */
  public long length() {
    return end - start;
  }
}
