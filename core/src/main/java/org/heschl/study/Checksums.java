package org.heschl.study;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import org.heschl.analysis.Provenance.InputFile;
import org.heschl.format.BinaryFile;
import org.heschl.recording.InputException;

/** SHA-256 of input files: of the whole, or of {@linkplain InputFile#SAMPLES samples}. */
public final class Checksums {
  /** A larger file is sampled. A core hashes about 1 GB a second, and a day's recording has 90. */
  public static final long MOST_WHOLE_BYTES = 2L << 30;

  private static final int BLOCK_BYTES = 1 << 18;
  private static final int SAMPLED_BLOCKS = 256;

  /** Small updates are many, so the JIT reaches the processor's SHA instructions at once. */
  private static final int UPDATE_BYTES = 1 << 10;

  private Checksums() {}

  /** The checksum of a file as it is now. */
  public static InputFile of(Path file) {
    try (FileChannel in = FileChannel.open(file)) {
      return in.size() <= MOST_WHOLE_BYTES ? whole(file, in) : sampled(file);
    } catch (IOException e) {
      throw InputException.unreadable(file, e);
    }
  }

  private static InputFile whole(Path file, FileChannel in) throws IOException {
    MessageDigest digest = sha256();
    ByteBuffer block = ByteBuffer.allocate(BLOCK_BYTES);
    long bytes = 0;
    for (int count = in.read(block); count >= 0; count = in.read(block.clear())) {
      update(digest, block.array(), count);
      bytes += count;
    }
    return new InputFile(file.toString(), bytes, HexFormat.of().formatHex(digest.digest()), "");
  }

  private static InputFile sampled(Path file) throws IOException {
    String modified = Files.getLastModifiedTime(file).toString();
    try (BinaryFile in = BinaryFile.open(file, ByteOrder.BIG_ENDIAN)) {
      MessageDigest digest = sha256();
      digest.update(ByteBuffer.allocate(Long.BYTES).putLong(in.size()).array());
      ByteBuffer block = ByteBuffer.allocate(BLOCK_BYTES);
      for (int i = 0; i < SAMPLED_BLOCKS; i++) {
        in.read(i * (in.size() - BLOCK_BYTES) / (SAMPLED_BLOCKS - 1), block.clear());
        update(digest, block.array(), BLOCK_BYTES);
      }
      String hex = HexFormat.of().formatHex(digest.digest());
      return new InputFile(file.toString(), in.size(), hex, modified);
    }
  }

  private static void update(MessageDigest digest, byte[] block, int count) {
    for (int at = 0; at < count; at += UPDATE_BYTES) {
      digest.update(block, at, Math.min(UPDATE_BYTES, count - at));
    }
  }

  /** A new digest. */
  public static MessageDigest sha256() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every JVM has SHA-256", e);
    }
  }
}
