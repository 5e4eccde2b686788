package org.heschl.format.gifti;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.zip.DeflaterOutputStream;
import org.heschl.anatomy.Surface;
import org.heschl.recording.InputException;

/** Reads and writes GIFTI 1.0. */
public final class Gifti {
  private Gifti() {}

  /**
   * Reads every array of a file, which may be gzipped.
   *
   * @throws InputException if it is missing, damaged or of another format
   */
  public static List<GiftiArray> read(Path file) {
    return GiftiParser.parse(file);
  }

  /** Reads a file's points, as they are stored, and its triangles. */
  public static Surface readSurface(Path file) {
    List<GiftiArray> arrays = read(file);
    double[] points = triples(file, arrays, "NIFTI_INTENT_POINTSET");
    double[] corners = triples(file, arrays, "NIFTI_INTENT_TRIANGLE");
    if (Arrays.stream(corners).anyMatch(v -> v != Math.rint(v))) {
      throw GiftiParser.unsound(file, "a triangle's corner is no vertex number");
    }
    try {
      return new Surface(points, Arrays.stream(corners).mapToInt(v -> (int) v).toArray());
    } catch (IllegalArgumentException e) {
      throw GiftiParser.unsound(file, String.valueOf(e.getMessage())).causedBy(e);
    }
  }

  private static double[] triples(Path file, List<GiftiArray> arrays, String intent) {
    List<GiftiArray> found = arrays.stream().filter(each -> each.intent().equals(intent)).toList();
    if (found.size() != 1 || found.get(0).shape()[found.get(0).shape().length - 1] != 3) {
      throw new InputException(
          file,
          "it is no surface, which has one " + intent + " array of three columns",
          "Name a surface, such as a .surf.gii file.");
    }
    return found.get(0).values();
  }

  /**
   * The bytes of a {@code .func.gii} file.
   *
   * @param structure "CortexLeft" or "CortexRight", by which viewers match it to a surface
   * @param maps one value for each vertex, by name; written in the map's order
   */
  public static byte[] maps(String structure, Map<String, float[]> maps) {
    StringBuilder xml = new StringBuilder("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
    xml.append("<GIFTI Version=\"1.0\" NumberOfDataArrays=\"" + maps.size() + "\">\n");
    xml.append(metadata("AnatomicalStructurePrimary", structure)).append("<LabelTable/>\n");
    maps.forEach(
        (name, values) ->
            xml.append("<DataArray Intent=\"NIFTI_INTENT_NONE\" DataType=\"NIFTI_TYPE_FLOAT32\"")
                .append(" ArrayIndexingOrder=\"RowMajorOrder\" Dimensionality=\"1\"")
                .append(" Dim0=\"" + values.length + "\" Encoding=\"GZipBase64Binary\"")
                .append(" Endian=\"LittleEndian\" ExternalFileName=\"\" ExternalFileOffset=\"\">\n")
                .append(metadata("Name", name))
                .append("<Data>" + compressed(values) + "</Data>\n</DataArray>\n"));
    return xml.append("</GIFTI>\n").toString().getBytes(UTF_8);
  }

  private static String metadata(String name, String value) {
    String text =
        value
            .replace("&", "&amp;")
            .replace("<", "&lt;")
            .replace(">", "&gt;")
            .replaceAll("\\p{Cc}", " ");
    return "<MetaData><MD><Name>" + name + "</Name><Value>" + text + "</Value></MD></MetaData>\n";
  }

  /** Despite the encoding's name, the standard asks for a zlib stream. */
  private static String compressed(float[] values) {
    ByteBuffer bytes = ByteBuffer.allocate(4 * values.length).order(ByteOrder.LITTLE_ENDIAN);
    bytes.asFloatBuffer().put(values);
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new DeflaterOutputStream(packed)) {
      out.write(bytes.array());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return Base64.getEncoder().encodeToString(packed.toByteArray());
  }
}
