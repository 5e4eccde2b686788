package org.heschl.preprocess;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.heschl.recording.Recording;
import org.heschl.recording.Span;
import org.heschl.signal.Breaks;

/**
 * One run, as far as it has been prepared.
 *
 * @param number its place among the participant's runs, from 1
 * @param stored the recording as it was opened, with every channel
 * @param signal the prepared channels, on the clock of {@code stored} unless this is an excerpt.
 *     Its gaps are the time that no channel may use, and a channel reads NaN in its holes.
 * @param holes the time that each channel has lost beyond those gaps
 * @param means a value near each channel's mean, for those who must keep an offset out of a filter
 */
public record PreparedRun(
    int number, Recording stored, Recording signal, List<Breaks> holes, double[] means) {
  /** The time that no channel may use: gaps, bad spans, padding, and what was not asked for. */
  public Breaks breaks() {
    return Breaks.of(signal);
  }

  /** The time that one channel may not use. */
  public Breaks breaks(int channel) {
    return breaks().plus(holes.get(channel).spans());
  }

  /** The time that is lost to any channel, and so to a method that needs all of them at once. */
  public Breaks breaksOfAny() {
    return breaks().plus(holes.stream().flatMap(own -> own.spans().stream()).toList());
  }

  /** Reads a span of every channel. */
  public void read(long start, int count, float[][] into, int offset) {
    signal.read(IntStream.range(0, means.length).toArray(), start, count, into, offset);
  }

  /** A span of it, on a clock that starts there. */
  public PreparedRun excerpt(Span span) {
    return excerpt(List.of(span));
  }

  /** Some spans of it, end to end, with a cut at each join. */
  public PreparedRun excerpt(List<Span> spans) {
    return new PreparedRun(
        number,
        stored,
        new Excerpt(signal, spans),
        holes.stream().map(own -> own.within(spans)).toList(),
        means);
  }

  /**
   * Every stored channel, untouched but with this run's gaps, in some spans as {@link #excerpt}
   * joins them: for leads and reference sensors. The rate must be that of {@code stored}.
   */
  public Recording storedExcerpt(List<Span> spans) {
    List<Breaks> none =
        Collections.nCopies(stored.channels().size(), new Breaks(stored.sampleCount(), List.of()));
    return new Excerpt(new Blanked(stored, breaks(), none), spans);
  }

  /** Some of its channels. */
  PreparedRun select(int[] channels) {
    if (Arrays.equals(channels, IntStream.range(0, means.length).toArray())) {
      return this;
    }
    return new PreparedRun(
        number,
        stored,
        signal.select(channels),
        IntStream.of(channels).mapToObj(holes::get).toList(),
        IntStream.of(channels).mapToDouble(c -> means[c]).toArray());
  }

  /** This run after a step that leaves its channels and their holes as they are. */
  PreparedRun through(Recording step, double[] newMeans) {
    return new PreparedRun(number, stored, step, holes, newMeans);
  }
}
