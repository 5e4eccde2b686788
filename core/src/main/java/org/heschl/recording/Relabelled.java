package org.heschl.recording;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/** Internal. The samples of another recording under a new description; it closes that recording. */
public final class Relabelled extends ForwardingRecording {
  private final List<Channel> channels;
  private final List<Event> events;
  private final List<Path> files;
  private final List<String> warnings;

  /** Takes one channel for each of the source's, in its order. */
  public Relabelled(
      Recording source,
      List<Channel> channels,
      List<Event> events,
      List<Path> files,
      List<String> warnings) {
    super(source);
    this.channels = List.copyOf(channels);
    this.events = List.copyOf(events);
    this.files = List.copyOf(files);
    this.warnings = List.copyOf(warnings);
  }

  @Override
  public List<Channel> channels() {
    return channels;
  }

  @Override
  public List<Event> events() {
    return events;
  }

  @Override
  public List<Path> files() {
    return files;
  }

  @Override
  public List<String> warnings() {
    return warnings;
  }

  /** Lets the source choose, since the choice may change its rate. */
  @Override
  public Recording select(int[] chosen) {
    List<Channel> kept = Arrays.stream(chosen).mapToObj(channels::get).toList();
    return new Relabelled(source.select(chosen), kept, events, files, warnings);
  }

  @Override
  public void close() {
    source.close();
  }
}
