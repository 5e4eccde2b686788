package org.heschl.format.table;

import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.heschl.recording.InputException;

/**
 * Respells a table's numbers with a decimal point and no grouping. Whether 1,234 or 1.234 is near
 * one or near a thousand is settled by the table's other numbers.
 */
final class DecimalMarks {
  private static final String EXPONENT = "([eE][+-]?\\d++)?";
  private static final Pattern WITH_POINT =
      Pattern.compile(
          "[+-]?((\\d*+|\\d{1,3}(,\\d{3})++)\\.\\d++|\\d++\\.|\\d{1,3}(,\\d{3}){2,}+)" + EXPONENT);
  private static final Pattern WITH_COMMA =
      Pattern.compile("[+-]?(\\d*+|\\d{1,3}(\\.\\d{3})++),\\d++" + EXPONENT);
  private static final Pattern EITHER = Pattern.compile("[+-]?[1-9]\\d{0,2}[.,]\\d{3}");
  private static final Pattern WHOLE = Pattern.compile("[+-]?\\d++" + EXPONENT);
  private static final char MINUS_SIGN = '−';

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
    return spelling(cell) != Spelling.TEXT;
  }

  private static Spelling spelling(String cell) {
    String text = cell.replace(MINUS_SIGN, '-');
    if (text.isEmpty() || "0123456789+-.,".indexOf(text.charAt(0)) < 0) {
      return Spelling.TEXT;
    }
    if (WHOLE.matcher(text).matches()) {
      return Spelling.WHOLE;
    }
    if (EITHER.matcher(text).matches()) {
      return Spelling.EITHER;
    }
    if (WITH_COMMA.matcher(text).matches()) {
      return Spelling.COMMA;
    }
    return WITH_POINT.matcher(text).matches() ? Spelling.POINT : Spelling.TEXT;
  }

  /** Changes the cells of rows that are at least as wide as {@code columns}. */
  static void normalise(Path file, List<String> columns, List<Row> rows) {
    if (rows.stream().noneMatch(DecimalMarks::hasCellNeedingCare)) {
      return;
    }
    boolean points = false;
    boolean commas = false;
    boolean[] numeric = new boolean[columns.size()];
    for (int c = 0; c < numeric.length; c++) {
      Set<Spelling> seen = EnumSet.noneOf(Spelling.class);
      int words = 0;
      int numbers = 0;
      for (Row row : rows) {
        String cell = row.cells().get(c);
        Spelling spelling = spelling(cell);
        seen.add(spelling);
        numbers += spelling == Spelling.TEXT ? 0 : 1;
        words += spelling == Spelling.TEXT && !isMissing(cell) ? 1 : 0;
      }
      numeric[c] = words <= numbers; // A header may stand among the rows.
      points |= numeric[c] && seen.contains(Spelling.POINT);
      commas |= numeric[c] && seen.contains(Spelling.COMMA);
    }
    boolean decimalComma = !points && (commas || rows.get(0).separator() == ';');
    for (Row row : rows) {
      for (int c = 0; c < numeric.length; c++) {
        String cell = row.cells().get(c);
        if (commas
            && !points
            && spelling(cell) == Spelling.EITHER
            && cell.contains(".")
            && numeric[c]) {
          throw new InputException(
              file,
              "line "
                  + row.line()
                  + ", column "
                  + columns.get(c)
                  + ": in '"
                  + cell
                  + "' the point may be a decimal mark or may group thousands, since other cells have decimal commas",
              "Write all numbers with the same decimal mark, and without grouping.");
        }
        row.cells().set(c, numeric[c] ? respell(cell, decimalComma) : cell);
      }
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
    return cell.indexOf(',') >= 0 || cell.indexOf(MINUS_SIGN) >= 0;
  }

  private static boolean isMissing(String cell) {
    return cell.isEmpty() || cell.matches("(?i)#?n/?a|nan");
  }

  private static String respell(String cell, boolean decimalComma) {
    String text = cell.replace(MINUS_SIGN, '-');
    return switch (spelling(cell)) {
      case TEXT -> cell;
      case WHOLE -> text;
      case POINT -> text.contains(".") ? text.replace(",", "") : text;
      case COMMA -> text.replace(".", "").replace(',', '.');
      case EITHER -> decimalComma ? text.replace(',', '.') : text;
    };
  }
}
