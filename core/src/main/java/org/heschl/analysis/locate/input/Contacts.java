package org.heschl.analysis.locate.input;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.heschl.analysis.CommonOptions;
import org.heschl.analysis.Context;
import org.heschl.analysis.Settings;
import org.heschl.anatomy.BrainFrame;
import org.heschl.anatomy.Transform;
import org.heschl.format.bids.Electrodes;
import org.heschl.format.fif.Fif;
import org.heschl.location.LocatedChannels;
import org.heschl.location.Locator.Contact;
import org.heschl.pipeline.Input;
import org.heschl.preprocess.Sensors;
import org.heschl.recording.Channel;
import org.heschl.recording.ChannelType;
import org.heschl.recording.InputException;
import org.heschl.recording.Position;
import org.heschl.recording.Recording;
import org.heschl.recording.Table;

/**
 * One person's contacts as they were given.
 *
 * @param table with a row for each, and a column "name"
 * @param placed those that have a position in millimetres
 */
public record Contacts(Table table, String source, String space, List<Contact> placed) {
  /** Those of a table of electrodes. */
  public static Contacts of(
      Electrodes electrodes, Function<String, ChannelType> types, Settings settings) {
    Table table = electrodes.table();
    List<String> wanted = settings.get(CommonOptions.CHANNELS);
    List<Contact> placed = new ArrayList<>();
    Set<String> seen = new HashSet<>();
    String space = electrodes.space();
    for (int row = 0; row < table.rowCount(); row++) {
      String name = table.text(row, "name");
      if (!seen.add(name)) {
        throw table.fault(row, "name", "comes twice", "Give each contact a name of its own.");
      }
      Optional<Position> at = electrodes.position(row).filter(own -> !own.inPixels());
      if (at.isPresent() && (wanted.isEmpty() || wanted.contains(name))) {
        space = at.get().space();
        placed.add(
            contact(
                name,
                at.get(),
                Optional.ofNullable(table.cells(row).get("type")),
                types.apply(name)));
      }
    }
    return new Contacts(table, table.source(), space, placed).checked();
  }

  /**
   * Those of a participant's first run: from its table of electrodes, or else from its own file.
   */
  public static Contacts of(Input.Run run, Settings settings, Context context) {
    try (Recording recording = run.open()) {
      Map<String, ChannelType> types = new HashMap<>();
      recording.channels().forEach(channel -> types.put(channel.name(), channel.type()));
      Optional<Electrodes> electrodes = run.electrodes(context::warn);
      if (electrodes.isPresent()) {
        return of(electrodes.get(), name -> types.getOrDefault(name, ChannelType.SEEG), settings);
      }
      Table.Builder table = Table.builder("name", "x", "y", "z");
      List<Contact> placed = new ArrayList<>();
      String space = Table.MISSING;
      for (Channel channel : recording.channels()) {
        Position at = channel.position();
        if (at != null && Sensors.isIntracranial(channel)) {
          space = at.space();
          table.row(channel.name(), at.x(), at.y(), at.z());
          placed.add(contact(channel.name(), at, Optional.empty(), channel.type()));
        }
      }
      return new Contacts(table.build(), recording.name(), space, placed).checked();
    }
  }

  private static Contact contact(
      String name, Position at, Optional<String> kind, ChannelType type) {
    return new Contact(
        name, new double[] {at.x(), at.y(), at.z()}, LocatedChannels.isOnSurface(kind, type));
  }

  private Contacts checked() {
    if (placed.isEmpty()) {
      throw new InputException(
          source,
          "it gives no contact a position in a brain",
          "Give a table with the columns name, x, y and z, in mm.");
    }
    return this;
  }

  /** These contacts, which are in a head's frame, in the subject's surface coordinates. */
  public Contacts through(Path trans) {
    Transform toMri = Fif.readTransform(trans, Transform.Frame.HEAD, Transform.Frame.MRI);
    List<Contact> moved = new ArrayList<>();
    for (Contact contact : placed) {
      double[] metres =
          toMri.movePoints(DoubleStream.of(contact.xyzMm()).map(mm -> mm / 1000).toArray());
      moved.add(
          new Contact(
              contact.name(),
              DoubleStream.of(metres).map(m -> 1000 * m).toArray(),
              contact.isOnSurface()));
    }
    return new Contacts(table, source, BrainFrame.SURFACE.space(), moved);
  }

  /** What the user wrote for a contact in a column, if anything. */
  public Optional<String> given(String name, String column) {
    Table own = table.where("name", name);
    return own.has(column) && !own.isMissing(0, column)
        ? Optional.of(own.text(0, column))
        : Optional.empty();
  }
}
