package org.heschl.format.table;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.heschl.format.Limits;
import org.heschl.format.Text;
import org.heschl.recording.InputException;
import org.heschl.recording.Table;
import org.heschl.recording.Words;

/**
 * Reads every TSV and CSV file, as people and spreadsheets save them. The encoding, the separator
 * and the decimal mark are told from the content. Cells are trimmed; empty rows and a title above
 * the table are skipped. Numbers come out with a decimal point. One that could mean two things,
 * such as 1,234 with nothing to settle it, stays as it is, and is refused when it is asked for.
 */
public final class TableReader {
  /** A title is looked for in so many rows. */
  private static final int MOST_TITLE_ROWS = 50;

  private TableReader() {}

  /**
   * Reads a table that has a header.
   *
   * @param warnings takes a sentence for each repair
   * @param needed columns that it must have; they also tell the header from a title
   */
  public static Table read(Path file, Consumer<String> warnings, String... needed) {
    return read(file, text(file, warnings), warnings, needed);
  }

  /** Reads a table that {@link TableWriter} wrote, and leaves its labels as they are. */
  public static Table readAsWritten(Path file) {
    Consumer<String> unheard = repair -> {};
    List<Row> rows = split(file, text(file, unheard), true);
    List<String> columns = rows.get(0).cells().subList(0, rows.get(0).filledWidth());
    List<Row> body = rows.subList(1, rows.size());
    squareOff(file, columns.size(), body, unheard);
    DecimalMarks.normalise(file, columns, body);
    return table(file, columns, body);
  }

  /**
   * Like {@link #read}, having refused too many rows before they take any memory.
   *
   * @param things what the rows are, in the plural
   */
  public static Table readAtMost(
      Path file, int mostRows, String things, Consumer<String> warnings, String... needed) {
    String text = text(file, warnings);
    Limits.require(
        file,
        Math.max(0, text.lines().filter(line -> !line.isBlank()).count() - 1),
        mostRows,
        things);
    return read(file, text, warnings, needed);
  }

  private static Table read(Path file, String text, Consumer<String> warnings, String[] needed) {
    List<Row> rows = split(file, text, true);
    int header = headerRow(rows, needed);
    warnOfTitle(file, rows, header, warnings);
    List<String> columns = rows.get(header).cells().subList(0, rows.get(header).filledWidth());
    int end = rows.size();
    if (end > header + 2 && isTotal(rows.get(end - 1), columns)) {
      end--;
      warnings.accept(
          file.getFileName() + ": line " + rows.get(end).line() + " was skipped as a total.");
    }
    return build(file, columns, rows.subList(header + 1, end), warnings).require(needed);
  }

  /** A spreadsheet's last row: a word such as "Total", numbers, and nothing under other words. */
  private static boolean isTotal(Row row, List<String> columns) {
    List<String> filled = row.cells().stream().filter(cell -> !cell.isEmpty()).toList();
    return filled.size() < columns.size()
        && row.cells().get(0).matches("(?i)((grand )?total|sum|mean|average):?")
        && filled.stream().skip(1).allMatch(DecimalMarks::isNumber)
        && !Labels.isColumnOf(columns.get(0));
  }

  /**
   * Reads a table that may have no header, such as a matrix. Every line is a row, a header too, and
   * the columns are named "1", "2" and so on. A first row that is one cell short, as R writes a
   * header above row names, starts with a missing cell.
   */
  public static Table readHeaderless(Path file, Consumer<String> warnings) {
    return headerless(file, rowsBelowTitle(file, warnings), warnings);
  }

  /** The first half of {@link #readHeaderless}, for a caller that looks at the lines. */
  static List<Row> rowsBelowTitle(Path file, Consumer<String> warnings) {
    List<Row> all = split(file, text(file, warnings), false);
    int first = usualWidth(all) == 1 ? titleRowsOfOneColumn(all) : titleRows(all);
    warnOfTitle(file, all, first, warnings);
    return all.subList(first, all.size());
  }

  /** The second half of {@link #readHeaderless}. */
  static Table headerless(Path file, List<Row> rows, Consumer<String> warnings) {
    int width = usualWidth(rows);
    List<String> top = rows.get(0).cells();
    if (top.size() == width - 1 && !top.stream().allMatch(DecimalMarks::isNumber)) {
      rows.set(0, rows.get(0).shiftedRight());
    }
    List<String> columns = new ArrayList<>();
    for (int c = 1; c <= Math.max(width, rows.get(0).filledWidth()); c++) {
      columns.add(Integer.toString(c));
    }
    return build(file, columns, rows, warnings);
  }

  private static String text(Path file, Consumer<String> warnings) {
    return Text.read(file, Limits.TABLE_BYTES, warnings);
  }

  private static List<Row> split(Path file, String text, boolean hasHeader) {
    List<Row> rows = Splitter.split(file, text, hasHeader);
    if (rows.isEmpty()) {
      throw new InputException(file, "it is empty", "Name a table, or save this one again.");
    }
    return rows;
  }

  private static int headerRow(List<Row> rows, String[] needed) {
    for (int r = 0; needed.length > 0 && r < Math.min(rows.size(), MOST_TITLE_ROWS); r++) {
      List<String> keys = rows.get(r).cells().stream().map(Table::key).toList();
      if (List.of(needed).stream().map(Table::key).allMatch(keys::contains)) {
        return r;
      }
    }
    return titleRows(rows);
  }

  /** Counts the leading rows that are words and clearly narrower than the table. */
  private static int titleRows(List<Row> rows) {
    int width = usualWidth(rows);
    int count = 0;
    for (int r = 0; r < Math.min(rows.size() - 1, MOST_TITLE_ROWS); r++) {
      Row row = rows.get(r);
      int filled = row.filledWidth();
      boolean setApart = rows.get(r + 1).line() > row.line() + 1;
      boolean narrow = filled < width && (filled == 1 || filled < width - 1 || setApart);
      if (!narrow || DecimalMarks.isNumber(row.cells().get(0))) {
        break;
      }
      count++;
    }
    return count;
  }

  /**
   * Width cannot show a title above one column. It must end in a comment or an empty row, and a
   * header must follow; any other second word may be a spoilt first value.
   */
  private static int titleRowsOfOneColumn(List<Row> rows) {
    int count = 0;
    for (int r = 1; r < Math.min(rows.size() - 1, MOST_TITLE_ROWS); r++) {
      Row above = rows.get(r - 1);
      if (DecimalMarks.isValue(above.cells().get(0))
          || DecimalMarks.isValue(rows.get(r).cells().get(0))) {
        break;
      }
      if (above.cells().get(0).startsWith("#") || rows.get(r).line() > above.line() + 1) {
        count = r;
      }
    }
    return count;
  }

  /** The commonest width, less empty cells at the end; the larger if two are as common. */
  private static int usualWidth(List<Row> rows) {
    Map<Integer, Integer> counts = new HashMap<>();
    int usual = 0;
    for (Row row : rows) {
      int width = row.filledWidth();
      int lead = counts.merge(width, 1, Integer::sum) - counts.getOrDefault(usual, 0);
      if (lead > 0 || (lead == 0 && width > usual)) {
        usual = width;
      }
    }
    return usual;
  }

  private static void warnOfTitle(Path file, List<Row> rows, int count, Consumer<String> warnings) {
    if (count > 0) {
      warnings.accept(
          file.getFileName()
              + ": what stands above line "
              + rows.get(count).line()
              + " was skipped as a title.");
    }
  }

  private static Table build(
      Path file, List<String> columns, List<Row> rows, Consumer<String> warnings) {
    squareOff(file, columns.size(), rows, warnings);
    DecimalMarks.normalise(file, columns, rows);
    Labels.tidy(file, columns, rows, warnings);
    return table(file, columns, rows);
  }

  private static void squareOff(Path file, int width, List<Row> rows, Consumer<String> warnings) {
    Limits.requireMemory(file, 8L * width * rows.size());
    List<Integer> shortLines = new ArrayList<>();
    for (Row row : rows) {
      if (row.filledWidth() > width) {
        throw new InputException(
            file,
            "line "
                + row.line()
                + " has "
                + row.filledWidth()
                + " cells, and the table has "
                + Words.count(width, "column"),
            "Remove the extra cell, name its column, or put quotes round a cell that holds the"
                + " separator.");
      }
      if (row.cells().size() < width) {
        shortLines.add(row.line());
        row.cells().addAll(Collections.nCopies(width - row.cells().size(), ""));
      }
    }
    if (!shortLines.isEmpty()) {
      warnings.accept(
          file.getFileName()
              + " has rows that end early (line "
              + Words.list(shortLines)
              + "); their last cells count as missing.");
    }
  }

  private static Table table(Path file, List<String> columns, List<Row> rows) {
    boolean nanIsWord = Labels.isNanAWord(columns, rows);
    Table.Builder table =
        Table.builder(columns.stream().map(Escapes::unescape).toList()).source(file.toString());
    for (Row row : rows) {
      row.cells().replaceAll(Escapes::unescape);
      List<String> cells = row.cells().subList(0, columns.size());
      table.rowAtLine(row.line(), nanIsWord ? Labels.keepingNan(cells) : cells);
    }
    return table.build();
  }
}
