package org.heschl.format.table;

/**
 * Keeps text as text in a table, and brings it back. A control character, or a space at either end,
 * becomes its picture (a tab is written ␉), so that even a program that knows no quoting finds
 * every row and column. What a spreadsheet would run as a formula gets an apostrophe in front.
 */
final class Escapes {
  /**
   * Marks, while a table is read, a quoted cell that only looks like a number. No file holds it.
   */
  static final String LITERAL = "\0";

  /** Unicode's pictures of the characters 0 to 32 start here. */
  private static final char PICTURES = 0x2400;

  private static final String FORMULA_STARTS = "=+-@";

  private Escapes() {}

  /**
   * Spells a cell.
   *
   * @param alone whether its table has one column, so that no tab shows what separates cells
   */
  static String escape(String text, boolean alone) {
    StringBuilder cell = new StringBuilder(isFormula(text) ? "'" : "");
    boolean quoted = isRespelt(text);
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      boolean hidden = c < ' ' || (c == ' ' && (i == 0 || i == text.length() - 1));
      cell.append(hidden ? (char) (PICTURES + c) : c);
      quoted |= c == '"' || (alone && ",;| ".indexOf(c) >= 0);
    }
    return quoted ? '"' + cell.toString().replace("\"", "\"\"") + '"' : cell.toString();
  }

  /** Undoes {@link #escape} for a cell whose quotes are already gone. */
  static String unescape(String cell) {
    String text = cell.startsWith(LITERAL) ? cell.substring(1) : cell;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c >= PICTURES && c <= PICTURES + ' ') {
        text = text.replace(c, (char) (c - PICTURES));
      }
    }
    return text.startsWith("'") && isFormula(text) ? text.substring(1) : text;
  }

  /**
   * Whether text would be read as a number and spelt anew, as 1,5 is, unless it stood in quotes.
   */
  static boolean isRespelt(String text) {
    return DecimalMarks.needsCare(text) && DecimalMarks.isNumber(text);
  }

  /** Looks past apostrophes, so that text which starts with one of its own is told apart. */
  private static boolean isFormula(String text) {
    int first = 0;
    while (first < text.length() && text.charAt(first) == '\'') {
      first++;
    }
    return first < text.length() - 1
        && FORMULA_STARTS.indexOf(text.charAt(first)) >= 0
        && !DecimalMarks.isNumber(text.substring(first));
  }
}
