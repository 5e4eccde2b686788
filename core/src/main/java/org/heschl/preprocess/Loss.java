package org.heschl.preprocess;

import org.heschl.recording.Span;

/**
 * A stretch of a run that cannot be used.
 *
 * @param channel the name of the one that has lost it, or "n/a" for all
 */
public record Loss(String channel, Span span, Kind kind) {
  /** What is wrong there, with the reason that {@code exclusions.tsv} gives. */
  public enum Kind {
    GAP("gaps and bad spans"),
    PADDING("padding: every channel holds one value"),
    MARKED("marked bad"),
    MISSING("not finite"),
    DEAD("one value throughout"),
    CLIPPED("clipped"),
    SPIKE("spikes"),
    JUMP("jumps");

    final String reason;

    Kind(String reason) {
      this.reason = reason;
    }

    /** Whether it is what {@code --artefacts} looks for, and so not lost to every analysis. */
    public boolean isArtefact() {
      return this == SPIKE || this == JUMP;
    }
  }
}
