package org.heschl.format.freesurfer;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.heschl.anatomy.Surface;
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
    double[] points = surface.verticesMm();
    double[] moved = new double[points.length];
    for (int at = 0; at < points.length; at += 3) {
      for (int axis = 0; axis < 3; axis++) {
        moved[at + axis] =
            centre[axis]
                - points[at] * left[axis]
                + points[at + 1] * forward[axis]
                - points[at + 2] * down[axis];
      }
    }
    return new Surface(
        moved,
        isRightHanded(left, down, forward) ? reversed(surface.triangles()) : surface.triangles());
  }

  private double[] vector(String key, double... ifAbsent) {
    Matcher line =
        Pattern.compile("\n" + key + " *=" + String.join(" ", NUMBER, NUMBER, NUMBER))
            .matcher(lines);
    return line.find()
        ? IntStream.of(1, 2, 3).mapToDouble(axis -> Double.parseDouble(line.group(axis))).toArray()
        : ifAbsent;
  }

  /** A conformed volume is left-handed, so one that is not mirrors the surface. */
  private static boolean isRightHanded(double[] a, double[] b, double[] c) {
    return IntStream.range(0, 3)
            .mapToDouble(
                i -> a[i] * (b[(i + 1) % 3] * c[(i + 2) % 3] - b[(i + 2) % 3] * c[(i + 1) % 3]))
            .sum()
        > 0;
  }

  /** Keeps the normals of a mirrored surface pointing outward. */
  private static int[] reversed(int[] triangles) {
    int[] corners = new int[triangles.length];
    Arrays.setAll(corners, i -> triangles[i + 2 - 2 * (i % 3)]);
    return corners;
  }
}
