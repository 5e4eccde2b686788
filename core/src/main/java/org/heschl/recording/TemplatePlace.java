package org.heschl.recording;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.heschl.anatomy.BrainFrame;
import org.heschl.anatomy.Point;
import org.heschl.anatomy.Registration;

/** Internal. Where a channel lies on the template, which is fsaverage's MNI305. */
public final class TemplatePlace {
  /** The labels of a channel that hold it, as {@code heschl locate} names its columns. */
  private static final List<String> COLUMNS = List.of("mni305_x_mm", "mni305_y_mm", "mni305_z_mm");

  private TemplatePlace() {}

  /** That of its position, if that is on a template; else the one that anatomy gave it. */
  public static Optional<Position> of(Channel channel) {
    return Optional.ofNullable(channel.position())
        .flatMap(TemplatePlace::of)
        .or(() -> stored(channel).map(TemplatePlace::position));
  }

  /** That of a position in MNI305 or MNI152. */
  public static Optional<Position> of(Position at) {
    return BrainFrame.of(at.space())
        .filter(frame -> !at.inPixels())
        .flatMap(
            frame ->
                Registration.TEMPLATES.move(
                    new Point(at.x(), at.y(), at.z(), frame), BrainFrame.MNI305))
        .map(TemplatePlace::position);
  }

  /** A point as a channel's position. */
  public static Position position(Point point) {
    return new Position(point.x(), point.y(), point.z(), point.frame().space(), false);
  }

  /** The labels that hold a place. */
  public static Map<String, String> labels(Point point) {
    double[] xyz = point.in(BrainFrame.MNI305);
    return IntStream.range(0, 3)
        .boxed()
        .collect(Collectors.toMap(COLUMNS::get, axis -> Numbers.format(xyz[axis])));
  }

  /** The labels of the place between two contacts; none unless both have one. */
  static Map<String, String> between(Channel one, Channel other) {
    return stored(one)
        .flatMap(
            a ->
                stored(other)
                    .map(
                        b ->
                            new Point(
                                (a.x() + b.x()) / 2,
                                (a.y() + b.y()) / 2,
                                (a.z() + b.z()) / 2,
                                a.frame())))
        .map(TemplatePlace::labels)
        .orElse(Map.of());
  }

  private static Optional<Point> stored(Channel channel) {
    try {
      double[] xyz =
          COLUMNS.stream()
              .flatMap(column -> channel.label(column).stream())
              .mapToDouble(Double::parseDouble)
              .toArray();
      return xyz.length == 3 ? Optional.of(Point.of(xyz, 0, BrainFrame.MNI305)) : Optional.empty();
    } catch (NumberFormatException notOurs) {
      return Optional.empty();
    }
  }
}
