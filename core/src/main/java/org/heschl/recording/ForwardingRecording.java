package org.heschl.recording;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** Internal. A view of another recording: a subclass overrides what it changes. */
public abstract class ForwardingRecording implements Recording {
  protected final Recording source;

  protected ForwardingRecording(Recording source) {
    this.source = source;
  }

  @Override
  public String format() {
    return source.format();
  }

  @Override
  public double samplingRateHz() {
    return source.samplingRateHz();
  }

  @Override
  public long sampleCount() {
    return source.sampleCount();
  }

  @Override
  public List<Channel> channels() {
    return source.channels();
  }

  @Override
  public List<Event> events() {
    return source.events();
  }

  @Override
  public void read(int[] channels, long start, int count, float[][] into, int offset) {
    source.read(channels, start, count, into, offset);
  }

  @Override
  public List<Span> gaps() {
    return source.gaps();
  }

  @Override
  public List<Path> files() {
    return source.files();
  }

  @Override
  public List<String> warnings() {
    return source.warnings();
  }

  @Override
  public <T> Optional<T> detail(Class<T> kind) {
    return source.detail(kind);
  }
}
