package org.heschl.format;

import java.nio.file.Path;
import org.heschl.recording.InputException;
import org.heschl.recording.Numbers;

/**
 * The most that a reader accepts. Each lies well above real use, so that passing one means a
 * damaged file, which is then refused before it can fill the memory. docs/formats.md lists them.
 */
public final class Limits {
  /** Channels of one recording, and columns of one table. */
  public static final int CHANNELS = 65_536;

  /** Bytes of a header, or of a JSON sidecar. */
  public static final int HEADER_BYTES = 16 << 20;

  /** Bytes of a table or a marker file. */
  public static final int TABLE_BYTES = 512 << 20;

  /** Events of one recording, and also its gaps. */
  public static final int EVENTS = 1_000_000;

  /** Samples of one channel, gaps included: a year at 32 kHz. */
  public static final long SAMPLES = 1L << 40;

  /** Depth of JSON, XML, or the blocks and structures of a binary file. */
  public static final int NESTING = 64;

  /** Tags, elements or objects of one file. */
  public static final int NODES = 5_000_000;

  /** Bytes that one compressed file or array may expand to in memory. */
  public static final long DECOMPRESSED_BYTES = 2_000L << 20;

  /** Deflate, which gzip and zlib use, shrinks nothing by more than this. */
  public static final int BEST_COMPRESSION = 1032;

  private static final double LOWEST_RATE_HZ = 1e-4;
  private static final double HIGHEST_RATE_HZ = 1e7;

  private Limits() {}

  /**
   * Refuses a count that is negative or above its limit.
   *
   * @param things in the plural, such as "channels"
   */
  public static void require(Path file, long count, long limit, String things) {
    if (count < 0 || count > limit) {
      throw passed(
          file, "it has or claims " + count + " " + things + ", and the limit is " + limit);
    }
  }

  /** The refusal of a file that passes a limit. */
  public static InputException passed(Path file, String cause) {
    return new InputException(
            file,
            cause,
            "If the file is damaged, copy or export it again; if it is sound, split it.")
        .causedBy(new LimitExceededException());
  }

  /** Whether a refusal is for a limit, which holds even for a file that could be done without. */
  public static boolean isPassed(InputException refusal) {
    return refusal.getCause() instanceof LimitExceededException;
  }

  private static final class LimitExceededException extends RuntimeException {
    private static final long serialVersionUID = 1;
  }

  /** Returns a sampling rate, having refused one that no instrument has. */
  public static double requireRate(Path file, double rateHz) {
    if (!(rateHz >= LOWEST_RATE_HZ && rateHz <= HIGHEST_RATE_HZ)) {
      throw new InputException(
          file,
          "its header gives a sampling rate of " + Numbers.brief(rateHz) + " Hz",
          "Correct the header, or export the recording again.");
    }
    return rateHz;
  }

  /** Refuses to load what would take more than three quarters of the heap. */
  public static void requireMemory(Path file, long bytes) {
    long heap = Runtime.getRuntime().maxMemory();
    if (bytes > heap / 4 * 3) {
      throw new InputException(
          file,
          "reading it takes about "
              + (bytes >> 20)
              + " MiB of memory, and Java may use "
              + (heap >> 20)
              + " MiB in all",
          "Give Java more, as with HESCHL_JAVA_OPTS=-Xmx" + ((bytes >> 29) + 1) + "g.");
    }
  }
}
