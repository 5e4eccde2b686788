package org.heschl.format.fif;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.heschl.anatomy.Transform;
import org.heschl.format.fif.Fiff.Blocks;
import org.heschl.format.fif.Fiff.Kind;
import org.heschl.format.fif.Fiff.Types;
import org.heschl.recording.Channel;
import org.heschl.recording.Event;
import org.heschl.recording.InputException;
import org.heschl.recording.MegSensors;
import org.heschl.recording.Projector;
import org.heschl.recording.Recording;

/** Writes FIF files that MNE opens. The folder must exist; a file that exists is replaced. */
public final class FifWriter {
  /** Positions within a file are signed 32-bit numbers. */
  private static final long LARGEST_FILE_BYTES = Integer.MAX_VALUE;

  /** Room for the tags that close a part, the name of the next among them. */
  private static final int CLOSING_BYTES = 1024;

  private static final int LARGEST_BUFFER_VALUES = 1 << 20;
  private static final int KIND_FIELD = 1;

  private FifWriter() {}

  /**
   * Writes a recording as 32-bit floats, with its {@link MegSensors} if it has them and its events
   * as annotations. It is read once, in order, all channels at a time. Past 2 GiB, {@code a.fif}
   * continues in {@code a-1.fif}, {@code a-2.fif} and so on.
   *
   * @return the files written
   */
  public static List<Path> writeRaw(Path file, Recording recording) {
    return writeRaw(file, recording, LARGEST_FILE_BYTES);
  }

  static List<Path> writeRaw(Path file, Recording recording, long largestFileBytes) {
    List<Path> parts = new ArrayList<>();
    long written = 0;
    do {
      int number = parts.size();
      Path part = partPath(file, number);
      parts.add(part);
      try (TagWriter out = new TagWriter(part)) {
        out.start(Blocks.MEASUREMENT);
        writeInfo(out, recording);
        writeAnnotations(out, recording.events());
        out.start(Blocks.RAW_DATA);
        out.integer(Kind.FIRST_SAMPLE, Math.toIntExact(written));
        if (number > 0) {
          writeReference(out, Fiff.ROLE_PREVIOUS_FILE, file, number - 1);
        }
        written = writeBuffers(out, recording, written, largestFileBytes - CLOSING_BYTES);
        if (written < recording.sampleCount()) {
          writeReference(out, Fiff.ROLE_NEXT_FILE, file, number + 1);
        }
        out.end(Blocks.RAW_DATA);
        out.end(Blocks.MEASUREMENT);
      } catch (IOException e) {
        throw InputException.unwritable(part, e);
      }
    } while (written < recording.sampleCount());
    return parts;
  }

  /** Writes a {@code *-trans.fif}. */
  public static void writeTransform(Path file, Transform transform) {
    try (TagWriter out = new TagWriter(file)) {
      out.transform(transform);
    } catch (IOException e) {
      throw InputException.unwritable(file, e);
    }
  }

  private static Path partPath(Path first, int number) {
    String name = String.valueOf(first.getFileName());
    return number == 0
        ? first
        : first.resolveSibling(name.replaceFirst("\\.fif$", "") + "-" + number + ".fif");
  }

  private static void writeReference(TagWriter out, int role, Path first, int number)
      throws IOException {
    out.start(Blocks.REFERENCE);
    out.integer(Kind.REFERENCE_ROLE, role);
    out.text(Kind.REFERENCE_NAME, String.valueOf(partPath(first, number).getFileName()));
    out.integer(Kind.REFERENCE_NUMBER, number);
    out.end(Blocks.REFERENCE);
  }

  /** Writes buffers of about a second, at least one, and returns the first sample left over. */
  private static long writeBuffers(TagWriter out, Recording recording, long start, long endByte)
      throws IOException {
    int[] all = IntStream.range(0, recording.channels().size()).toArray();
    int length =
        Math.min((int) Math.ceil(recording.samplingRateHz()), LARGEST_BUFFER_VALUES / all.length);
    float[][] rows = new float[all.length][length];
    float[] frames = new float[all.length * length];
    ByteBuffer bytes = ByteBuffer.allocate(4 * frames.length);
    long at = start;
    while (at < recording.sampleCount()
        && (at == start || out.bytesWritten() + bytes.capacity() < endByte)) {
      int count = (int) Math.min(length, recording.sampleCount() - at);
      recording.read(all, at, count, rows, 0);
      interleave(rows, count, frames);
      bytes.limit(4 * count * all.length).asFloatBuffer().put(frames, 0, count * all.length);
      out.tag(Kind.BUFFER, Types.FLOAT, bytes);
      at += count;
    }
    return at;
  }

  private static void interleave(float[][] rows, int count, float[] frames) {
    int tile = 32; // Few enough frames to stay in the cache while every row visits them.
    for (int from = 0; from < count; from += tile) {
      int to = Math.min(count, from + tile);
      for (int c = 0; c < rows.length; c++) {
        for (int i = from; i < to; i++) {
          frames[i * rows.length + c] = rows[c][i];
        }
      }
    }
  }

  private static void writeInfo(TagWriter out, Recording recording) throws IOException {
    Optional<MegSensors> meg = recording.detail(MegSensors.class);
    List<Channel> channels = recording.channels();
    out.start(Blocks.INFO);
    if (meg.isPresent()) {
      writeSensors(out, meg.get());
    }
    writeBadChannels(out, channels.stream().filter(Channel::bad).map(Channel::name).toList());
    out.integer(Kind.CHANNEL_COUNT, channels.size());
    out.floats(Kind.SAMPLING_RATE, recording.samplingRateHz());
    out.floats(Kind.LOW_PASS, recording.samplingRateHz() / 2);
    out.floats(Kind.HIGH_PASS, 0);
    boolean namesFit = channels.stream().map(Channel::name).allMatch(FifChannel::fitsRecord);
    for (int c = 0; c < channels.size(); c++) {
      out.tag(Kind.CHANNEL, Types.CHANNEL, FifChannel.of(channels.get(c), meg).toRecord(c + 1));
    }
    for (int c = 0; c < channels.size() && !namesFit; c++) {
      out.start(Blocks.CHANNEL);
      out.text(Kind.CHANNEL_NAME, channels.get(c).name());
      out.end(Blocks.CHANNEL);
    }
    out.end(Blocks.INFO);
  }

  private static void writeSensors(TagWriter out, MegSensors meg) throws IOException {
    if (meg.deviceToHead() != null) {
      out.transform(meg.deviceToHead());
    }
    writeProjectors(out, meg.projectors());
    out.start(Blocks.COMPENSATIONS);
    for (MegSensors.Compensation each : meg.compensations()) {
      out.start(Blocks.COMPENSATION);
      out.integer(Kind.COMPENSATION_KIND, Fiff.COMPENSATION_KINDS.get(each.grade() - 1));
      out.integer(Kind.COMPENSATION_CALIBRATED, 1);
      out.start(Blocks.NAMED_MATRIX);
      out.integer(Kind.ROW_COUNT, each.rows().size());
      out.integer(Kind.COLUMN_COUNT, each.columns().size());
      out.names(Kind.ROW_NAMES, each.rows());
      out.names(Kind.COLUMN_NAMES, each.columns());
      out.matrix(Kind.COMPENSATION_DATA, each.coefficients(), each.columns().size());
      out.end(Blocks.NAMED_MATRIX);
      out.end(Blocks.COMPENSATION);
    }
    out.end(Blocks.COMPENSATIONS);
  }

  private static void writeProjectors(TagWriter out, List<Projector> projectors)
      throws IOException {
    out.start(Blocks.PROJECTORS);
    for (Projector projector : projectors) {
      out.start(Blocks.PROJECTOR);
      out.integer(Kind.CHANNEL_COUNT, projector.channels().size());
      out.names(Kind.PROJECTOR_CHANNELS, projector.channels());
      out.text(Kind.NAME, projector.description());
      out.integer(Kind.PROJECTOR_KIND, KIND_FIELD);
      out.integer(Kind.PROJECTOR_VECTOR_COUNT, projector.vectors().length);
      out.integer(Kind.PROJECTOR_APPLIED, projector.applied() ? 1 : 0);
      out.matrix(Kind.PROJECTOR_VECTORS, projector.vectors(), projector.channels().size());
      out.end(Blocks.PROJECTOR);
    }
    out.end(Blocks.PROJECTORS);
  }

  static void writeBadChannels(TagWriter out, List<String> names) throws IOException {
    if (!names.isEmpty()) {
      out.start(Blocks.BAD_CHANNELS);
      out.names(Kind.CHANNEL_NAMES, names);
      out.end(Blocks.BAD_CHANNELS);
    }
  }

  private static void writeAnnotations(TagWriter out, List<Event> events) throws IOException {
    if (!events.isEmpty()) {
      out.start(Blocks.ANNOTATIONS);
      out.floats(Kind.ANNOTATION_STARTS, events.stream().mapToDouble(Event::onsetS).toArray());
      out.floats(
          Kind.ANNOTATION_ENDS,
          events.stream().mapToDouble(event -> event.onsetS() + event.durationS()).toArray());
      out.names(Kind.COMMENT, events.stream().map(Event::label).toList());
      out.end(Blocks.ANNOTATIONS);
    }
  }
}
