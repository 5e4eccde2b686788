package org.heschl.format;

import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.heschl.recording.Channel;
import org.heschl.recording.Event;
import org.heschl.recording.Lazy;
import org.heschl.recording.Recording;
import org.heschl.recording.Span;
import org.heschl.recording.Unscaled;

/** A recording in one open file: what its header says, and a way to decode its stored samples. */
public class FileRecording implements Recording {
  /**
   * What a reader found on opening.
   *
   * @param events called once, and only if they are wanted, since it may scan the whole file
   * @param details what {@link Recording#detail} offers, one of each class
   */
  public record Contents(
      String format,
      double samplingRateHz,
      Timeline timeline,
      List<Channel> channels,
      Supplier<List<Event>> events,
      List<Path> files,
      List<String> warnings,
      List<Record> details) {
    public Contents {
      channels = List.copyOf(channels);
      events = new Lazy<>(events);
      files = List.copyOf(files);
      warnings = List.copyOf(warnings);
      details = List.copyOf(details);
    }

    /** The contents of a file without details. */
    public Contents(
        String format,
        double samplingRateHz,
        Timeline timeline,
        List<Channel> channels,
        Supplier<List<Event>> events,
        List<Path> files,
        List<String> warnings) {
      this(format, samplingRateHz, timeline, channels, events, files, warnings, List.of());
    }
  }

  private final Contents contents;
  private final BinaryFile file;
  private final Timeline.Decoder decoder;

  /** Takes over a file, which it closes. */
  public FileRecording(Contents contents, BinaryFile file, Timeline.Decoder decoder) {
    this.contents = contents;
    this.file = file;
    this.decoder = decoder;
  }

  /**
   * A recording that also offers its numbers {@linkplain #unscaled as they are stored}.
   *
   * @param decoders makes a decoder that applies the given scales
   */
  public static Recording scaled(
      Contents contents,
      BinaryFile file,
      List<Scale> scales,
      Function<List<Scale>, Timeline.Decoder> decoders) {
    return new FileRecording(contents, file, decoders.apply(scales)) {
      @Override
      public Unscaled unscaled() {
        Timeline.Decoder stored = decoders.apply(Collections.nCopies(scales.size(), Scale.NONE));
        return Scale.unscaled(new FileRecording(contents, file, stored), scales);
      }
    };
  }

  @Override
  public String format() {
    return contents.format;
  }

  @Override
  public double samplingRateHz() {
    return contents.samplingRateHz;
  }

  @Override
  public long sampleCount() {
    return contents.timeline.sampleCount();
  }

  @Override
  public List<Channel> channels() {
    return contents.channels;
  }

  @Override
  public List<Event> events() {
    return contents.events.get();
  }

  @Override
  public void read(int[] channels, long start, int count, float[][] into, int offset) {
    for (int channel : channels) {
      Objects.checkIndex(channel, contents.channels.size());
    }
    contents.timeline.read(decoder, channels, start, count, into, offset);
  }

  @Override
  public List<Span> gaps() {
    return contents.timeline.gaps();
  }

  @Override
  public List<Path> files() {
    return contents.files;
  }

  @Override
  public List<String> warnings() {
    return contents.warnings;
  }

  @Override
  public <T> Optional<T> detail(Class<T> kind) {
    return contents.details.stream().filter(kind::isInstance).map(kind::cast).findFirst();
  }

  @Override
  public void close() {
    file.close();
  }
}
