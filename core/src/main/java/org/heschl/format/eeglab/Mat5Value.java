package org.heschl.format.eeglab;

import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.heschl.format.Limits;
import us.hebi.matlab.mat.format.BufferAllocator;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.Cell;
import us.hebi.matlab.mat.types.Char;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Source;
import us.hebi.matlab.mat.types.Sources;
import us.hebi.matlab.mat.types.Sparse;
import us.hebi.matlab.mat.types.Struct;

/** A value of a MAT 5 file, decoded into memory. */
record Mat5Value(Array array) implements MatValue {
  /** What the library's objects take for each byte of an array of scalars, with those bytes. */
  private static final int HEAP_PER_BYTE = 8;

  private static final int VERSION = 0x0100;

  /**
   * Decodes the next bytes of a stream as one array, by showing the library a file of that alone.
   */
  static MatValue read(Path path, InputStream in, long length, ByteOrder order) throws IOException {
    Limits.require(path, length, Limits.DECOMPRESSED_BYTES, "bytes in one array");
    Limits.requireMemory(path, HEAP_PER_BYTE * length);
    ByteBuffer file =
        ByteBuffer.allocate(Mat5File.HEADER_BYTES + Mat5File.TAG_BYTES + (int) length).order(order);
    file.put("MATLAB 5.0 MAT-file".getBytes(StandardCharsets.US_ASCII))
        .position(Mat5File.HEADER_BYTES - 4);
    file.putShort((short) VERSION)
        .putShort((short) ('M' << 8 | 'I'))
        .putInt(Mat5File.ARRAY)
        .putInt((int) length);
    new DataInputStream(in).readFully(file.array(), file.position(), (int) length);
    try (Source source = Sources.wrap(file.array())) {
      return of(
          Mat5.newReader(source)
              .setBufferAllocator(new MeteredAllocator(path, length))
              .disableSubsystemProcessing()
              .readMat()
              .getEntries()
              .iterator()
              .next()
              .getValue());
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
  public double[] numbers() {
    return array instanceof Matrix matrix && !(array instanceof Sparse)
        ? IntStream.range(0, matrix.getNumElements()).mapToDouble(matrix::getDouble).toArray()
        : new double[0];
  }

  /** Refuses, before it is allocated, the array that would pass a limit. */
  private static final class MeteredAllocator implements BufferAllocator {
    private final Path path;
    private long bytesLeft;
    private int arrays;

    MeteredAllocator(Path path, long storedBytes) {
      this.path = path;
      this.bytesLeft = storedBytes;
    }

    @Override
    public ByteBuffer allocate(int bytes) {
      bytesLeft -= bytes;
      if (bytesLeft < 0) {
        throw Mat5File.boastful(path);
      }
      Limits.require(path, ++arrays, Limits.NODES, "arrays");
      return ByteBuffer.allocate(bytes);
    }

    @Override
    public void release(ByteBuffer buffer) {}
  }
}
