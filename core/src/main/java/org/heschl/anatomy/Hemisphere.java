package org.heschl.anatomy;

import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** A side of the brain, spelt as in tables. */
public enum Hemisphere {
  LEFT("L"),
  RIGHT("R"),
  UNKNOWN("n/a");

  /** The two that a brain has. */
  public static final List<Hemisphere> BOTH = List.of(LEFT, RIGHT);

  private final String word;

  Hemisphere(String word) {
    this.word = word;
  }

  /** Reads a side as people write it; empty for any other word, since a side is never guessed. */
  public static Optional<Hemisphere> parse(String text) {
    return switch (text.strip().toLowerCase(Locale.ROOT)) {
      case "l", "lh", "left" -> Optional.of(LEFT);
      case "r", "rh", "right" -> Optional.of(RIGHT);
      case "n/a" -> Optional.of(UNKNOWN);
      default -> Optional.empty();
    };
  }

  /** "left", "right" or "unknown", for a sentence. */
  public String inWords() {
    return name().toLowerCase(Locale.ROOT);
  }

  @Override
  public String toString() {
    return word;
  }
}
