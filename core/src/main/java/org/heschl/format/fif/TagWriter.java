package org.heschl.format.fif;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.heschl.anatomy.Transform;
import org.heschl.format.fif.Fiff.Kind;
import org.heschl.format.fif.Fiff.Types;

/** Writes the tags of one FIF file, in order. */
final class TagWriter implements AutoCloseable {
  private static final int VERSION_1_4 = 0x10004;

  private final DataOutputStream out;
  private long bytesWritten;

  TagWriter(Path file) throws IOException {
    out = new DataOutputStream(new BufferedOutputStream(Files.newOutputStream(file)));
    // No machine and no time in the identifier, so that equal data give equal files.
    tag(Kind.FILE_ID, Types.ID, ByteBuffer.allocate(20).putInt(VERSION_1_4));
    integer(Kind.DIRECTORY_POINTER, -1);
    integer(Kind.FREE_LIST, -1);
  }

  long bytesWritten() {
    return bytesWritten;
  }

  void start(int block) throws IOException {
    integer(Kind.BLOCK_START, block);
  }

  void end(int block) throws IOException {
    integer(Kind.BLOCK_END, block);
  }

  void integer(int kind, int value) throws IOException {
    tag(kind, Types.INT, ByteBuffer.allocate(4).putInt(value));
  }

  void floats(int kind, double... values) throws IOException {
    tag(kind, Types.FLOAT, putFloats(ByteBuffer.allocate(4 * values.length), values));
  }

  void doubles(int kind, double... values) throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate(8 * values.length);
    bytes.asDoubleBuffer().put(values);
    tag(kind, Types.DOUBLE, bytes);
  }

  /** Writes Latin-1, which is what MNE reads, unless the text needs more. */
  void text(int kind, String text) throws IOException {
    boolean fits = ISO_8859_1.newEncoder().canEncode(text);
    tag(kind, Types.STRING, ByteBuffer.wrap(text.getBytes(fits ? ISO_8859_1 : UTF_8)));
  }

  void names(int kind, List<String> names) throws IOException {
    text(
        kind,
        names.stream()
            .map(name -> name.replace(":", Fiff.ESCAPED_COLON))
            .collect(Collectors.joining(":")));
  }

  void matrix(int kind, double[][] rows, int columns) throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate(4 * rows.length * columns + 12);
    for (double[] row : rows) {
      putFloats(bytes, row);
    }
    bytes.putInt(columns).putInt(rows.length).putInt(2);
    tag(kind, Types.DENSE_MATRIX | Types.FLOAT, bytes);
  }

  /** Writes the frames, then the rotation and the shift, then those of the inverse. */
  void transform(Transform transform) throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate(104);
    bytes.putInt(Fiff.code(transform.from())).putInt(Fiff.code(transform.to()));
    for (double[] m : List.of(transform.matrix(), transform.inverse().matrix())) {
      putFloats(bytes, m[0], m[1], m[2], m[4], m[5], m[6], m[8], m[9], m[10], m[3], m[7], m[11]);
    }
    tag(Kind.TRANSFORM, Types.TRANSFORM, bytes);
  }

  static ByteBuffer putFloats(ByteBuffer bytes, double... values) {
    for (double value : values) {
      bytes.putFloat((float) value);
    }
    return bytes;
  }

  /** Writes a tag that holds a buffer's bytes up to its limit, whatever its position. */
  void tag(int kind, int type, ByteBuffer content) throws IOException {
    header(kind, type, content.limit(), Fiff.NEXT_FOLLOWS);
    out.write(content.array(), content.arrayOffset(), content.limit());
  }

  private void header(int kind, int type, int size, int next) throws IOException {
    out.writeInt(kind);
    out.writeInt(type);
    out.writeInt(size);
    out.writeInt(next);
    bytesWritten += Fiff.TAG_HEADER_BYTES + (long) size;
  }

  @Override
  public void close() throws IOException {
    try (out) {
      header(Kind.NOTHING, Types.VOID, 0, Fiff.NEXT_NONE);
    }
  }
}
