package org.heschl.signal;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.heschl.recording.Numbers;

/** A band of frequencies, spelt {@code LO-HI}. */
public record Band(double lowHz, double highHz) {
  private static final Pattern SPELLING =
      Pattern.compile("\\s*(\\d*\\.?\\d+)\\s*-\\s*(\\d*\\.?\\d+)\\s*");

  public Band {
    if (!(0 < lowHz && lowHz < highHz && Double.isFinite(highHz))) {
      throw new IllegalArgumentException("a band must start above 0 Hz and rise");
    }
  }

  /** Reads {@code LO-HI}, or throws {@link IllegalArgumentException}. */
  public static Band parse(String text) {
    Matcher parts = SPELLING.matcher(text);
    if (!parts.matches()) {
      throw new IllegalArgumentException("a band is spelt LO-HI in Hz, as in 8-12");
    }
    return new Band(Double.parseDouble(parts.group(1)), Double.parseDouble(parts.group(2)));
  }

  @Override
  public String toString() {
    return Numbers.format(lowHz) + "-" + Numbers.format(highHz);
  }
}
