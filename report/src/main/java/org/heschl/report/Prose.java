package org.heschl.report;

import java.util.ArrayList;
import java.util.List;
import org.heschl.pipeline.Finding;
import org.heschl.recording.Numbers;

/** Pieces of a report's sentences. */
public final class Prose {
  private Prose() {}

  /** A number to three significant digits, or more before the point, with a true minus sign. */
  public static String number(double value) {
    String text =
        Math.abs(value) >= 100 && Math.abs(value) < 1e12
            ? Long.toString(Math.round(value))
            : Numbers.format(value, 3);
    return text.startsWith("-") ? "−" + text.substring(1) : text;
  }

  /** Gives "p = 0.033" or "p &lt; 0.001", with the digits that show its side of 0.05. */
  public static String p(double p) {
    if (p < 0.001) {
      return "p < 0.001";
    }
    return "p = " + Numbers.format(p, Math.abs(p - 0.05) < 0.0005 ? 4 : 2);
  }

  /** Gives "95% interval 1.2 to 3.4, corrected p = 0.033", or as much of it as a finding has. */
  public static String evidence(Finding finding) {
    Finding.Size size = finding.size();
    List<String> parts = new ArrayList<>();
    if (Double.isFinite(size.ciLow() + size.ciHigh())) {
      parts.add("95% interval " + number(size.ciLow()) + " to " + number(size.ciHigh()));
    }
    parts.add(finding.isTested() ? "corrected " + p(finding.test().pCorrected()) : "not tested");
    return String.join(", ", parts);
  }

  /** A fraction of 1 as "59%". */
  public static String percent(double fraction) {
    return Math.round(100 * fraction) + "%";
  }

  /** A count, with "none" for 0. */
  public static String orNone(long count) {
    return count == 0 ? "none" : Long.toString(count);
  }

  /** Gives "a", "a and b" or "a, b and c". */
  public static String and(List<String> items) {
    int last = items.size() - 1;
    return last < 1
        ? String.join("", items)
        : String.join(", ", items.subList(0, last)) + " and " + items.get(last);
  }
}
