package org.heschl.format.wav;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.heschl.format.BinaryFile;
import org.heschl.format.Limits;
import org.heschl.recording.InputException;
import org.jspecify.annotations.Nullable;

/**
 * What the chunks of a RIFF, RIFX or RF64 file say about its samples.
 *
 * @param frameCount samples per channel that the file really holds
 */
record WavHeader(Layout layout, long dataStart, long frameCount, List<String> warnings) {
  private static final int PCM = 1;
  private static final int IEEE_FLOAT = 3;
  private static final int EXTENSIBLE = 0xFFFE;
  private static final long UNKNOWN_SIZE = 0xFFFF_FFFFL;
  private static final int MOST_CHUNKS = 10_000;
  private static final String CONVERT =
      "Save the sound as an uncompressed WAV file, as with 'ffmpeg -i SOUND sound.wav'.";

  /** The content of the "fmt " chunk. */
  record Layout(ByteOrder order, boolean floating, int channels, long rateHz, int sampleBytes) {
    int frameBytes() {
      return channels * sampleBytes;
    }
  }

  static WavHeader read(BinaryFile file) {
    Path path = file.path();
    ByteBuffer start = bytes(file, 0, 12, ByteOrder.LITTLE_ENDIAN);
    if (start.limit() < 12
        || !List.of("RIFF", "RIFX", "RF64", "BW64").contains(tag(start, 0))
        || !tag(start, 8).equals("WAVE")) {
      throw new InputException(path, "it is not a WAV file", CONVERT);
    }
    ByteOrder order = tag(start, 0).equals("RIFX") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
    long riffEnd = 8 + Integer.toUnsignedLong(start.order(order).getInt(4));
    @Nullable Layout layout = null;
    long longSize = UNKNOWN_SIZE;
    long dataStart = -1;
    long dataSize = 0;
    long at = 12;
    for (int chunk = 0; chunk < MOST_CHUNKS && at + 8 <= file.size(); chunk++) {
      ByteBuffer head = bytes(file, at, 48, order);
      long size = Integer.toUnsignedLong(head.getInt(4));
      switch (tag(head, 0)) {
        case "fmt " -> layout = layout(path, head, size);
        case "ds64" -> longSize = head.limit() >= 24 ? Math.max(0, head.getLong(16)) : longSize;
        case "data" -> {
          dataStart = at + 8;
          // A recorder that was stopped, or wrote to a pipe, never came back to fill in the sizes.
          boolean unfinished = size == 0 && riffEnd <= dataStart;
          dataSize = size == UNKNOWN_SIZE || unfinished ? longSize : size;
        }
        default -> {}
      }
      if (layout != null && dataStart >= 0) {
        return of(path, layout, dataStart, dataSize, file.size() - dataStart);
      }
      at += 8 + size + size % 2;
    }
    throw new InputException(
        path,
        "its " + (layout == null ? "format" : "data") + " chunk is missing",
        "Copy or export the file again.");
  }

  private static WavHeader of(Path path, Layout layout, long dataStart, long claimed, long held) {
    long frames = Math.min(claimed == UNKNOWN_SIZE ? held : claimed, held) / layout.frameBytes();
    if (frames == 0) {
      throw new InputException(path, "it holds no samples", "Copy or export the file again.");
    }
    String warning =
        path.getFileName()
            + ": its header does not give the length that the file has; the "
            + frames
            + " samples that it holds were read.";
    return new WavHeader(layout, dataStart, frames, claimed > held ? List.of(warning) : List.of());
  }

  /** Reads the "fmt " chunk, whose fields start at byte 8 of {@code chunk}. */
  private static Layout layout(Path path, ByteBuffer chunk, long size) {
    long held = Math.min(size, chunk.limit() - 8);
    int code = held < 16 ? 0 : Short.toUnsignedInt(chunk.getShort(8));
    if (held < (code == EXTENSIBLE ? 40 : 16)) {
      throw new InputException(
          path, "its format chunk is cut short", "Copy or export the file again.");
    }
    if (code == EXTENSIBLE) {
      code = chunk.getInt(32); // The first field of the sub-format's GUID.
    }
    if (code != PCM && code != IEEE_FLOAT) {
      throw new InputException(
          path,
          String.format(Locale.ROOT, "its samples are compressed (format code 0x%04X)", code),
          CONVERT);
    }
    int channels = Short.toUnsignedInt(chunk.getShort(10));
    long rateHz = Integer.toUnsignedLong(chunk.getInt(12));
    int frameBytes = Short.toUnsignedInt(chunk.getShort(20));
    int bits = Short.toUnsignedInt(chunk.getShort(22));
    // Fewer bits than fill their bytes are the high ones, so the bytes alone give the scale.
    int sampleBytes = frameBytes / Math.max(1, channels);
    boolean known =
        code == PCM
            ? bits >= 1 && bits <= 8 * sampleBytes && sampleBytes <= 8
            : (bits == 32 || bits == 64) && bits == 8 * sampleBytes;
    if (!known || channels == 0 || rateHz == 0 || frameBytes != channels * sampleBytes) {
      throw new InputException(
          path,
          String.format(
              Locale.ROOT,
              "its header gives %d channels of %d bits in frames of %d bytes at %d Hz, which cannot be read",
              channels,
              bits,
              frameBytes,
              rateHz),
          CONVERT);
    }
    Limits.requireRate(path, (double) rateHz);
    return new Layout(chunk.order(), code == IEEE_FLOAT, channels, rateHz, sampleBytes);
  }

  /** Reads up to {@code count} bytes; the buffer's limit says how many there were. */
  private static ByteBuffer bytes(BinaryFile file, long position, int count, ByteOrder order) {
    return file.read(position, (int) Math.min(count, file.size() - position)).order(order);
  }

  private static String tag(ByteBuffer buffer, int at) {
    return StandardCharsets.ISO_8859_1.decode(buffer.slice(at, 4)).toString();
  }
}
