package org.heschl.format.table;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.heschl.format.Limits;
import org.heschl.format.Siblings;
import org.heschl.format.Text;
import org.heschl.format.json.Json;
import org.heschl.format.npy.NpyReader;
import org.heschl.recording.InputException;
import org.heschl.recording.NumericArray;
import org.heschl.recording.Table;
import org.heschl.recording.Words;

/**
 * Reads a square matrix from a table or a NumPy file. A table may have a header row, a column of
 * labels, both or neither; an array's names are the list {@code node} of the JSON file beside it.
 */
public final class MatrixReader {
  /**
   * One matrix.
   *
   * @param names of its rows and columns; empty if the file gives none
   * @param values NaN where a cell is missing
   */
  public record Matrix(List<String> names, double[][] values) {}

  private static final String IF_SERIES =
      " If its rows are the volumes of time series, add --time-series.";

  private final Path file;
  private final Table cells;
  private final int rows;
  private final int columns;

  /** The columns of the table, less the empty ones that a header shows to be no nodes. */
  private final int[] used;

  private MatrixReader(Path file, Table cells, Consumer<String> warnings) {
    this.file = file;
    this.cells = cells;
    rows = cells.rowCount();
    int width = cells.columns().size();
    int[] filled =
        IntStream.range(0, width)
            .filter(
                c ->
                    IntStream.range(0, rows).anyMatch(r -> !cells.text(r, c).equals(Table.MISSING)))
            .toArray();
    boolean named = filled.length > 0 && isWord(cells.text(0, filled[filled.length - 1]));
    used = withLabelsFirst(named ? filled : IntStream.range(0, width).toArray(), warnings);
    columns = used.length;
  }

  /**
   * Of the columns that hold words and no number, the one that labels the rows goes first. The
   * others are remarks, and are left out.
   */
  private int[] withLabelsFirst(int[] all, Consumer<String> warnings) {
    List<Integer> worded = IntStream.of(all).filter(this::holdsWords).boxed().toList();
    if (worded.isEmpty() || worded.equals(List.of(all[0])) || worded.size() == all.length) {
      return all;
    }
    int[] values = IntStream.of(all).filter(c -> !worded.contains(c)).toArray();
    List<String> header = IntStream.of(values).mapToObj(c -> Table.key(cells.text(0, c))).toList();
    boolean hasHeader = header.stream().anyMatch(MatrixReader::isWord);
    Optional<Integer> labels =
        worded.stream()
            .filter(
                c -> {
                  List<String> words = below(c, hasHeader ? 1 : 0).map(Table::key).toList();
                  return hasHeader
                      ? header.containsAll(words)
                      : !words.contains(Table.MISSING) && Set.copyOf(words).size() == rows;
                })
            .findFirst()
            .or(() -> Optional.of(all[0]).filter(worded::contains));
    List<String> remarks =
        worded.stream()
            .filter(c -> !labels.equals(Optional.of(c)))
            .map(c -> (c + 1) + (hasHeader ? " (" + cells.text(0, c) + ")" : ""))
            .toList();
    if (!remarks.isEmpty()) {
      warnings.accept(
          file.getFileName()
              + " has text and no values in column "
              + Words.list(remarks)
              + ", which was left out.");
    }
    return IntStream.concat(labels.stream().mapToInt(c -> c), IntStream.of(values)).toArray();
  }

  private boolean holdsWords(int column) {
    return below(column, 1).noneMatch(DecimalMarks::isNumber)
        && below(column, 1).anyMatch(MatrixReader::isWord);
  }

  private Stream<String> below(int column, int firstRow) {
    return IntStream.range(firstRow, rows).mapToObj(row -> cells.text(row, column));
  }

  /** Whether a file is named as a matrix could be. */
  public static boolean claims(Path file) {
    return Stream.of(".csv", ".tsv", ".npy").anyMatch(extension -> endsWith(file, extension));
  }

  private static boolean endsWith(Path file, String extension) {
    return file.toString().toLowerCase(Locale.ROOT).endsWith(extension);
  }

  /** Whether a file holds an array, and no text. */
  public static boolean isArray(Path file) {
    return endsWith(file, ".npy");
  }

  /** The files that reading one takes: itself, and an array's JSON file if there is one. */
  public static List<Path> files(Path file) {
    return Stream.concat(Stream.of(file), sidecar(file).stream()).toList();
  }

  private static Optional<Path> sidecar(Path file) {
    return isArray(file) ? Siblings.withExtension(file, ".json") : Optional.empty();
  }

  /** Reads a matrix, which must be square. */
  public static Matrix read(Path file, Consumer<String> warnings) {
    if (!isArray(file)) {
      return new MatrixReader(file, TableReader.readHeaderless(file, warnings), warnings).matrix();
    }
    Matrix array = readArray(file, warnings);
    if (array.values.length != array.values[0].length) {
      throw notSquare(file, array.values.length, array.values[0].length);
    }
    return array;
  }

  /** Reads a NumPy array of two axes, square or not; the names are those of its columns. */
  public static Matrix readArray(Path file, Consumer<String> warnings) {
    NumericArray array = NpyReader.read(file);
    int[] shape = array.shape();
    if (shape.length != 2 || array.size() == 0) {
      throw new InputException(
          file,
          "it is no matrix: its shape is " + Arrays.toString(shape),
          "Save one array of two axes in each file; a folder may hold one for each participant.");
    }
    double[][] values = new double[shape[0]][shape[1]];
    for (int i = 0; i < array.size(); i++) {
      values[i / shape[1]][i % shape[1]] = array.get(i);
    }
    List<String> names =
        sidecar(file)
            .map(json -> Json.parse(Text.read(json, Limits.HEADER_BYTES, warnings), json))
            .map(json -> json.get("node").texts())
            .orElse(List.of());
    if (!names.isEmpty() && names.size() != shape[1]) {
      throw new InputException(
          file,
          "it has " + shape[1] + " columns, and its JSON file lists " + names.size() + " nodes",
          "Correct the list 'node'.");
    }
    return new Matrix(distinct(file, names), values);
  }

  private Matrix matrix() {
    requireWholeRows();
    List<String> top = IntStream.range(0, columns).mapToObj(c -> cells.text(0, used[c])).toList();
    List<String> side = cells.texts(cells.columns().get(used[0]));
    boolean header = isHeader(top);
    boolean labels =
        header ? rows == columns : rows != columns && side.stream().anyMatch(MatrixReader::isWord);
    int firstRow = header ? 1 : 0;
    int firstColumn = labels ? 1 : 0;
    if (rows - firstRow != columns - firstColumn) {
      boolean worded = side.stream().skip(firstRow).anyMatch(MatrixReader::isWord);
      throw notSquare(file, rows - firstRow, columns - (worded ? 1 : 0));
    }
    List<String> names = header ? top.subList(firstColumn, columns) : labels ? side : List.of();
    double[][] values = new double[rows - firstRow][rows - firstRow];
    int[] places = IntStream.range(0, values.length).toArray();
    if (header && labels) {
      List<String> rowNames = side.subList(1, rows);
      names = speltAs(rowNames, distinct(file, names));
      places = placesOfRows(rowNames, names);
    }
    for (int r = 0; r < values.length; r++) {
      for (int c = 0; c < values.length; c++) {
        values[places[r]][c] = cells.number(firstRow + r, used[firstColumn + c]);
      }
    }
    return new Matrix(distinct(file, names), values);
  }

  /** A table's short rows are filled up with missing cells, which a matrix must not be. */
  private void requireWholeRows() {
    if (!cells.texts(cells.columns().get(used[columns - 1])).contains(Table.MISSING)) {
      return;
    }
    List<Row> lines = Splitter.split(file, Text.read(file, Limits.TABLE_BYTES, w -> {}), false);
    for (Row line : lines.subList(lines.size() - rows, lines.size())) {
      boolean headerOfR =
          line.equals(lines.get(lines.size() - rows)) && isWord(line.cells().get(0));
      if (line.cells().size() < columns - (headerOfR ? 1 : 0)) {
        throw new InputException(
            file,
            "it is ragged, and so not square: line "
                + line.line()
                + " has "
                + Words.count(line.cells().size(), "cell")
                + ", and others have "
                + columns,
            "Give every row all its cells, both triangles too." + IF_SERIES);
      }
    }
  }

  /** Words make a header; so do distinct whole numbers, where the shape leaves room for one. */
  private boolean isHeader(List<String> top) {
    List<String> rest = top.subList(1, columns);
    if (isWord(top.get(0))) {
      // With one spoilt value in its corner, a symmetric matrix would pass for a labelled one.
      return rest.stream().anyMatch(MatrixReader::isWord)
          || (rows != columns - 1 && rest.stream().noneMatch(cell -> cell.matches("-.*|0\\..*")));
    }
    if (top.get(0).equals(Table.MISSING)) {
      // The empty corner above labels, or a matrix without a diagonal?
      return rest.stream().anyMatch(MatrixReader::isWord)
          || (rows == columns && rows > 2 && areNumbering(rest) && hasFractions());
    }
    return rows == columns + 1 && areNumbering(top) && hasFractions();
  }

  private boolean hasFractions() {
    return IntStream.range(0, columns).anyMatch(c -> cells.text(1, used[c]).contains("."));
  }

  private static boolean areNumbering(List<String> names) {
    return names.stream().allMatch(name -> name.matches("\\d+"))
        && new HashSet<>(names).size() == names.size();
  }

  private static boolean isWord(String cell) {
    return !DecimalMarks.isValue(cell);
  }

  /** A header in another letter case takes the spelling of the row labels. */
  private static List<String> speltAs(List<String> labels, List<String> header) {
    Map<String, String> byKey = new HashMap<>();
    labels.forEach(label -> byKey.put(Table.key(label), label));
    return byKey.size() < labels.size()
        ? header
        : header.stream().map(name -> byKey.getOrDefault(Table.key(name), name)).toList();
  }

  /** Rows are joined to columns by name, unless they are merely counted. */
  private int[] placesOfRows(List<String> labels, List<String> names) {
    if (new HashSet<>(labels).equals(new HashSet<>(names))) {
      return labels.stream().mapToInt(names::indexOf).toArray();
    }
    int first = labels.isEmpty() || labels.get(0).equals("0") ? 0 : 1;
    if (IntStream.range(0, labels.size()).allMatch(r -> labels.get(r).equals("" + (first + r)))) {
      return IntStream.range(0, labels.size()).toArray();
    }
    if (labels.stream().noneMatch(MatrixReader::isWord)) {
      throw notSquare(file, rows - 1, columns);
    }
    throw new InputException(
        file,
        "its rows and columns are not the same nodes: no row is labelled "
            + Words.list(names.stream().filter(name -> !labels.contains(name)).toList()),
        "Label the rows as the header names the columns.");
  }

  private static List<String> distinct(Path file, List<String> names) {
    Set<String> seen = new HashSet<>(Set.of(Table.MISSING));
    for (int i = 0; i < names.size(); i++) {
      if (!seen.add(names.get(i))) {
        throw new InputException(
            file,
            "node " + (i + 1) + " has no name of its own: " + Text.quoted(names.get(i)),
            "Give each node a name that no other has.");
      }
    }
    return names;
  }

  private static InputException notSquare(Path file, int rows, int columns) {
    return new InputException(
        file,
        "it is not square: it has "
            + Words.count(rows, "row")
            + " and "
            + Words.count(columns, "column")
            + " of values",
        "Give a matrix with a row and a column for each node." + IF_SERIES);
  }
}
