package org.heschl.format;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.heschl.format.bids.Sidecars;
import org.heschl.recording.Channel;
import org.heschl.recording.Event;
import org.heschl.recording.InputException;
import org.heschl.recording.Recording;
import org.heschl.recording.Span;

/** What the tests of readers share. */
public final class Recordings {
  private Recordings() {}

  /** All that a file gave, after it was closed. */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  public record Loaded(
      String format,
      double rateHz,
      List<Channel> channels,
      float[][] samples,
      List<Event> events,
      List<Span> gaps,
      List<Path> files,
      String warnings) {
    public List<String> names() {
      return channels.stream().map(Channel::name).toList();
    }
  }

  /** Reads a small recording whole, with its sidecars. */
  public static Loaded load(Path path) {
    try (Recording r = Sidecars.open(path)) {
      return new Loaded(
          r.format(),
          r.samplingRateHz(),
          r.channels(),
          samples(r),
          r.events(),
          r.gaps(),
          r.files(),
          String.join("\n", r.warnings()));
    }
  }

  /** Every sample, shaped [channel][sample]. */
  public static float[][] samples(Recording recording) {
    return recording.read(
        IntStream.range(0, recording.channels().size()).toArray(),
        0,
        Math.toIntExact(recording.sampleCount()));
  }

  /** Checks that a recording is refused with a message that has all these parts. */
  public static void assertRefused(Path path, String... parts) {
    assertThatThrownBy(() -> load(path))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(parts);
  }

  /** Stored integers that differ from channel to channel and from sample to sample. */
  public static int[] ramp(int channel, int length) {
    return IntStream.range(0, length).map(i -> (37 * i + 1009 * channel) % 20001 - 10000).toArray();
  }

  /** Integers times a gain, as a reader should give them. */
  public static float[] scaled(int[] stored, double gain) {
    float[] values = new float[stored.length];
    IntStream.range(0, stored.length).forEach(i -> values[i] = (float) (stored[i] * gain));
    return values;
  }
}
