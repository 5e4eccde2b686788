package org.heschl.format.bids;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.heschl.anatomy.Hemisphere;
import org.heschl.anatomy.Space;
import org.heschl.format.Text;
import org.heschl.format.Warnings;
import org.heschl.format.table.Labels;
import org.heschl.format.table.TableReader;
import org.heschl.recording.Channel;
import org.heschl.recording.InputException;
import org.heschl.recording.Numbers;
import org.heschl.recording.Position;
import org.heschl.recording.Table;
import org.heschl.recording.Words;

/**
 * An {@code electrodes.tsv} with its {@code coordsystem.json}.
 *
 * @param table as it was written; it has a column "name"
 * @param unit of its coordinates: "m", "cm", "mm" (also if none is given) or "pixels"
 * @param space the name of the coordinate system, or "n/a"
 * @param files the table, then the coordinate systems that it inherits
 */
public record Electrodes(Table table, String unit, String space, List<Path> files) {
  private static final String PIXELS = "pixels";

  /** Right, front and up from between the ears. */
  private static final String HEAD = "head";

  private static final String SIDE = "hemisphere";
  private static final List<String> AXES = List.of("x", "y", "z");
  private static final double SMALLEST_EXTENT_MM = 4;
  private static final double LARGEST_EXTENT_MM = 450;

  /**
   * Reads a table, with the coordinate system that its name and place give it; or a cap's {@code
   * .loc}, {@code .sfp} or {@code .elc} file.
   */
  public static Electrodes read(Path file, Consumer<String> warnings) {
    return CapFile.claims(file)
        ? new Electrodes(CapFile.read(file, warnings), "mm", HEAD, List.of(file))
        : read(file, new SidecarFinder(file).coordinateSystems(file), warnings);
  }

  static Electrodes read(Path file, List<Path> systems, Consumer<String> warnings) {
    Table table = TableReader.read(file, warnings, NameJoin.COLUMN);
    Map<String, String> json = new HashMap<>();
    systems.forEach(system -> JsonSidecar.read(system, warnings).forEach(json::putIfAbsent));
    String word = field(json, "CoordinateUnits").orElse("mm");
    String unit =
        switch (word.strip()
            .toLowerCase(Locale.ROOT)
            .replace("metre", "meter")
            .replaceFirst("s$", "")) {
          case "m", "meter" -> "m";
          case "cm", "centimeter" -> "cm";
          case "mm", "millimeter" -> "mm";
          case "pixel", "px" -> PIXELS;
          default ->
              throw new InputException(
                  systems.get(0),
                  "its coordinate unit " + Text.quoted(word) + " is unknown",
                  "Write m, cm, mm or pixels.");
        };
    String named = BidsName.of(file).entity("space");
    String space = named.isEmpty() ? field(json, "CoordinateSystem").orElse(Table.MISSING) : named;
    Electrodes electrodes =
        new Electrodes(
            table,
            space.equalsIgnoreCase(PIXELS) ? PIXELS : unit,
            space,
            Stream.concat(Stream.of(file), systems.stream()).toList());
    electrodes.checkRows(warnings);
    electrodes.checkExtent(warnings);
    electrodes.checkOrigin(warnings);
    return electrodes;
  }

  /** A row with no coordinate at all is a contact that was not localised, and in order. */
  private void checkRows(Consumer<String> warnings) {
    Path name = files.get(0).getFileName();
    if (table.rowCount() == 0) {
      warnings.accept(name + " has a header and no rows, so it gives no position or label.");
    }
    List<String> partial =
        IntStream.range(0, table.rowCount())
            .filter(row -> position(row).isEmpty())
            .filter(row -> AXES.stream().anyMatch(axis -> !Double.isNaN(coordinate(row, axis))))
            .mapToObj(row -> table.text(row, NameJoin.COLUMN))
            .toList();
    if (!partial.isEmpty()) {
      warnings.accept(
          name
              + " gives only some of x, y and z, and so no position, for "
              + Words.list(partial)
              + ".");
    }
    List<String> sides =
        (table.has(SIDE) ? table.texts(SIDE) : List.<String>of())
            .stream()
                .filter(side -> Hemisphere.parse(Labels.key(side)).isEmpty())
                .distinct()
                .toList();
    if (!sides.isEmpty()) {
      warnings.accept(
          name + " gives hemispheres that are neither L nor R: " + Words.list(sides) + ".");
    }
    List<String> lookalikes =
        table.columns().stream()
            .filter(c -> c.matches("(?i)(.*[_ .])?[xyz]([_ .(\\[].*)?"))
            .toList();
    if (AXES.stream().noneMatch(table::has) && !lookalikes.isEmpty()) {
      warnings.accept(
          name
              + " gives no positions: their columns must be named x, y and z, not "
              + Words.list(lookalikes)
              + ".");
    }
  }

  /**
   * People write zeros for a contact that they did not localise; one alone may be a grid's corner.
   */
  private void checkOrigin(Consumer<String> warnings) {
    List<String> names =
        IntStream.range(0, table.rowCount())
            .filter(
                row ->
                    position(row)
                        .filter(at -> at.x() == 0 && at.y() == 0 && at.z() == 0)
                        .isPresent())
            .mapToObj(row -> table.text(row, NameJoin.COLUMN))
            .toList();
    if (names.size() > 1) {
      warnings.accept(
          files.get(0).getFileName()
              + " puts several contacts at 0, 0, 0: "
              + Words.list(names)
              + ". If their place is unknown, write n/a.");
    }
  }

  private static Optional<String> field(Map<String, String> json, String name) {
    return Stream.of("iEEG", "EEG")
        .map(kind -> json.getOrDefault(kind + name, Table.MISSING))
        .filter(value -> !value.equals(Table.MISSING))
        .findFirst();
  }

  /**
   * Where the electrode of a row lies, in millimetres or pixels; empty if it was not localised. A
   * space whose x points at the nose is turned into "head".
   */
  public Optional<Position> position(int row) {
    boolean inPixels = unit.equals(PIXELS);
    double x = coordinate(row, "x");
    double y = coordinate(row, "y");
    double z = inPixels && Double.isNaN(coordinate(row, "z")) ? 0 : coordinate(row, "z");
    if (!Double.isFinite(x + y + z)) {
      return Optional.empty();
    }
    return Optional.of(
        Space.isNoseFirst(space) && !inPixels
            ? new Position(0 - y, x, z, HEAD, false)
            : new Position(x, y, z, space, inPixels));
  }

  private double coordinate(int row, String axis) {
    double toMm = unit.equals("m") ? 1000 : unit.equals("cm") ? 10 : 1;
    return table.has(axis) ? toMm * table.number(row, axis) : Double.NaN;
  }

  private void checkExtent(Consumer<String> warnings) {
    List<Position> all =
        IntStream.range(0, table.rowCount())
            .mapToObj(this::position)
            .flatMap(Optional::stream)
            .toList();
    if (all.size() < 3 || unit.equals(PIXELS)) {
      return;
    }
    double extentMm =
        Math.hypot(
            Math.hypot(range(all, Position::x), range(all, Position::y)), range(all, Position::z));
    if (extentMm < SMALLEST_EXTENT_MM || extentMm > LARGEST_EXTENT_MM) {
      warnings.accept(
          files.get(0).getFileName()
              + " has positions that, taken as "
              + unit
              + ", span "
              + Numbers.brief(extentMm)
              + " mm, which does not fit a head; check the unit in its coordsystem.json.");
    }
  }

  private static double range(List<Position> positions, ToDoubleFunction<Position> axis) {
    DoubleSummaryStatistics values = positions.stream().mapToDouble(axis).summaryStatistics();
    return values.getMax() - values.getMin();
  }

  /**
   * Gives channels their positions and labels. One without a row has neither, or the file's own. A
   * stored pair lies between its contacts, unless a row has the name of the pair itself.
   *
   * @param names what the table calls each channel
   */
  List<Channel> locate(
      List<Channel> channels, List<String> names, StoredPairs pairs, Warnings warnings) {
    Set<String> sought = new LinkedHashSet<>(names);
    channels.forEach(channel -> sought.addAll(pairs.contacts(channel)));
    int[] rows = NameJoin.rows(List.copyOf(sought), table, warnings);
    Map<String, Integer> rowByName = new HashMap<>();
    int index = 0;
    for (String name : sought) {
      rowByName.put(name, rows[index++]);
    }
    rowByName.values().removeIf(row -> row == NameJoin.NO_ROW);
    boolean hasPositions = rowByName.values().stream().anyMatch(row -> position(row).isPresent());
    List<Channel> located = new ArrayList<>();
    for (int c = 0; c < channels.size(); c++) {
      Channel own = channels.get(c);
      List<String> contacts = pairs.contacts(own);
      boolean byContacts =
          contacts.contains(own.name())
              || (!contacts.isEmpty() && !rowByName.containsKey(names.get(c)));
      Optional<Channel> listed =
          (byContacts ? contacts : List.of(names.get(c)))
              .stream()
                  .map(rowByName::get)
                  .filter(Objects::nonNull)
                  .map(row -> contact(own, row))
                  .reduce(Channel::less);
      Map<String, String> labels = new HashMap<>(own.labels());
      listed.map(Channel::labels).ifPresent(labels::putAll);
      // The file's own position stays only if the table gives none: two spaces must not be mixed.
      Position position =
          hasPositions ? listed.map(Channel::position).orElse(null) : own.position();
      located.add(new Channel(own.name(), own.type(), own.unit(), own.bad(), position, labels));
    }
    return located;
  }

  private Channel contact(Channel own, int row) {
    Map<String, String> labels = table.cells(row);
    labels.computeIfPresent(
        SIDE,
        (column, side) ->
            Hemisphere.parse(Labels.key(side)).map(Hemisphere::toString).orElse(side));
    return new Channel(
        own.name(), own.type(), own.unit(), own.bad(), position(row).orElse(null), labels);
  }
}
