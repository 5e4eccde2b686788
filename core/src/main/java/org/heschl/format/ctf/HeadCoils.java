package org.heschl.format.ctf;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.heschl.anatomy.Transform;
import org.heschl.anatomy.Transform.Frame;
import org.heschl.format.Limits;
import org.heschl.format.Text;
import org.heschl.format.Warnings;

/** Reads the {@code .hc} file, which says where the coils on the nasion and the ears were found. */
final class HeadCoils {
  private static final double COS_45 = Math.sqrt(0.5);

  /** MNE's device frame is the dewar's, turned by 45 degrees to face y and moved down 19 cm. */
  static final Transform DEWAR_TO_DEVICE =
      new Transform(
          Frame.OTHER,
          Frame.DEVICE,
          new double[] {COS_45, -COS_45, 0, 0, COS_45, COS_45, 0, 0, 0, 0, 1, 0.19});

  /** Coils nearer than this to each other, or to one line, were not on a head. */
  private static final double LEAST_SPREAD_M = 0.01;

  private HeadCoils() {}

  /**
   * The head frame has x through the ears to the right, and y through the nasion. It follows from
   * the places in the dewar alone; the file's places "relative to head" repeat them in CTF's frame.
   */
  static Optional<Transform> deviceToHead(Path file, Warnings warnings) {
    String text = Text.read(file, Limits.HEADER_BYTES, warnings);
    List<Point> coils =
        Stream.of("nasion", "left ear", "right ear")
            .flatMap(coil -> measured(text, coil).stream())
            .toList();
    if (coils.size() == 3 && !text.contains("Unable")) {
      Point nasion = coils.get(0);
      Point ears = coils.get(2).minus(coils.get(1));
      Point forward = nasion.minus(coils.get(1)).across(ears.unit());
      if (ears.length() > LEAST_SPREAD_M && forward.length() > LEAST_SPREAD_M) {
        return Optional.of(
            DEWAR_TO_DEVICE
                .inverse()
                .then(toHead(nasion.minus(forward), ears.unit(), forward.unit())));
      }
    }
    warnings.add(file, "does not locate the three head coils, so the head's position is unknown");
    return Optional.empty();
  }

  private static Transform toHead(Point origin, Point x, Point y) {
    double[] matrix =
        Stream.of(x, y, x.cross(y))
            .flatMap(axis -> Stream.of(axis.x(), axis.y(), axis.z(), -axis.dot(origin)))
            .mapToDouble(Double::doubleValue)
            .toArray();
    return new Transform(Frame.OTHER, Frame.HEAD, matrix);
  }

  private static Optional<Point> measured(String text, String coil) {
    String heading = "(?i)measured " + coil + " coil position relative to dewar \\(cm\\):";
    Matcher found =
        Pattern.compile(heading + "\\s*+[xyz]\\s*+=\\s*+(\\S++)".repeat(3)).matcher(text);
    if (!found.find()) {
      return Optional.empty();
    }
    Point centimetres =
        new Point(
            Text.number(found.group(1)), Text.number(found.group(2)), Text.number(found.group(3)));
    return Optional.of(centimetres.times(0.01));
  }
}
