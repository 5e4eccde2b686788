package org.heschl.format.freesurfer;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.heschl.recording.InputException;

/** The lines after a surface's triangles, which describe the MRI that it was made from. */
public final class VolumeInfo {
  private static final String VALID = "valid = 1";
  private static final Pattern CENTRE =
      Pattern.compile("\ncras *=" + " +(-?\\d+(?:\\.\\d*)?(?:e[-+]?\\d{1,2})?)".repeat(3));

  private VolumeInfo() {}

  /**
   * What to add to a sound surface's x, y and z to reach the scanner's coordinates: the centre of
   * its MRI, or zeros if the file does not give one.
   */
  public static double[] scannerOffsetMm(Path surface) {
    try {
      String content = Files.readString(surface, ISO_8859_1);
      int start = content.indexOf(VALID);
      Matcher centre = CENTRE.matcher(content);
      return start >= 0 && centre.find(start)
          ? IntStream.of(1, 2, 3)
              .mapToDouble(axis -> Double.parseDouble(centre.group(axis)))
              .toArray()
          : new double[3];
    } catch (IOException e) {
      throw InputException.unreadable(surface, e);
    }
  }
}
