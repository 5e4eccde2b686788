package org.heschl.analysis.locate;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.heschl.analysis.Context;
import org.heschl.analysis.Settings;
import org.heschl.analysis.locate.LocateTables.ContactRow;
import org.heschl.analysis.locate.LocateTables.Found;
import org.heschl.analysis.locate.input.AnatomyFiles;
import org.heschl.analysis.locate.input.Contacts;
import org.heschl.anatomy.Atlas;
import org.heschl.anatomy.BrainFrame;
import org.heschl.anatomy.Hemisphere;
import org.heschl.anatomy.Point;
import org.heschl.anatomy.Space;
import org.heschl.location.LocatedChannels;
import org.heschl.location.Locator;
import org.heschl.location.Locator.Contact;
import org.heschl.location.Locator.Location;
import org.heschl.recording.Channel;
import org.heschl.recording.ChannelType;
import org.heschl.recording.InputException;
import org.heschl.recording.Table;
import org.heschl.recording.TemplatePlace;
import org.heschl.recording.Words;

/** Internal. From one person's contacts and anatomy to where each contact lies. */
record LocateMethod(Settings settings, Context context) {
  Implant locate(Contacts given, AnatomyFiles anatomy) {
    // 1. The frame: from a transform, from --frame, or from the sidecar. It is never guessed.
    Contacts contacts = settings.get(LocateOptions.TRANS).map(given::through).orElse(given);
    Optional<BrainFrame> stated =
        settings.get(LocateOptions.TRANS).isPresent()
            ? Optional.of(BrainFrame.SURFACE)
            : LocatedChannels.frame(contacts.space(), settings);
    Locator locator = anatomy.locator(stated, context);
    BrainFrame frame = stated.orElseThrow(() -> unknownFrame(contacts, locator));

    // 2. Each contact's label, side, region and place on the template.
    List<Location> locations =
        locator.locate(contacts.placed(), frame, contacts.source(), context::warn);
    List<ContactRow> rows =
        IntStream.range(0, locations.size())
            .mapToObj(c -> row(contacts, contacts.placed().get(c), locations.get(c)))
            .toList();
    for (int c = 0; c < rows.size(); c++) {
      Location at = locations.get(c);
      context.locate(
          new Channel(
              rows.get(c).name(),
              ChannelType.SEEG,
              "V",
              false,
              TemplatePlace.position(at.point()),
              at.mni305().map(TemplatePlace::labels).orElse(Map.of())));
    }
    remark(contacts, locations, frame, locator);

    // 3. What the report draws slices of.
    Table table = contacts.table();
    return new Implant(
        context.participant(),
        table.columns(),
        IntStream.range(0, table.rowCount())
            .mapToObj(
                row -> table.columns().stream().map(column -> table.text(row, column)).toList())
            .toList(),
        rows,
        Slab.of(locator.atlas().volume(), anatomy.readScan()));
  }

  private static InputException unknownFrame(Contacts contacts, Locator locator) {
    boolean isOfHead = Space.of(contacts.space()) == Space.HEAD;
    return new InputException(
        contacts.source(),
        Space.of(contacts.space()) == Space.UNSTATED
            ? "nothing says which frame its positions are in"
            : "no transform is known from its space, " + contacts.space(),
        (isOfHead ? "Give --trans the head-to-MRI transform, or give" : "Give")
            + " --frame scanner, surface, mni305 or mni152. "
            + locator.fitOfEachFrame(contacts.placed()));
  }

  /** A side or a region that the user gave stands. */
  private ContactRow row(Contacts contacts, Contact contact, Location location) {
    Atlas.Reading reading = location.reading();
    Point template =
        location.mni305().orElse(new Point(Double.NaN, Double.NaN, Double.NaN, BrainFrame.MNI305));
    return new ContactRow(
        context.participant(),
        contact.name(),
        contact.isOnSurface() ? "surface" : "depth",
        reading.label().tissue(),
        new Found(
            givenSide(contacts, contact).orElse(location.side()),
            contacts.given(contact.name(), "roi").orElse(location.roi()),
            reading.label().name(),
            reading.fraction(),
            reading.greyFraction(),
            reading.cortexDistanceMm(),
            template.x(),
            template.y(),
            template.z()),
        location.point().x(),
        location.point().y(),
        location.point().z());
  }

  private static Optional<Hemisphere> givenSide(Contacts contacts, Contact contact) {
    return contacts.given(contact.name(), "hemisphere").flatMap(Hemisphere::parse);
  }

  private void remark(
      Contacts contacts, List<Location> locations, BrainFrame frame, Locator locator) {
    List<String> crossed =
        IntStream.range(0, locations.size())
            .filter(
                c ->
                    locations.get(c).side() != Hemisphere.UNKNOWN
                        && givenSide(contacts, contacts.placed().get(c))
                            .filter(side -> side != locations.get(c).side())
                            .isPresent())
            .mapToObj(c -> contacts.placed().get(c).name())
            .toList();
    if (!crossed.isEmpty()) {
      context.warn(
          "The table's hemisphere stands, but the anatomy puts "
              + Words.list(crossed)
              + " on the other side. Is x mirrored?");
    }
    List<String> unnamed =
        locations.stream()
            .map(each -> each.reading().label().name())
            .filter(name -> name.matches("label \\d+"))
            .distinct()
            .toList();
    if (!unnamed.isEmpty()) {
      context.warn(
          "No name is known for "
              + Words.list(unnamed)
              + ", which count as cortex. Give --atlas-names.");
    }
    if (locations.get(0).mni305().isEmpty()) {
      context.warn(
          "The subject has no mri/transforms/talairach.xfm, so the contacts have no place on the template.");
    } else if (frame == BrainFrame.MNI152 || locator.atlas().frame() == BrainFrame.MNI152) {
      context.note("MNI152 and MNI305 were joined by FreeSurfer's affine, which is approximate.");
    }
    int unplaced = contacts.table().rowCount() - contacts.placed().size();
    if (unplaced > 0) {
      context.note(
          Words.count(unplaced, "contact")
              + " had no position, or "
              + (unplaced == 1 ? "was" : "were")
              + " not chosen.");
    }
    if (!contacts.table().has("type")
        && contacts.placed().stream().noneMatch(Contact::isOnSurface)) {
      context.note(
          "All contacts were taken for depth contacts. A column type can say grid, strip or depth.");
    }
  }
}
