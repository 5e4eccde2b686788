package org.heschl.recording;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * Channels sampled on one clock, read a span at a time and never loaded whole. Any number of
 * threads may read at once.
 *
 * <p>Sample i lies {@code i / samplingRateHz()} seconds after the first. Where the acquisition
 * paused for a known time the clock runs on: those samples read as NaN and are listed in {@link
 * #gaps}.
 */
public interface Recording extends AutoCloseable {
  /** The name of the file format, such as "EDF+C". */
  String format();

  /** Samples per second, the same for all channels. */
  double samplingRateHz();

  /** Samples per channel, gaps included. */
  long sampleCount();

  /** The channels, in the file's order. */
  List<Channel> channels();

  /** The events, sorted by onset. */
  List<Event> events();

  /**
   * Reads a span of some channels, scaled to their {@linkplain Channel#unit units}. A sample's
   * value does not depend on how reads are split.
   *
   * @param channels indices into {@link #channels}, in any order
   * @param into receives sample {@code start + i} of {@code channels[c]} at {@code [c][offset + i]}
   * @throws IndexOutOfBoundsException if the span leaves the recording
   * @throws InputException if the file cannot be read there
   */
  void read(int[] channels, long start, int count, float[][] into, int offset);

  /** Reads a span into new arrays, shaped [channel][sample]. */
  default float[][] read(int[] channels, long start, int count) {
    float[][] samples = new float[channels.length][count];
    read(channels, start, count, samples, 0);
    return samples;
  }

  /**
   * Where the signal is not continuous, in order. An empty span is a break of unknown length, where
   * data were cut or joined.
   */
  default List<Span> gaps() {
    return List.of();
  }

  /** Every file that it is read from, the one that was named first; none if it is in memory. */
  default List<Path> files() {
    return List.of();
  }

  /** What was repaired or doubted on opening, each a sentence that starts with the file's name. */
  default List<String> warnings() {
    return List.of();
  }

  /** Internal. What only some formats hold, such as the geometry of MEG sensors. */
  default <T> Optional<T> detail(Class<T> kind) {
    return Optional.empty();
  }

  /**
   * A view of some channels, open as long as this recording is. Where a file's channels have
   * different rates, the chosen ones set the view's rate, so choose before asking for it.
   */
  default Recording select(int[] channels) {
    return new Selection(this, channels);
  }

  /** Internal. Its numbers as they are stored, where the reader offers them. */
  default Unscaled unscaled() {
    return Unscaled.identity(this);
  }

  /** What to call it in a message. */
  default String name() {
    return files().isEmpty() ? "the recording" : files().get(0).toString();
  }

  @Override
  default void close() {}
}
