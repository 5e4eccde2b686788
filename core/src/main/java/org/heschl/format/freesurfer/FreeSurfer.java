package org.heschl.format.freesurfer;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.heschl.anatomy.Parcellation;
import org.heschl.anatomy.Surface;
import org.heschl.format.BinaryFile;
import org.heschl.format.Limits;
import org.heschl.format.Text;
import org.heschl.recording.InputException;

/**
 * Reads and writes the files of a FreeSurfer subject. A file that is missing, damaged or of another
 * kind raises an {@link InputException}.
 */
public final class FreeSurfer {
  private static final int TRIANGLE_MAGIC = 0xFFFFFE;
  private static final int TAG_SCANNER_COORDINATES = 2;

  private FreeSurfer() {}

  /** Reads a surface such as {@code lh.pial}, in FreeSurfer's surface coordinates. */
  public static Surface readSurface(Path file) {
    return parse(file, "surface", bytes -> surface(file, bytes));
  }

  /** Reads a parcellation such as {@code lh.aparc.annot}. */
  public static Parcellation readAnnotation(Path file) {
    return parse(file, "annotation", Annotation::decode);
  }

  /** Reads the vertex numbers of a {@code .label} file, in the file's order. */
  public static int[] readLabel(Path file) {
    List<String> lines =
        Text.read(file, Limits.TABLE_BYTES, encodingOfTheComment -> {})
            .lines()
            .map(String::strip)
            .filter(line -> !line.isEmpty() && !line.startsWith("#"))
            .limit(Limits.NODES)
            .toList();
    try {
      require(!lines.isEmpty(), "it lists nothing");
      int count = wholeNumber(lines.get(0));
      require(
          count == lines.size() - 1,
          "it claims " + count + " vertices and lists " + (lines.size() - 1));
      return lines.stream()
          .skip(1)
          .mapToInt(line -> wholeNumber(line.split("\\s", 2)[0]))
          .toArray();
    } catch (IllegalArgumentException e) {
      throw unsound(file, "surface label", String.valueOf(e.getMessage())).causedBy(e);
    }
  }

  /** Writes a surface of triangles. */
  public static void writeSurface(Path file, Surface surface) {
    write(file, bytesOf(surface));
  }

  /** What a file of a surface holds. */
  public static byte[] bytesOf(Surface surface) {
    byte[] comment = "created by heschl\n\n".getBytes(US_ASCII);
    int values = 2 + surface.verticesMm().length + surface.triangles().length;
    ByteBuffer bytes = ByteBuffer.allocate(3 + comment.length + 4 * values);
    bytes.put((byte) (TRIANGLE_MAGIC >> 16)).putShort((short) (TRIANGLE_MAGIC & 0xFFFF));
    bytes.put(comment).putInt(surface.vertexCount()).putInt(surface.triangleCount());
    for (double coordinate : surface.verticesMm()) {
      bytes.putFloat((float) coordinate);
    }
    bytes.asIntBuffer().put(surface.triangles());
    return bytes.array();
  }

  /** Writes an annotation, giving each region a colour of its own. */
  public static void writeAnnotation(Path file, Parcellation parcellation) {
    write(file, Annotation.encode(parcellation));
  }

  private static Surface surface(Path file, ByteBuffer bytes) {
    require(threeBytes(bytes) == TRIANGLE_MAGIC, "it does not open as a mesh of triangles does");
    boolean inComment = true;
    while (inComment) {
      inComment = bytes.get() != '\n';
    }
    if (bytes.hasRemaining() && bytes.get(bytes.position()) == '\n') {
      bytes.get();
    }
    int vertexCount = bytes.getInt();
    int triangleCount = bytes.getInt();
    double[] verticesMm = new double[3 * held(bytes, vertexCount, 12)];
    for (int i = 0; i < verticesMm.length; i++) {
      verticesMm[i] = bytes.getFloat();
    }
    int[] triangles = new int[3 * held(bytes, triangleCount, 12)];
    for (int i = 0; i < triangles.length; i++) {
      triangles[i] = bytes.getInt();
    }
    require(vertexCount > 0 && triangleCount > 0, "it holds no triangles");
    if (bytes.remaining() >= 8
        && bytes.getInt() == TAG_SCANNER_COORDINATES
        && bytes.getInt() == 1) {
      throw new InputException(
          file,
          "its vertices are in scanner coordinates, and transforms refer to surface coordinates",
          "Convert it with 'mris_convert --to-tkr'.");
    }
    return new Surface(verticesMm, triangles);
  }

  private static int threeBytes(ByteBuffer bytes) {
    return (bytes.get() & 0xFF) << 16 | (bytes.getShort() & 0xFFFF);
  }

  private static int wholeNumber(String word) {
    require(word.matches("\\d{1,9}"), Text.quoted(word) + " stands for a count or a vertex number");
    return Integer.parseInt(word);
  }

  /** Returns a count, having checked that so many items follow. */
  static int held(ByteBuffer bytes, int count, int itemBytes) {
    require(count >= 0 && count <= bytes.remaining() / itemBytes, "it claims more than it holds");
    return count;
  }

  static void require(boolean holds, String otherwise) {
    if (!holds) {
      throw new IllegalArgumentException(otherwise);
    }
  }

  private static <T> T parse(Path path, String kind, Function<ByteBuffer, T> parser) {
    try (BinaryFile file = BinaryFile.open(path, ByteOrder.BIG_ENDIAN)) {
      Limits.require(path, file.size(), Limits.TABLE_BYTES, "bytes");
      Limits.requireMemory(path, 4 * file.size());
      return parser.apply(file.read(0, (int) file.size()));
    } catch (BufferUnderflowException e) {
      throw unsound(path, kind, "it is cut short").causedBy(e);
    } catch (IllegalArgumentException e) {
      throw unsound(path, kind, String.valueOf(e.getMessage())).causedBy(e);
    }
  }

  static InputException unsound(Path file, String kind, String why) {
    return new InputException(
        file,
        "it is not a sound FreeSurfer " + kind + ": " + why,
        "Check the path, or copy the file again from the subject's folder.");
  }

  private static void write(Path file, byte[] bytes) {
    try {
      Files.createDirectories(file.toAbsolutePath().resolveSibling(""));
      Files.write(file, bytes);
    } catch (IOException e) {
      throw InputException.unwritable(file, e);
    }
  }
}
