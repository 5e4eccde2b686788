package org.heschl.format.table;

import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.heschl.recording.InputException;
import org.heschl.recording.PlainNumber;

/**
 * Respells a table's numbers with a decimal point and no grouping. Whether 1,234 or 1.234 is near
 * one or near a thousand is settled by its column's other numbers, else by the table's.
 */
final class DecimalMarks {
  private static final String EXPONENT = "([eE][+-]?\\d++)?";
  private static final Pattern WITH_POINT =
      Pattern.compile(
          "[+-]?((\\d*+|\\d{1,3}(,\\d{3})++)\\.\\d++|\\d++\\.|\\d{1,3}(,\\d{3}){2,}+)" + EXPONENT);
  private static final Pattern WITH_COMMA =
      Pattern.compile("[+-]?(\\d*+|\\d{1,3}(\\.\\d{3})++),\\d++" + EXPONENT);
  private static final Pattern EITHER = Pattern.compile("[+-]?[1-9]\\d{0,2}[.,]\\d{3}");
  private static final Pattern INFINITE = Pattern.compile("(?i)[+-]?inf(inity)?");
  private static final Pattern MISSING = Pattern.compile("(?i)#?n/?a|nan");
  private static final char MINUS_SIGN = '−';

  /** French spreadsheets group thousands with a no-break space, wide or narrow. */
  private static final Pattern SPACED =
      Pattern.compile("[+−-]?\\d{1,3}([\\u00a0\\u202f]\\d{3})++([.,]\\d++)?");

  private enum Spelling {
    TEXT,
    WHOLE,
    POINT,
    COMMA,
    /** A point or comma before three digits. */
    EITHER
  }

  private DecimalMarks() {}

  /** Whether a cell is a number in any of these spellings. */
  static boolean isNumber(String cell) {
    return PlainNumber.matches(cell) || spelling(cell) != Spelling.TEXT;
  }

  /** Whether a cell is a number, or stands in one's place. */
  static boolean isValue(String cell) {
    return isNumber(cell)
        || isMissing(cell)
        || INFINITE.matcher(cell).matches()
        || isSpreadsheetError(cell);
  }

  /** Whether a cell is what a failed formula leaves in a number's place, such as "#DIV/0!". */
  static boolean isSpreadsheetError(String cell) {
    return cell.startsWith("#") && (cell.endsWith("!") || cell.endsWith("?"));
  }

  private static boolean hasNoBreakSpace(String cell) {
    return cell.indexOf('\u00a0') >= 0 || cell.indexOf('\u202f') >= 0;
  }

  private static String withoutTypography(String cell) {
    boolean spaced = hasNoBreakSpace(cell) && SPACED.matcher(cell).matches();
    return (spaced ? cell.replaceAll("\\h", "") : cell).replace(MINUS_SIGN, '-');
  }

  private static Spelling spelling(String cell) {
    String text = withoutTypography(cell);
    if (text.isEmpty() || "0123456789+-.,".indexOf(text.charAt(0)) < 0) {
      return Spelling.TEXT;
    }
    boolean plain = PlainNumber.matches(text);
    if (plain && text.indexOf('.') < 0) {
      return Spelling.WHOLE;
    }
    if (EITHER.matcher(text).matches()) {
      return Spelling.EITHER;
    }
    if (WITH_COMMA.matcher(text).matches()) {
      return Spelling.COMMA;
    }
    return plain || WITH_POINT.matcher(text).matches() ? Spelling.POINT : Spelling.TEXT;
  }

  /** Changes the cells of rows that are at least as wide as {@code columns}. */
  static void normalise(Path file, List<String> columns, List<Row> rows) {
    if (rows.stream().noneMatch(DecimalMarks::hasCellNeedingCare)) {
      return;
    }
    List<Set<Spelling>> byColumn =
        IntStream.range(0, columns.size()).mapToObj(c -> spellings(rows, c)).toList();
    Set<Spelling> inTable = EnumSet.noneOf(Spelling.class);
    IntStream.range(0, columns.size())
        .filter(c -> !Labels.isColumnOf(columns.get(c)))
        .forEach(c -> inTable.addAll(byColumn.get(c)));
    for (int c = 0; c < columns.size(); c++) {
      Set<Spelling> own = byColumn.get(c);
      // The label 1,2 is a number only where a spreadsheet gave the whole table decimal commas.
      if (!own.isEmpty()
          && (!Labels.isColumnOf(columns.get(c)) || inTable.contains(Spelling.COMMA))) {
        boolean settles = own.contains(Spelling.POINT) || own.contains(Spelling.COMMA);
        respellColumn(file, columns.get(c), c, rows, settles ? own : inTable);
      }
    }
  }

  /**
   * The spellings of a column's numbers; none if it is mostly words. A header may be among them.
   */
  private static Set<Spelling> spellings(List<Row> rows, int column) {
    Set<Spelling> seen = EnumSet.noneOf(Spelling.class);
    int wordsOverNumbers = 0;
    for (Row row : rows) {
      String cell = row.cells().get(column);
      Spelling spelling = spelling(cell);
      seen.add(spelling);
      wordsOverNumbers += spelling != Spelling.TEXT ? -1 : isMissing(cell) ? 0 : 1;
    }
    return wordsOverNumbers > 0 ? Set.of() : seen;
  }

  private static void respellColumn(
      Path file, String name, int column, List<Row> rows, Set<Spelling> evidence) {
    boolean onlyCommas = evidence.contains(Spelling.COMMA) && !evidence.contains(Spelling.POINT);
    boolean decimalComma =
        onlyCommas || (!evidence.contains(Spelling.POINT) && rows.get(0).separator() == ';');
    for (Row row : rows) {
      String cell = row.cells().get(column);
      if (onlyCommas && cell.contains(".") && spelling(cell) == Spelling.EITHER) {
        throw new InputException(
            file,
            "line "
                + row.line()
                + ", column "
                + name
                + ": in '"
                + cell
                + "' the point may be a decimal mark or may group thousands, since other cells have decimal commas",
            "Write all numbers with the same decimal mark, and without grouping.");
      }
      row.cells().set(column, respell(cell, decimalComma));
    }
  }

  private static boolean hasCellNeedingCare(Row row) {
    for (String cell : row.cells()) {
      if (needsCare(cell)) {
        return true;
      }
    }
    return false;
  }

  /** Whether a cell has a character that a number is respelt for. */
  static boolean needsCare(String cell) {
    return cell.indexOf(',') >= 0 || cell.indexOf(MINUS_SIGN) >= 0 || hasNoBreakSpace(cell);
  }

  private static boolean isMissing(String cell) {
    return cell.isEmpty() || MISSING.matcher(cell).matches();
  }

  private static String respell(String cell, boolean decimalComma) {
    String text = withoutTypography(cell);
    return switch (spelling(cell)) {
      case TEXT -> cell;
      case WHOLE -> text;
      case POINT -> text.contains(".") ? text.replace(",", "") : text;
      case COMMA -> text.replace(".", "").replace(',', '.');
      case EITHER -> decimalComma ? text.replace(',', '.') : text;
    };
  }
}
