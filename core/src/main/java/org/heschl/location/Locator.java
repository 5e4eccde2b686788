package org.heschl.location;

import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.heschl.anatomy.Atlas;
import org.heschl.anatomy.BrainFrame;
import org.heschl.anatomy.Hemisphere;
import org.heschl.anatomy.Point;
import org.heschl.anatomy.Registration;
import org.heschl.recording.InputException;
import org.heschl.recording.Words;

/**
 * Says where one person's contacts lie.
 *
 * @param source the file of the labels, for a message
 */
public record Locator(
    Atlas atlas, Registration registration, Regions regions, double radiusMm, Path source) {
  /** How far round a contact labels are counted, unless the user says otherwise. */
  public static final double USUAL_RADIUS_MM = 3;

  private static final double OFF_THE_BRAIN_MM = 3;

  /** An atlas fits nobody exactly, and many leave out the white matter. */
  private static final double OFF_AN_ATLAS_MM = 10;

  /** A grid that slides along the cortex by 13 mm leaves it with only one contact in twenty. */
  private static final double SHARE_ASTRAY = 0.03;

  private static final int FEWEST_ASTRAY = 3;

  /** A side is not told from a place nearer to a template's midline. */
  private static final double MIDLINE_MM = 1;

  /** A contact, with its coordinates as they were given. */
  public record Contact(String name, double[] xyzMm, boolean isOnSurface) {
    Point in(BrainFrame frame, double scale) {
      return new Point(scale * xyzMm[0], scale * xyzMm[1], scale * xyzMm[2], frame);
    }
  }

  /**
   * Where a contact lies.
   *
   * @param point in the frame of the atlas
   */
  public record Location(
      Point point, Atlas.Reading reading, Hemisphere side, String roi, Optional<Point> mni305) {}

  /**
   * Locates contacts, and warns of those that do not fit the brain.
   *
   * @param table where the positions come from, for a message
   * @throws InputException if no transform leads from their frame, or most lie outside the volume
   */
  public List<Location> locate(
      List<Contact> contacts, BrainFrame frame, String table, Consumer<String> warnings) {
    if (registration.between(frame, atlas.frame()).isEmpty()) {
      throw new InputException(
          table,
          "its positions are in the frame %s, and no transform leads to that of %s, which is %s"
              .formatted(frame, source.getFileName(), atlas.frame()),
          "Give --freesurfer a subject that has mri/transforms/talairach.xfm, or give positions in "
              + atlas.frame()
              + ".");
    }
    List<Location> locations = contacts.stream().map(contact -> locate(contact, frame)).toList();
    List<String> outside =
        IntStream.range(0, contacts.size())
            .filter(c -> !atlas.covers(locations.get(c).point))
            .mapToObj(c -> contacts.get(c).name)
            .toList();
    Optional<String> doubt = doubt(contacts, frame);
    if (2 * outside.size() > contacts.size() || isSpeck(contacts)) {
      throw new InputException(
          table,
          isSpeck(contacts)
              ? "its contacts all lie within a millimetre of 0, 0, 0"
              : "%d of its %d contacts lie outside %s"
                  .formatted(outside.size(), contacts.size(), source.getFileName()),
          doubt.orElse("")
              + " Check the frame, and the unit that coordsystem.json gives; without one it is mm.");
    }
    if (!outside.isEmpty()) {
      warnings.accept(
          Words.list(outside) + " lie outside " + source.getFileName() + ", and have no label.");
    }
    doubt.ifPresent(warnings);
    return locations;
  }

  private Location locate(Contact contact, BrainFrame frame) {
    Point point = registration.move(contact.in(frame, 1), atlas.frame()).orElseThrow();
    Atlas.Reading reading = atlas.read(point, radiusMm, contact.isOnSurface);
    Optional<Point> template = registration.move(point, BrainFrame.MNI305);
    Hemisphere side = reading.side();
    if (side == Hemisphere.UNKNOWN
        && atlas.covers(point)
        && template.filter(at -> Math.abs(at.x()) > MIDLINE_MM).isPresent()) {
      side = template.get().x() < 0 ? Hemisphere.LEFT : Hemisphere.RIGHT;
    }
    return new Location(point, reading, side, regions.of(reading.label(), side, point), template);
  }

  /** Positions in metres that were taken for millimetres. */
  private static boolean isSpeck(List<Contact> contacts) {
    return contacts.stream()
        .flatMapToDouble(c -> DoubleStream.of(c.xyzMm))
        .allMatch(mm -> Math.abs(mm) < 1);
  }

  /** A sentence, if contacts lie off the brain, which names a frame or unit that fits better. */
  private Optional<String> doubt(List<Contact> contacts, BrainFrame frame) {
    long given = isSpeck(contacts) ? contacts.size() : astray(contacts, frame, 1);
    if (given < Math.max(FEWEST_ASTRAY, SHARE_ASTRAY * contacts.size())) {
      return Optional.empty();
    }
    String sentence =
        "Taken as %s in mm, %d of %d contacts lie off the brain."
            .formatted(frame, given, contacts.size());
    Map<String, Long> others = new LinkedHashMap<>();
    others.put("if their unit is m", astray(contacts, frame, 1000));
    if (!isSpeck(contacts)) {
      others.put("if their unit is cm", astray(contacts, frame, 10));
    }
    for (BrainFrame other :
        isSpeck(contacts) ? List.<BrainFrame>of() : List.of(BrainFrame.values())) {
      others.put("with --frame " + other, astray(contacts, other, 1));
    }
    Map.Entry<String, Long> best = Collections.min(others.entrySet(), Map.Entry.comparingByValue());
    if (4 * best.getValue() <= given) {
      return Optional.of(sentence + " That is " + best.getValue() + " " + best.getKey() + ".");
    }
    return Optional.of(sentence + " Are they this person's?")
        .filter(any -> 2 * given > contacts.size());
  }

  /** For each frame that leads to the atlas, how many contacts would lie off the brain. */
  public String fitOfEachFrame(List<Contact> contacts) {
    return Stream.of(BrainFrame.values())
        .filter(frame -> registration.between(frame, atlas.frame()).isPresent())
        .map(frame -> astray(contacts, frame, 1) + " as " + frame)
        .collect(
            Collectors.joining(
                ", ", "Of " + contacts.size() + " contacts, those off the brain would be ", "."));
  }

  /** A surface contact belongs on grey matter, and a depth contact anywhere in the brain. */
  private long astray(List<Contact> contacts, BrainFrame frame, double scale) {
    double mostMm = atlas.frame().isTemplate() ? OFF_AN_ATLAS_MM : OFF_THE_BRAIN_MM;
    return contacts.stream()
        .filter(
            contact ->
                registration
                    .move(contact.in(frame, scale), atlas.frame())
                    .filter(at -> atlas.isNear(at, mostMm, contact.isOnSurface))
                    .isEmpty())
        .count();
  }
}
