package org.heschl.analysis;

import java.util.List;
import org.heschl.recording.Position;
import org.jspecify.annotations.Nullable;

/**
 * Internal. What a step has to say beside its result, in the form that all analyses share.
 *
 * @param participant whose step it was, or "n/a"
 * @param preparation the steps of preparation that ran, a sentence for each
 * @param warnings what may make a result wrong, or less than the user expects
 * @param notes what was decided or skipped, and is in order
 */
public record Journal(
    String participant,
    List<String> preparation,
    List<String> warnings,
    List<String> notes,
    List<Exclusion> exclusions,
    List<Located> sites) {

  /**
   * Data that were left out: a row of {@code exclusions.tsv}.
   *
   * @param kind "channel", "trials" or "seconds"
   * @param channel the one concerned, or "n/a" for all
   */
  public record Exclusion(String kind, String channel, double amount, String reason) {}

  /** An analysed channel and its place: a row of {@code positions.tsv}. */
  public record Located(String channel, Position position, @Nullable Position template) {}
}
