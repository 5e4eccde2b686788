package org.heschl.format.fif;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Function;
import java.util.zip.GZIPInputStream;
import org.heschl.format.BinaryFile;
import org.heschl.format.Limits;
import org.heschl.format.Remembered;
import org.heschl.format.fif.Fiff.Blocks;
import org.heschl.format.fif.Fiff.Kind;
import org.heschl.format.fif.Fiff.Types;
import org.heschl.recording.InputException;

/** An open FIF file: a chain of tags, which two kinds of tag bracket into a tree of blocks. */
final class FifFile implements AutoCloseable {
  /** A tag a second for eleven days. */
  static final int MOST_TAGS = 1_000_000;

  /** No FIF file is larger, since its positions are signed 32-bit numbers. */
  private static final long MOST_UNPACKED_BYTES = 1L << 31;

  private static final long JUDGED_AFTER_BYTES = 1 << 25;

  /** Gzip stores what it cannot shrink, and adds only a few bytes to each block. */
  private static final double WORST_EXPANSION = 1.01;

  private static final short GZIP_MAGIC = 0x1F8B;
  private static final Remembered<TagChain> CHAINS = new Remembered<>();

  private final Path path;
  private final BinaryFile bytes;
  private final Block root = new Block(this, 0);
  private boolean cutShort;

  private FifFile(Path path, BinaryFile bytes) {
    this.path = path;
    this.bytes = bytes;
  }

  /** Opens a file, gzipped or not, and finds its tags. */
  static FifFile open(Path path) {
    FifFile file = new FifFile(path, plainBytes(path));
    try {
      file.findTags();
      return file;
    } catch (RuntimeException e) {
      file.close();
      throw e;
    }
  }

  /** Takes something from a file that must be whole, and closes it. */
  static <T> T read(Path path, Function<FifFile, T> reader) {
    try (FifFile file = open(path)) {
      file.requireWhole();
      return reader.apply(file);
    }
  }

  Path path() {
    return path;
  }

  BinaryFile bytes() {
    return bytes;
  }

  Block root() {
    return root;
  }

  /** Whether it ends within a tag or a block. The tags before that place are sound. */
  boolean isCutShort() {
    return cutShort;
  }

  void requireWhole() {
    if (cutShort) {
      throw damaged("it is cut short");
    }
  }

  InputException damaged(String why) {
    return new InputException(
        path, "it is a damaged FIF file: " + why, "Copy or export the file again.");
  }

  /** Refuses a file of the wrong kind, saying what it holds instead. */
  InputException lacks(String wanted, String mend) {
    requireWhole();
    return new InputException(path, "it holds " + contents() + ", and no " + wanted, mend);
  }

  private String contents() {
    for (Block block : root.descendants()) {
      String found =
          switch (block.kind()) {
            case Blocks.RAW_DATA, Blocks.CONTINUOUS_DATA, Blocks.SHIELDED_RAW_DATA -> "a recording";
            case Blocks.EVOKED -> "averaged responses";
            case Blocks.EPOCHS -> "epochs";
            case Blocks.FORWARD -> "a forward solution";
            case Blocks.INVERSE -> "an inverse operator";
            case Blocks.COVARIANCE -> "a covariance";
            case Blocks.BEM_SURFACE -> "surfaces of the head";
            case Blocks.ICA -> "independent components";
            default -> "";
          };
      if (!found.isEmpty()) {
        return found;
      }
    }
    return root.has(Kind.TRANSFORM) ? "a coordinate transform" : "other FIF data";
  }

  private void findTags() {
    if (bytes.size() < Fiff.TAG_HEADER_BYTES || !opensAsFif(bytes.read(0, 8))) {
      throw notFif(path);
    }
    Deque<Block> open = new ArrayDeque<>();
    open.push(root);
    TagChain chain = CHAINS.of(bytes, () -> TagChain.follow(this));
    chain
        .links()
        .forEach(
            link ->
                place(new Tag(this, link.kind(), link.type(), link.position(), link.size()), open));
    cutShort = chain.cutShort() || open.size() > 1;
  }

  private void place(Tag tag, Deque<Block> open) {
    if (tag.kind() == Kind.BLOCK_START) {
      open.push(open.element().addChild(tag.integer()));
      Limits.require(path, open.size(), Limits.NESTING, "levels of blocks");
    } else if (tag.kind() != Kind.BLOCK_END) {
      open.element().add(tag);
    } else if (open.size() > 1) {
      open.pop();
    }
  }

  private static boolean opensAsFif(ByteBuffer head) {
    return head.limit() >= 8 && head.getInt(0) == Kind.FILE_ID && head.getInt(4) == Types.ID;
  }

  private static InputException notFif(Path path) {
    return new InputException(
        path, "it is not a FIF file", "Check the path, or copy the file again.");
  }

  private static BinaryFile plainBytes(Path path) {
    try (BinaryFile stored = BinaryFile.open(path, ByteOrder.BIG_ENDIAN)) {
      if (stored.read(0, 2).getShort() == GZIP_MAGIC) {
        long statedBytes =
            Integer.toUnsignedLong(
                stored
                    .read(Math.max(0, stored.size() - 4), 4)
                    .order(ByteOrder.LITTLE_ENDIAN)
                    .getInt());
        long leastBytes = (long) (stored.size() / WORST_EXPANSION);
        requireUnpackable(path, Math.max(statedBytes, leastBytes));
        long credibleBytes = statedBytes < leastBytes ? 0 : statedBytes;
        return BinaryFile.unpacked(
            path, ByteOrder.BIG_ENDIAN, out -> unpack(path, credibleBytes, out));
      }
    }
    return BinaryFile.open(path, ByteOrder.BIG_ENDIAN);
  }

  private static void requireUnpackable(Path path, long bytes) {
    Limits.require(path, bytes, MOST_UNPACKED_BYTES, "bytes once unpacked");
  }

  /**
   * Copies tag by tag, so that a stream of something else is refused as soon as that shows.
   *
   * @param statedBytes the size that ends a gzip file, or 0 if that cannot be all. It lacks any
   *     multiple of 4 GiB and any earlier member, so once it is passed, the size is judged by the
   *     compression so far
   */
  private static void unpack(Path path, long statedBytes, OutputStream out) throws IOException {
    long packedBytes = Files.size(path);
    byte[] chunk = new byte[1 << 16];
    try (SeekableByteChannel stored = Files.newByteChannel(path);
        Gunzip in = new Gunzip(stored, chunk.length)) {
      long done = 0;
      long nextTag = 0;
      int tags = 0;
      for (int length; (length = in.readNBytes(chunk, 0, chunk.length)) > 0; done += length) {
        ByteBuffer view = ByteBuffer.wrap(chunk, 0, length);
        if (done == 0 && !opensAsFif(view)) {
          throw notFif(path);
        }
        while (nextTag >= done && nextTag + Fiff.TAG_HEADER_BYTES <= done + length) {
          nextTag += Fiff.TAG_HEADER_BYTES + Math.max(0L, view.getInt((int) (nextTag - done) + 8));
          Limits.require(path, ++tags, MOST_TAGS, "tags");
        }
        requireUnpackable(path, Math.max(nextTag, done + length));
        if (done > Math.max(statedBytes, JUDGED_AFTER_BYTES)) {
          requireUnpackable(
              path, (long) ((double) done * packedBytes / (stored.position() - in.bytesAhead())));
        }
        out.write(chunk, 0, length);
      }
    }
  }

  private static final class Gunzip extends GZIPInputStream {
    Gunzip(SeekableByteChannel stored, int bufferBytes) throws IOException {
      super(Channels.newInputStream(stored), bufferBytes);
    }

    /** Read from the file, and not yet unpacked. */
    int bytesAhead() {
      return inf.getRemaining();
    }
  }

  @Override
  public void close() {
    bytes.close();
  }
}
