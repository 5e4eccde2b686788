package org.heschl.recording;

import java.util.Arrays;
import java.util.List;

/** Some channels of a recording. */
final class Selection extends ForwardingRecording {
  private final int[] chosen;
  private final List<Channel> channels;

  Selection(Recording source, int[] chosen) {
    super(source);
    this.chosen = chosen.clone();
    this.channels = Arrays.stream(chosen).mapToObj(source.channels()::get).toList();
  }

  @Override
  public List<Channel> channels() {
    return channels;
  }

  @Override
  public Unscaled unscaled() {
    return source.unscaled().select(chosen);
  }

  @Override
  public void read(int[] channels, long start, int count, float[][] into, int offset) {
    source.read(Arrays.stream(channels).map(c -> chosen[c]).toArray(), start, count, into, offset);
  }
}
