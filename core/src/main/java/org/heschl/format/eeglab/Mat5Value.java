package org.heschl.format.eeglab;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.heschl.format.BinaryFile;
import org.heschl.format.FixedText;
import org.heschl.format.Limits;
import org.heschl.format.Scale;
import org.heschl.format.Timeline;
import org.heschl.recording.InputException;
import us.hebi.matlab.mat.format.BufferAllocator;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.Cell;
import us.hebi.matlab.mat.types.Char;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Source;
import us.hebi.matlab.mat.types.Sources;
import us.hebi.matlab.mat.types.Struct;

/** A value of a MAT 5 file. Such a file is compressed by variable, so it is loaded whole. */
record Mat5Value(Array array) implements MatValue {
  private static final int HEADER_BYTES = 128;
  private static final int MOST_VARIABLES = 10_000;

  /** Frames copied at once: they stay in the cache from channel to channel. */
  private static final int STRIP_FRAMES = 64;

  /** Some variables of a file, as the fields of one struct. */
  static MatValue read(BinaryFile stored, Set<String> wanted) throws IOException {
    requireWholeVariables(stored);
    Path path = stored.path();
    try (InputStream in = new BufferedInputStream(Files.newInputStream(path), 1 << 16);
        Source source = Sources.wrapInputStream(in, 1 << 16)) {
      MatFile file =
          Mat5.newReader(source)
              .setEntryFilter(header -> wanted.contains(header.getName()))
              .setBufferAllocator(new MeteredAllocator(path, stored.size()))
              .disableSubsystemProcessing()
              .readMat();
      Struct variables = Mat5.newStruct();
      file.getEntries().forEach(entry -> variables.set(entry.getName(), entry.getValue()));
      return new Mat5Value(variables);
    }
  }

  /**
   * Walks from tag to tag first, so that a file that is cut short is named as such. The library
   * would also print complaints of its own about impossible lengths.
   */
  private static void requireWholeVariables(BinaryFile file) {
    String mark = FixedText.read(file.read(HEADER_BYTES - 2, 2), 0, 2);
    if (!mark.equals("IM") && !mark.equals("MI")) {
      throw new InputException(
          file.path(),
          "it is not a MATLAB file of version 5 or later",
          "Check the path, or save it again in EEGLAB.");
    }
    ByteOrder order = mark.equals("IM") ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
    long position = HEADER_BYTES;
    for (int variables = 1; position < file.size(); variables++) {
      Limits.require(file.path(), variables, MOST_VARIABLES, "variables");
      long length = Integer.toUnsignedLong(file.read(position, 8).order(order).getInt(4));
      file.requireRange(position + 8, length);
      Limits.require(file.path(), length, Limits.DECOMPRESSED_BYTES, "bytes in one variable");
      position += 8 + length;
    }
  }

  /** Importers often leave a label wrapped in a cell of its own. */
  private static MatValue of(Array array) {
    return new Mat5Value(
        array instanceof Cell cell && cell.getNumElements() == 1 ? cell.get(0) : array);
  }

  @Override
  public List<String> fieldNames() {
    return array instanceof Struct struct ? struct.getFieldNames() : List.of();
  }

  @Override
  public List<MatValue> column(String name) {
    return array instanceof Struct struct && struct.getFieldNames().contains(name)
        ? IntStream.range(0, struct.getNumElements())
            .mapToObj(i -> of(struct.get(name, i)))
            .toList()
        : List.of();
  }

  @Override
  public Optional<String> string() {
    return array instanceof Char text && text.getNumElements() > 0
        ? Optional.of(text.asCharSequence().toString())
        : Optional.empty();
  }

  @Override
  public double number() {
    return array instanceof Matrix matrix && matrix.getNumElements() == 1
        ? matrix.getDouble(0)
        : Double.NaN;
  }

  @Override
  public Optional<Samples> samples() {
    if (array instanceof Matrix matrix && matrix.getNumElements() > 0 && !matrix.isComplex()) {
      matrix.getDouble(matrix.getNumElements() - 1); // Fails now if it holds less than it claims.
      return Optional.of(new InMemory(matrix));
    }
    return Optional.empty();
  }

  private record InMemory(Matrix matrix) implements Samples {
    @Override
    public long channelCount() {
      return matrix.getNumRows();
    }

    @Override
    public long sampleCount() {
      return matrix.getNumElements() / matrix.getNumRows();
    }

    @Override
    public Timeline.Decoder decoder(List<Scale> scales) {
      int rows = matrix.getNumRows();
      return (channels, start, count, into, offset) -> {
        for (int from = 0; from < count; from += STRIP_FRAMES) {
          for (int c = 0; c < channels.length; c++) {
            double gain = scales.get(channels[c]).gain();
            for (int i = from; i < Math.min(count, from + STRIP_FRAMES); i++) {
              into[c][offset + i] =
                  (float) (gain * matrix.getDouble((int) (start + i) * rows + channels[c]));
            }
          }
        }
      };
    }
  }

  /** Refuses, before it is allocated, the array that would pass a limit. */
  private static final class MeteredAllocator implements BufferAllocator {
    /** Deflate shrinks nothing by more than this. */
    private static final int BEST_COMPRESSION = 1032;

    private final Path path;
    private final long fileBytes;
    private long totalBytes;
    private int arrays;

    MeteredAllocator(Path path, long fileBytes) {
      this.path = path;
      this.fileBytes = fileBytes;
    }

    @Override
    public ByteBuffer allocate(int bytes) {
      totalBytes += bytes;
      if (totalBytes > fileBytes * BEST_COMPRESSION) {
        throw EeglabFormat.faulty(path, "it claims more than it holds");
      }
      Limits.require(path, ++arrays, Limits.NODES, "arrays");
      Limits.require(path, bytes, Limits.DECOMPRESSED_BYTES, "bytes in one array");
      Limits.requireMemory(path, totalBytes);
      return ByteBuffer.allocate(bytes);
    }

    @Override
    public void release(ByteBuffer buffer) {}
  }
}
