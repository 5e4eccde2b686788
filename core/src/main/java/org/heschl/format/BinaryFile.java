package org.heschl.format;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Function;
import org.heschl.recording.InputException;

/**
 * A file that any number of threads read by position. A read gives every byte asked for or an
 * {@link InputException}, and is checked against the file's size before anything is allocated.
 */
public final class BinaryFile implements AutoCloseable {
  /** The size of a {@link Block}: it stays in the second-level cache while it is decoded. */
  public static final int BLOCK_BYTES = 1 << 18;

  /** Shared by all files, and not thread-local, because worker threads are short-lived. */
  private static final Deque<ByteBuffer> SPARE = new ArrayDeque<>();

  private final Path path;
  private final FileChannel channel;
  private final long size;
  private final ByteOrder order;

  private BinaryFile(Path path, FileChannel channel, ByteOrder order) throws IOException {
    this.path = path;
    this.channel = channel;
    this.size = channel.size();
    this.order = order;
  }

  /** Opens a file whose numbers have the given byte order. */
  public static BinaryFile open(Path path, ByteOrder order) {
    try {
      if (Files.exists(path)
          && !Files.isRegularFile(path)) { // Opening a pipe could block for ever.
        throw new IOException("it is not an ordinary file");
      }
      return new BinaryFile(path, FileChannel.open(path), order);
    } catch (IOException e) {
      throw InputException.unreadable(path, e);
    }
  }

  /**
   * Opens what a compressed file unpacks to. That cannot be read by position, so it goes to a
   * temporary file, which loses its name once open.
   */
  public static BinaryFile unpacked(Path origin, ByteOrder order, Content content) {
    try {
      Path copy = Files.createTempFile("heschl", ".unpacked");
      try {
        content.writeTo(copy);
        return open(copy, order);
      } finally {
        Files.delete(copy);
      }
    } catch (IOException e) {
      throw new InputException(
              origin,
              "it cannot be unpacked into the temporary folder (" + e.getMessage() + ")",
              "Copy it again; or save it uncompressed; or name a folder with room, as with HESCHL_JAVA_OPTS=-Djava.io.tmpdir=FOLDER.")
          .causedBy(e);
    }
  }

  /** Opens a file for a parser whose result then owns it; if the parser fails, it is closed. */
  public static <T> T parse(Path path, ByteOrder order, Function<BinaryFile, T> parser) {
    BinaryFile file = open(path, order);
    try {
      return parser.apply(file);
    } catch (RuntimeException e) {
      file.close();
      throw e;
    }
  }

  /** The path as it was given. */
  public Path path() {
    return path;
  }

  /** Its length in bytes when it was opened. */
  public long size() {
    return size;
  }

  /** Reads bytes into a new buffer that has an array, in the file's byte order. */
  public ByteBuffer read(long position, int length) {
    requireRange(position, length);
    ByteBuffer bytes = ByteBuffer.allocate(length).order(order);
    // In pieces, since the JDK keeps a native copy as large as a thread's largest read.
    while (bytes.position() < length) {
      int done = bytes.position();
      read(position + done, bytes.limit(done + Math.min(BLOCK_BYTES, length - done)));
    }
    return bytes.rewind();
  }

  /** Fills what remains of a buffer. */
  public void read(long position, ByteBuffer into) {
    long end = position + into.remaining();
    requireRange(position, into.remaining());
    try {
      while (into.hasRemaining()) {
        if (channel.read(into, end - into.remaining()) < 0) {
          throw cutShort(channel.size(), end);
        }
      }
    } catch (IOException e) {
      throw InputException.unreadable(path, e);
    }
  }

  /** A stretch of the file as a stream that is not buffered, and need not be closed. */
  public InputStream stream(long position, long length) {
    requireRange(position, length);
    return new InputStream() {
      private long done;

      @Override
      public int read() {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
      }

      @Override
      public int read(byte[] into, int offset, int wanted) {
        int count = (int) Math.min(Math.min(wanted, BLOCK_BYTES), length - done);
        BinaryFile.this.read(position + done, ByteBuffer.wrap(into, offset, count));
        done += count;
        return count == 0 && wanted > 0 ? -1 : count;
      }

      @Override
      public long skip(long wanted) {
        long count = Math.max(0, Math.min(wanted, length - done));
        done += count;
        return count;
      }
    };
  }

  /** Refuses a stretch that does not lie within the file. */
  public void requireRange(long position, long length) {
    if (position < 0 || length < 0) {
      throw new InputException(
          path, "it gives a negative position or length", "Copy or export the file again.");
    }
    if (position > size - length) {
      throw cutShort(size, position + length);
    }
  }

  private InputException cutShort(long held, long needed) {
    return new InputException(
        path,
        held == 0
            ? "it is empty"
            : "it is cut short: it has " + held + " bytes, and needs at least " + needed,
        "Copy or export the file again.");
  }

  /** Lends one thread a buffer for repeated reads; use it in try-with-resources. */
  public Block block() {
    ByteBuffer spare;
    synchronized (SPARE) {
      spare = SPARE.poll();
    }
    return new Block(spare != null ? spare : ByteBuffer.allocate(BLOCK_BYTES));
  }

  @Override
  public void close() {
    try {
      channel.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** A buffer that is reused from read to read. */
  public final class Block implements AutoCloseable {
    private ByteBuffer buffer;

    private Block(ByteBuffer buffer) {
      this.buffer = buffer;
    }

    /** Reads bytes to indices 0 onward of a buffer that is valid until the next read. */
    public ByteBuffer read(long position, int length) {
      if (length > buffer.capacity()) {
        requireRange(position, length);
        buffer = ByteBuffer.allocate(length);
      }
      BinaryFile.this.read(position, buffer.clear().limit(length));
      return buffer.rewind().order(order);
    }

    @Override
    public void close() {
      synchronized (SPARE) {
        SPARE.push(buffer);
      }
    }
  }
}
