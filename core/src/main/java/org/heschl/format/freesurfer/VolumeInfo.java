package org.heschl.format.freesurfer;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.heschl.anatomy.Surface;
import org.heschl.anatomy.Transform;
import org.heschl.recording.InputException;

/** The lines after a surface's triangles, which describe the MRI that it was made from. */
public final class VolumeInfo {
  private static final Pattern VALID = Pattern.compile("valid *= *1");
  private static final String NUMBER = " *([-+]?\\d{1,20}(?:\\.\\d*+)?(?:[eE][-+]?\\d{1,2})?)";

  private final String lines;

  private VolumeInfo(Path file) {
    try {
      String content = Files.readString(file, ISO_8859_1);
      Matcher valid = VALID.matcher(content);
      lines = valid.find() ? content.substring(valid.start()) : "";
    } catch (IOException e) {
      throw InputException.unreadable(file, e);
    }
  }

  /**
   * Brings a surface to the scanner's coordinates; it stays where it is if its file does not
   * describe the MRI.
   *
   * <p>Surface coordinates have their origin at the MRI's centre, and take its voxels to run left,
   * down and forward, as they do in a conformed volume. The file gives the true directions.
   */
  public static Surface inScannerSpace(Surface surface, Path file) {
    VolumeInfo info = new VolumeInfo(file);
    double[] left = info.vector("xras", -1, 0, 0);
    double[] down = info.vector("yras", 0, 0, -1);
    double[] forward = info.vector("zras", 0, 1, 0);
    double[] centre = info.vector("cras", 0, 0, 0);
    double[] matrix = new double[12];
    for (int axis = 0; axis < 3; axis++) {
      System.arraycopy(
          new double[] {-left[axis], forward[axis], -down[axis], centre[axis]},
          0,
          matrix,
          4 * axis,
          4);
    }
    return surface.moved(Transform.affine(matrix));
  }

  private double[] vector(String key, double... ifAbsent) {
    Matcher line =
        Pattern.compile("\n" + key + " *=" + String.join(" ", NUMBER, NUMBER, NUMBER))
            .matcher(lines);
    return line.find()
        ? IntStream.of(1, 2, 3).mapToDouble(axis -> Double.parseDouble(line.group(axis))).toArray()
        : ifAbsent;
  }
}
