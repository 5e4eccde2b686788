package org.heschl.recording;

/**
 * Internal. Recognises a number such as -12.5e3. A regular expression would be shorter, but on a
 * table of 100,000 cells, compiling it keeps the JIT from the kernels for a second.
 */
public final class PlainNumber {
  private PlainNumber() {}

  /** Whether text is digits with at most one point, after any sign and before any exponent. */
  public static boolean matches(String text) {
    int start = afterSign(text, 0);
    int end = afterDigits(text, start);
    int digits = end - start;
    if (end < text.length() && text.charAt(end) == '.') {
      int point = end;
      end = afterDigits(text, point + 1);
      digits += end - point - 1;
    }
    if (digits == 0 || end == text.length()) {
      return digits > 0;
    }
    int exponent = afterSign(text, end + 1);
    return (text.charAt(end) == 'e' || text.charAt(end) == 'E')
        && exponent < text.length()
        && afterDigits(text, exponent) == text.length();
  }

  private static int afterSign(String text, int at) {
    return at < text.length() && (text.charAt(at) == '-' || text.charAt(at) == '+') ? at + 1 : at;
  }

  private static int afterDigits(String text, int from) {
    int at = from;
    while (at < text.length() && text.charAt(at) >= '0' && text.charAt(at) <= '9') {
      at++;
    }
    return at;
  }
}
