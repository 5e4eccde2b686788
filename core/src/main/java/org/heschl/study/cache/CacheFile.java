package org.heschl.study.cache;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.zip.CRC32;
import java.util.zip.CheckedOutputStream;

/** The frame of every file in the cache: a line with the version, values, and a CRC-32 of both. */
public final class CacheFile {
  /** Raise the number when the frame or a tag changes. Other versions are then recomputed. */
  private static final byte[] FIRST_LINE = "heschl-cache 1\n".getBytes(StandardCharsets.US_ASCII);

  /** The CRC-32 of any bytes that end with their own CRC-32, lowest byte first. */
  private static final long INTACT = 0x2144DF1CL;

  private CacheFile() {}

  /** Writes a file whole or not at all. */
  public static void write(Path file, Record... values) {
    AtomicFile.write(
        file,
        out -> {
          CheckedOutputStream checked = new CheckedOutputStream(out, new CRC32());
          checked.write(FIRST_LINE);
          Encoder.write(checked, values);
          ByteBuffer crc = ByteBuffer.allocate(Integer.BYTES).order(ByteOrder.LITTLE_ENDIAN);
          out.write(crc.putInt((int) checked.getChecksum().getValue()).array());
        });
  }

  /** Checks a file and starts to read its values. */
  static Decoder open(Path file) throws IOException {
    byte[] bytes = Files.readAllBytes(file);
    CRC32 crc = new CRC32();
    crc.update(bytes);
    if (crc.getValue() != INTACT) {
      throw new UnusableFileException("it is damaged");
    }
    if (!Arrays.equals(Arrays.copyOf(bytes, FIRST_LINE.length), FIRST_LINE)) {
      throw new UnusableFileException("it is in another version of the format");
    }
    return new Decoder(ByteBuffer.wrap(bytes).position(FIRST_LINE.length));
  }

  /** The first value of a file that is cheap to do without; empty if it is absent or unusable. */
  public static <T extends Record> Optional<T> readIfUsable(Path file, Class<T> type) {
    try {
      return Optional.of(open(file).next(type));
    } catch (IOException e) {
      return Optional.empty();
    }
  }
}
