package org.heschl.recording;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;

/** Internal. The samples of another recording under a new description; it closes that recording. */
public final class Relabelled extends ForwardingRecording {
  private final List<Channel> channels;
  private final Supplier<List<Event>> events;
  private final List<Path> files;
  private final List<String> warnings;
  private final boolean ownsSource;

  /**
   * Describes a recording anew.
   *
   * @param channels one for each of the source's, in its order
   * @param events called only if they are wanted, since finding them may take a pass over the file
   */
  public Relabelled(
      Recording source,
      List<Channel> channels,
      Supplier<List<Event>> events,
      List<Path> files,
      List<String> warnings) {
    this(source, channels, events, files, warnings, true);
  }

  private Relabelled(
      Recording source,
      List<Channel> channels,
      Supplier<List<Event>> events,
      List<Path> files,
      List<String> warnings,
      boolean ownsSource) {
    super(source);
    this.ownsSource = ownsSource;
    this.channels = List.copyOf(channels);
    this.events = new Lazy<>(() -> List.copyOf(events.get()));
    this.files = List.copyOf(files);
    this.warnings = List.copyOf(warnings);
  }

  @Override
  public List<Channel> channels() {
    return channels;
  }

  @Override
  public List<Event> events() {
    return events.get();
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
    return new Relabelled(source.select(chosen), kept, events, files, warnings, false);
  }

  @Override
  public Unscaled unscaled() {
    return source.unscaled();
  }

  @Override
  public void close() {
    if (ownsSource) {
      source.close();
    }
  }
}
