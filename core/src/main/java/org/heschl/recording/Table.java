package org.heschl.recording;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * An immutable table, computed or read from a file. Columns are found by name in any letter case,
 * and rows count from 0. A cell that is not what the caller asks for raises an {@link
 * InputException} that names the file, the line and the column.
 */
public final class Table {
  /** How a missing value is spelt. */
  public static final String MISSING = "n/a";

  private static final int REPEATED = -1;
  private static final Set<String> MISSING_WORDS = Set.of(MISSING, "nan", "#n/a");

  /** Internal. A cell that is a word even if it looks like a missing value, as "nan" does. */
  public record Word(String text) {
    @Override
    public String toString() {
      return text;
    }
  }

  /** Cells are strings or numbers. */
  private record Row(int line, Object[] cells) {}

  private final String source;
  private final List<String> columns;
  private final Map<String, Integer> indexByKey = new HashMap<>();
  private final List<Row> rows;

  private Table(String source, List<String> columns, List<Row> rows) {
    this.source = source;
    this.columns = columns;
    this.rows = rows;
    for (int c = 0; c < columns.size(); c++) {
      indexByKey.merge(key(columns.get(c)), c, (first, second) -> REPEATED);
    }
  }

  /** Starts a table with these columns. */
  public static Builder builder(String... columns) {
    return new Builder(List.of(columns));
  }

  /** Starts a table with these columns. */
  public static Builder builder(List<String> columns) {
    return new Builder(List.copyOf(columns));
  }

  /** Internal. What a column's name is known by: lower case, with underscores for spaces. */
  public static String key(String column) {
    return column.toLowerCase(Locale.ROOT).replace(' ', '_');
  }

  /** What to call the table in a message: its file, if it has one. */
  public String source() {
    return source;
  }

  /** The names of the columns, as they were spelt. */
  public List<String> columns() {
    return columns;
  }

  /** How many rows lie under the header. */
  public int rowCount() {
    return rows.size();
  }

  /** Whether there is a column of this name. */
  public boolean has(String column) {
    return indexByKey.containsKey(key(column));
  }

  /** Internal. Returns this table, having checked that it has these columns. */
  public Table require(String... needed) {
    Arrays.stream(needed).forEach(this::indexOf);
    return this;
  }

  /** A cell as text, {@link #MISSING} if it is missing. */
  public String text(int row, String column) {
    return text(row, indexOf(column));
  }

  /** A cell as text, by the index of its column. */
  public String text(int row, int column) {
    Object cell = rows.get(row).cells[column];
    if (cell instanceof Float single) {
      return Numbers.format(single, 8);
    }
    return cell instanceof Double number ? Numbers.format(number) : cell.toString();
  }

  /** Internal. Whether a cell was computed as a number, and is not text that looks like one. */
  public boolean holdsNumber(int row, int column) {
    return rows.get(row).cells[column] instanceof Number;
  }

  /** Whether a cell is missing, or the table lacks its column. */
  public boolean isMissing(int row, String column) {
    return !has(column) || text(row, column).equals(MISSING);
  }

  /** A cell as a number, NaN if it is missing. */
  public double number(int row, String column) {
    return number(row, indexOf(column));
  }

  /** A cell as a number, by the index of its column. */
  public double number(int row, int column) {
    Object cell = rows.get(row).cells[column];
    if (cell instanceof Number number) {
      return number.doubleValue();
    }
    String text = cell.toString();
    if (PlainNumber.matches(text)) {
      return Double.parseDouble(text);
    }
    return switch (key(text)) {
      case MISSING, "na" -> Double.NaN;
      case "inf", "+inf", "infinity" -> Double.POSITIVE_INFINITY;
      case "-inf", "-infinity" -> Double.NEGATIVE_INFINITY;
      default ->
          throw fault(
              row,
              columns.get(column),
              "is not a number",
              "Write a plain number, such as 1234.5, or n/a.");
    };
  }

  /**
   * Internal. The cells of a row that are not missing, by the {@link #key} of their column. Columns
   * that share a key go by their own spelling.
   */
  public Map<String, String> cells(int row) {
    Map<String, String> cells = new HashMap<>();
    for (int c = 0; c < columns.size(); c++) {
      String text = text(row, c);
      if (!text.equals(MISSING) && !columns.get(c).isEmpty()) {
        String key = key(columns.get(c));
        boolean isTwin = indexByKey.getOrDefault(key, c) == REPEATED;
        String other = cells.put(isTwin ? columns.get(c) : key, text);
        if (other != null && !other.equals(text)) {
          throw repeated(columns.get(c));
        }
      }
    }
    return cells;
  }

  private InputException repeated(String column) {
    return new InputException(
        source, "it has several columns named '" + column + "'", "Rename or remove all but one.");
  }

  /** A column as text. */
  public List<String> texts(String column) {
    int index = indexOf(column);
    return IntStream.range(0, rowCount()).mapToObj(row -> text(row, index)).toList();
  }

  /** A column as numbers, NaN where one is missing. */
  public double[] numbers(String column) {
    int index = indexOf(column);
    return IntStream.range(0, rowCount()).mapToDouble(row -> number(row, index)).toArray();
  }

  /** The rows whose index passes a test. */
  public Table where(IntPredicate test) {
    return new Table(
        source, columns, IntStream.range(0, rowCount()).filter(test).mapToObj(rows::get).toList());
  }

  /** The rows whose cell in a column reads as given. */
  public Table where(String column, String text) {
    int index = indexOf(column);
    return where(row -> text(row, index).equals(text));
  }

  /**
   * Internal. An error about one cell; {@code cause} goes on from its text, as in "is not a
   * number".
   */
  public InputException fault(int row, String column, String cause, String mend) {
    return new InputException(
        source,
        "line "
            + rows.get(row).line
            + ", column "
            + column
            + ": '"
            + text(row, column)
            + "' "
            + cause,
        mend);
  }

  /** Internal. The index of a column, which must exist. */
  public int indexOf(String column) {
    Integer index = indexByKey.get(key(column));
    if (index == null) {
      throw new InputException(
          source,
          "it has no column '" + column + "'; its columns are " + Words.list(columns),
          "Add that column, or correct the header.");
    }
    if (index == REPEATED) { // Names that differ in case alone are told apart by it.
      if (Collections.frequency(columns, column) != 1) {
        throw repeated(column);
      }
      return columns.indexOf(column);
    }
    return index;
  }

  /** Collects the rows of a table. */
  public static final class Builder {
    private final List<String> columns;
    private final List<Row> rows = new ArrayList<>();
    private String source = "the table";

    private Builder(List<String> columns) {
      this.columns = columns;
    }

    /** Names the file that the table comes from. */
    public Builder source(String source) {
      this.source = source;
      return this;
    }

    /**
     * Adds a row of strings, numbers and booleans (1 and 0). Null and NaN are missing values. A
     * list stands for its elements, so that the cells of a key can be passed as one.
     */
    public Builder row(@Nullable Object... cells) {
      return rowAtLine(rows.size() + 2, Arrays.asList(cells));
    }

    /** Internal. Adds a row that was read from a line of a file, counted from 1. */
    public Builder rowAtLine(int line, List<?> cells) {
      List<Object> flat = new ArrayList<>(columns.size());
      flatten(cells, flat);
      if (flat.size() != columns.size()) {
        throw new IllegalArgumentException(flat.size() + " cells were given for " + columns);
      }
      rows.add(new Row(line, flat.toArray()));
      return this;
    }

    private static void flatten(List<?> cells, List<Object> into) {
      for (Object cell : cells) {
        if (cell instanceof List<?> several) {
          flatten(several, into);
        } else {
          into.add(stored(cell));
        }
      }
    }

    private static Object stored(@Nullable Object cell) {
      if (cell instanceof Number) {
        return cell;
      }
      if (cell instanceof Boolean yes) {
        return yes ? 1 : 0;
      }
      String text = cell == null ? "" : cell.toString();
      return text.isEmpty() || (isWordForMissing(text) && !(cell instanceof Word)) ? MISSING : text;
    }

    private static boolean isWordForMissing(String text) {
      return text.length() <= 4
          && "nN#".indexOf(text.charAt(0)) >= 0
          && MISSING_WORDS.contains(key(text));
    }

    /** Finishes the table. */
    public Table build() {
      return new Table(source, columns, List.copyOf(rows));
    }
  }
}
