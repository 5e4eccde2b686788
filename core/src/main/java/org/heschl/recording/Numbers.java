package org.heschl.recording;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.stream.IntStream;

/** Internal. Spells numbers the same way in every locale and on every JDK. */
public final class Numbers {
  /** Enough for any tolerance of the analyses, and short of a double's rounding noise. */
  private static final int TABLE_DIGITS = 12;

  /** The powers of ten that a double holds exactly. */
  private static final double[] POWERS =
      IntStream.rangeClosed(0, 22).mapToDouble(n -> StrictMath.pow(10, n)).toArray();

  private Numbers() {}

  /** Spells a number for a table: 12 significant digits less trailing zeros, "n/a" for NaN. */
  public static String format(double value) {
    return format(value, TABLE_DIGITS);
  }

  /** Spells a number for a message: 4 significant digits, or more before the point. */
  public static String brief(double value) {
    return Math.abs(value) >= 1000 && Math.abs(value) < 1e12
        ? Long.toString(Math.round(value))
        : format(value, 4);
  }

  /** Spells a number to at most 15 significant digits, as C's "%g" would. */
  public static String format(double value, int digits) {
    if (!Double.isFinite(value)) {
      return Double.isNaN(value) ? Table.MISSING : value > 0 ? "inf" : "-inf";
    }
    double size = Math.abs(value);
    if (size < POWERS[digits] && size == Math.rint(size)) {
      return Long.toString((long) value);
    }
    // String.format takes ten times as long, which shows in tables of a million cells.
    int scale = digits - 1 - (int) Math.floor(StrictMath.log10(size));
    String figures;
    if (scale >= 0 && scale < POWERS.length) {
      figures = Long.toString((long) Math.rint(size * POWERS[scale]));
    } else {
      BigDecimal rounded = new BigDecimal(size).round(new MathContext(digits));
      figures = rounded.unscaledValue().toString();
      scale = rounded.scale();
    }
    return (value < 0 ? "-" : "") + placePoint(figures, figures.length() - 1 - scale, digits);
  }

  /** Writes d.ddd times ten to the exponent. */
  private static String placePoint(String padded, int exponent, int digits) {
    int length = padded.length();
    while (length > 1 && padded.charAt(length - 1) == '0') {
      length--;
    }
    String figures = padded.substring(0, length);
    if (exponent < -4 || exponent >= digits) {
      return figures.charAt(0) + (length > 1 ? "." + figures.substring(1) : "") + "e" + exponent;
    }
    if (exponent < 0) {
      return "0." + "0".repeat(-exponent - 1) + figures;
    }
    return length <= exponent + 1
        ? figures + "0".repeat(exponent + 1 - length)
        : figures.substring(0, exponent + 1) + "." + figures.substring(exponent + 1);
  }
}
