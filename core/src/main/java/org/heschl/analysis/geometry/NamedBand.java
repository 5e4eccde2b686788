package org.heschl.analysis.geometry;

import java.util.List;
import java.util.Locale;
import org.heschl.recording.Words;
import org.heschl.signal.Band;

/** The six bands of the paper. */
enum NamedBand {
  DELTA(1, 4),
  THETA(4, 8),
  ALPHA(8, 13),
  BETA(13, 30),
  GAMMA(30, 50),
  HIGH_GAMMA(70, 110);

  private final double lowHz;
  private final double highHz;

  NamedBand(double lowHz, double highHz) {
    this.lowHz = lowHz;
    this.highHz = highHz;
  }

  Band band() {
    return new Band(lowHz, highHz);
  }

  /** Reads a name, or {@code LO-HI}. */
  static Band parse(String text) {
    for (NamedBand named : values()) {
      if (named.toString().equalsIgnoreCase(text)) {
        return named.band();
      }
    }
    if (text.chars().noneMatch(Character::isDigit)) {
      throw new IllegalArgumentException(
          "it must be LO-HI in Hz, or one of " + Words.list(List.of(values())));
    }
    return Band.parse(text);
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
