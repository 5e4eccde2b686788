package org.heschl.analysis.tonotopy;

import java.util.List;
import org.heschl.recording.Table;
import org.heschl.signal.Band;

/**
 * Internal. One participant's receptive fields.
 *
 * @param sites sources of the left cortex and then of the right, or channels
 * @param fields shaped [site][frequency][lag]; NaN for a site that was left out
 * @param cortices left and right, coarsened; none if the sites are channels
 */
public record TonotopyResult(
    String participant,
    List<Site> sites,
    double[] frequenciesHz,
    float[] fields,
    List<Cortex> cortices,
    Overview overview) {

  /**
   * A source or a channel.
   *
   * @param hemisphere "L", "R" or "n/a"
   * @param vertex its number on the subject's surface; -1 for a channel
   * @param analysed false for a channel that was left out
   */
  record Site(String name, String hemisphere, int vertex, boolean analysed, Tuning tuning) {}

  /**
   * How much went into the fields.
   *
   * @param pValue that any site responds; NaN without shifts
   */
  record Overview(
      int channelCount,
      int projectionCount,
      int toneCount,
      double seconds,
      Band band,
      double pValue) {}

  /** How the names of this participant's own files start. */
  public String filePrefix() {
    return participant.equals(Table.MISSING) ? "" : participant + "_";
  }

  List<Site> sitesIn(String hemisphere) {
    return sites.stream().filter(s -> s.analysed && s.hemisphere.equals(hemisphere)).toList();
  }
}
