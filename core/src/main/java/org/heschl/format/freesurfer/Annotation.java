package org.heschl.format.freesurfer;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.heschl.format.freesurfer.FreeSurfer.held;
import static org.heschl.format.freesurfer.FreeSurfer.require;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.heschl.anatomy.Parcellation;
import org.heschl.format.FixedText;
import org.heschl.format.Limits;

/**
 * The layout of an {@code .annot} file: a colour for each vertex, then a table that names the
 * colours. A colour is {@code red + 256 green + 65536 blue}, and black means no region.
 */
final class Annotation {
  private static final int TAG_COLOUR_TABLE = 1;

  /** Stands where the first layout has its number of entries. */
  private static final int VERSION_2 = -2;

  private Annotation() {}

  static Parcellation decode(ByteBuffer bytes) {
    int[] colours = new int[held(bytes, bytes.getInt(), 8)];
    for (int i = 0; i < colours.length; i++) {
      int vertex = bytes.getInt();
      require(vertex >= 0 && vertex < colours.length, "it names a vertex that it lacks");
      colours[vertex] = bytes.getInt();
    }
    require(
        bytes.remaining() >= 4 && bytes.getInt() == TAG_COLOUR_TABLE, "it has no table of names");
    int version = bytes.getInt();
    require(version > 0 || version == VERSION_2, "its table of names is of an unknown version");
    if (version == VERSION_2) {
      bytes.getInt(); // One more than the highest number of an entry.
    }
    text(bytes); // The file that the table came from.
    int entries = held(bytes, version == VERSION_2 ? bytes.getInt() : version, 20);
    require(entries <= Limits.CHANNELS, "it names too many regions");
    List<String> names = new ArrayList<>();
    Map<Integer, Integer> regionOfColour = new HashMap<>(Map.of(0, Parcellation.NONE));
    for (int region = 0; region < entries; region++) {
      if (version == VERSION_2) {
        bytes.getInt(); // The entry's number, by which no vertex refers to it.
      }
      names.add(text(bytes));
      regionOfColour.putIfAbsent(
          bytes.getInt() + (bytes.getInt() << 8) + (bytes.getInt() << 16), region);
      bytes.getInt(); // Transparency.
    }
    Arrays.setAll(colours, v -> regionOfColour.getOrDefault(colours[v], Parcellation.NONE));
    return new Parcellation(names, colours);
  }

  static byte[] encode(Parcellation parcellation) {
    int[] regions = parcellation.regionOfVertex();
    List<byte[]> names =
        parcellation.names().stream().map(name -> (name + '\0').getBytes(UTF_8)).toList();
    int tableBytes = 21 + names.stream().mapToInt(name -> 24 + name.length).sum();
    ByteBuffer bytes = ByteBuffer.allocate(4 + 8 * regions.length + tableBytes);
    bytes.putInt(regions.length);
    for (int v = 0; v < regions.length; v++) {
      bytes.putInt(v).putInt(colour(regions[v]));
    }
    bytes.putInt(TAG_COLOUR_TABLE).putInt(VERSION_2).putInt(names.size());
    bytes.putInt(1).put((byte) 0).putInt(names.size());
    for (int region = 0; region < names.size(); region++) {
      int colour = colour(region);
      bytes.putInt(region).putInt(names.get(region).length).put(names.get(region));
      bytes.putInt(colour & 0xFF).putInt(colour >> 8 & 0xFF).putInt(colour >> 16).putInt(0);
    }
    return bytes.array();
  }

  /** An odd factor permutes the 24-bit numbers: colours are distinct, and black only for none. */
  private static int colour(int region) {
    return (region + 1) * 0x9E3779 & 0xFFFFFF;
  }

  private static String text(ByteBuffer bytes) {
    int length = held(bytes, bytes.getInt(), 1);
    String text = FixedText.read(bytes, bytes.position(), length);
    bytes.position(bytes.position() + length);
    return text;
  }
}
