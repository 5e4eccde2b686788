package org.heschl.pipeline;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.heschl.recording.AbsentChannels;
import org.heschl.recording.Channel;
import org.heschl.recording.ForwardingRecording;
import org.heschl.recording.Recording;
import org.jspecify.annotations.Nullable;

/**
 * A recording with further channels on its clock. They come from a second recording, and are NaN
 * where that has ended or there is none. It closes both.
 */
final class Widened extends ForwardingRecording {
  private final List<Channel> channels;
  private final @Nullable Recording second;

  /** Adds channels, which are those of {@code second} if that is given. */
  Widened(Recording first, List<Channel> further, @Nullable Recording second) {
    super(first);
    this.channels = Stream.concat(first.channels().stream(), further.stream()).toList();
    this.second = second;
  }

  @Override
  public List<Channel> channels() {
    return channels;
  }

  @Override
  public void read(int[] wanted, long start, int count, float[][] into, int offset) {
    int own = source.channels().size();
    int[] near = IntStream.range(0, wanted.length).filter(c -> wanted[c] < own).toArray();
    int[] far = IntStream.range(0, wanted.length).filter(c -> wanted[c] >= own).toArray();
    if (near.length > 0) {
      source.read(
          Arrays.stream(near).map(c -> wanted[c]).toArray(),
          start,
          count,
          rows(into, near),
          offset);
    }
    int held =
        second == null ? 0 : (int) Math.max(0, Math.min(count, second.sampleCount() - start));
    if (second != null && held > 0 && far.length > 0) {
      second.read(
          Arrays.stream(far).map(c -> wanted[c] - own).toArray(),
          start,
          held,
          rows(into, far),
          offset);
    }
    for (int c : far) {
      Arrays.fill(into[c], offset + held, offset + count, Float.NaN);
    }
  }

  @Override
  public <T> Optional<T> detail(Class<T> kind) {
    if (kind != AbsentChannels.class || second != null) {
      return source.detail(kind);
    }
    List<Channel> further = channels.subList(source.channels().size(), channels.size());
    return Optional.of(kind.cast(new AbsentChannels(further.stream().map(Channel::name).toList())));
  }

  private static float[][] rows(float[][] all, int[] chosen) {
    return Arrays.stream(chosen).mapToObj(c -> all[c]).toArray(float[][]::new);
  }

  @Override
  public List<Path> files() {
    return both().flatMap(recording -> recording.files().stream()).distinct().toList();
  }

  @Override
  public List<String> warnings() {
    return both().flatMap(recording -> recording.warnings().stream()).distinct().toList();
  }

  private Stream<Recording> both() {
    return Stream.concat(Stream.of(source), Stream.ofNullable(second));
  }

  @Override
  public void close() {
    both().forEach(Recording::close);
  }
}
