package org.heschl.analysis.intersubject;

import org.heschl.signal.Band;

/** A band and what the tables call it, spelt {@code NAME=LO-HI}. */
public record NamedBand(String name, Band band) {
  public NamedBand {
    if (!name.matches("\\p{L}[\\p{L}\\d_-]*") || name.equals(Coupling.SOUND)) {
      throw new IllegalArgumentException(
          "a band's name must be one word that starts with a letter, other than 'sound'");
    }
  }

  /** Reads {@code NAME=LO-HI}, or throws {@link IllegalArgumentException}. */
  public static NamedBand parse(String text) {
    String[] parts = text.split("=", 2);
    if (parts.length < 2) {
      throw new IllegalArgumentException("each band is spelt NAME=LO-HI in Hz, as in alpha=8-12");
    }
    return new NamedBand(parts[0].strip(), Band.parse(parts[1]));
  }

  @Override
  public String toString() {
    return name + "=" + band;
  }
}
