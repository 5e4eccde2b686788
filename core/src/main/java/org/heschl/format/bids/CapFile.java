package org.heschl.format.bids;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.heschl.format.Limits;
import org.heschl.format.Text;
import org.heschl.recording.InputException;
import org.heschl.recording.Table;

/**
 * The places of a cap's electrodes, as EEGLAB ({@code .loc}), BESA and EGI ({@code .sfp}) and ASA
 * ({@code .elc}) write them.
 */
final class CapFile {
  /** The head of a file that gives only directions, as in MNE-Python. */
  private static final double HEAD_RADIUS_MM = 95;

  private static final double SMALLEST_RADIUS_MM = 40;
  private static final double LARGEST_RADIUS_MM = 200;
  private static final String FRONT = "(?i)(fid)?nz|nas(ion)?|fpz";
  private static final String NO_ELECTRODE = "(?i)fid.*|headshape|nas(ion)?|[lr]pa";

  private record Line(int number, List<String> words) {}

  private record Place(int line, String name, double x, double y, double z) {}

  private final Path file;
  private final List<Line> lines = new ArrayList<>();

  private CapFile(Path file, Consumer<String> warnings) {
    this.file = file;
    List<String> all = Text.read(file, Limits.HEADER_BYTES, warnings).lines().toList();
    for (int i = 0; i < all.size(); i++) {
      String line = all.get(i).replaceAll("\\h", " ").strip();
      if (!line.isEmpty() && !line.matches("(#|%|//).*")) {
        lines.add(new Line(i + 1, List.of(line.split("[ =]++", -1))));
      }
    }
  }

  static boolean claims(Path file) {
    return extension(file).matches("locs?|sfp|elc");
  }

  private static String extension(Path file) {
    return String.valueOf(file.getFileName()).replaceFirst(".*\\.", "").toLowerCase(Locale.ROOT);
  }

  /** Reads the columns name, x, y and z: millimetres to the right, to the front and up. */
  static Table read(Path file, Consumer<String> warnings) {
    CapFile cap = new CapFile(file, warnings);
    List<Place> places =
        switch (extension(file)) {
          case "sfp" -> cap.lines.stream().map(cap::named).toList();
          case "elc" -> cap.asa();
          default -> cap.lines.stream().map(cap::polar).toList();
        };
    boolean noseOnX =
        places.stream().anyMatch(at -> at.name.matches(FRONT) && at.x > 2 * Math.abs(at.y));
    places = places.stream().filter(at -> !at.name.matches(NO_ELECTRODE)).toList();
    double toMm = cap.millimetresPerUnit(places);
    Table.Builder table = Table.builder(NameJoin.COLUMN, "x", "y", "z").source(file.toString());
    for (Place at : places) {
      table.rowAtLine(
          at.line,
          List.of(
              at.name,
              toMm * (noseOnX ? -at.y : at.x),
              toMm * (noseOnX ? at.x : at.y),
              toMm * at.z));
    }
    return table.build();
  }

  /** The names that a {@code .loc} file gives to the numbers of channels; none for other files. */
  static Map<String, String> namesByNumber(Path file, Consumer<String> warnings) {
    Map<String, String> names = new LinkedHashMap<>();
    if (extension(file).startsWith("loc")) {
      CapFile cap = new CapFile(file, warnings);
      cap.lines.forEach(line -> names.put(line.words.get(0), cap.polar(line).name));
    }
    return names;
  }

  /** The angle runs from the nose to the right, and a radius of 0.5 is 90 degrees from the top. */
  private Place polar(Line line) {
    requireWords(line, 4, "a number, an angle, a radius and a name");
    double azimuth = Math.toRadians(number(line, 1));
    double fromTop = Math.PI * number(line, 2);
    String padded = String.join(" ", line.words.subList(3, line.words.size()));
    return new Place(
        line.number,
        padded.replaceFirst("\\.++$", ""),
        Math.sin(fromTop) * Math.sin(azimuth),
        Math.sin(fromTop) * Math.cos(azimuth),
        Math.cos(fromTop));
  }

  private Place named(Line line) {
    requireWords(line, 4, "a name, and then x, y and z");
    String name = String.join(" ", line.words.subList(0, line.words.size() - 3));
    return place(line, name.replaceFirst(" ?:$", ""));
  }

  private Place place(Line line, String name) {
    requireWords(line, 3, "x, y and z");
    int x = line.words.size() - 3;
    return new Place(line.number, name, number(line, x), number(line, x + 1), number(line, x + 2));
  }

  /** Names stand before their positions, or follow under "Labels", on one line or on many. */
  private List<Place> asa() {
    List<Line> positions = section("Positions");
    if (positions.stream().allMatch(line -> line.words.size() > 3)) {
      return positions.stream().map(this::named).toList();
    }
    List<Line> labels = section("Labels");
    List<String> names =
        labels.size() == positions.size()
            ? labels.stream().map(line -> String.join(" ", line.words)).toList()
            : labels.stream().flatMap(line -> line.words.stream()).toList();
    if (names.size() != positions.size()) {
      throw new InputException(
          file,
          "it has " + positions.size() + " positions and " + names.size() + " labels",
          "Give each position its label.");
    }
    return IntStream.range(0, names.size())
        .mapToObj(i -> place(positions.get(i), names.get(i)))
        .toList();
  }

  private List<Line> section(String heading) {
    return lines.stream()
        .dropWhile(line -> !line.words.get(0).equalsIgnoreCase(heading))
        .skip(1)
        .takeWhile(line -> !line.words.get(0).matches("(?i)Labels|Number.*|Unit.*|.*Polygons"))
        .toList();
  }

  /** The unit that makes a head of them; or they are directions, on a sphere of radius 1. */
  private double millimetresPerUnit(List<Place> places) {
    double[] radii =
        places.stream()
            .mapToDouble(at -> Math.hypot(Math.hypot(at.x, at.y), at.z))
            .sorted()
            .toArray();
    if (radii.length == 0) {
      throw new InputException(file, "it holds no electrode", "Check the file, or name another.");
    }
    double radius = radii[radii.length / 2];
    return Arrays.stream(new double[] {1, 10, 1000, HEAD_RADIUS_MM})
        .filter(
            factor -> radius * factor > SMALLEST_RADIUS_MM && radius * factor < LARGEST_RADIUS_MM)
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    file,
                    "its positions fit a head neither in mm, cm nor m",
                    "Give them from the centre of the head, or in a table with a coordsystem.json."));
  }

  private void requireWords(Line line, int count, String which) {
    if (line.words.size() < count) {
      throw new InputException(
          file, "line " + line.number + " is too short", "Each line must hold " + which + ".");
    }
  }

  private double number(Line line, int index) {
    double value = Text.number(line.words.get(index).replace(',', '.').replace('−', '-'));
    if (!Double.isFinite(value)) {
      throw new InputException(
          file,
          "line " + line.number + ": " + Text.quoted(line.words.get(index)) + " is not a number",
          "Correct the line. If it is a heading, start it with #.");
    }
    return value;
  }
}
