package org.heschl.analysis.tonotopy;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.heschl.anatomy.Hemisphere;
import org.heschl.signal.strf.Lags;
import org.jspecify.annotations.Nullable;

/**
 * Internal. One participant's receptive fields.
 *
 * @param sites sources of the left cortex and then of the right, or channels
 * @param fields shaped [field][frequency][lag]
 * @param cortices left and right, coarsened; none if the sites are channels
 */
public record TonotopyResult(
    TonotopyTables.Overview overview,
    List<MappedSite> sites,
    double[] frequenciesHz,
    float[] fields,
    List<Cortex> cortices) {
  /**
   * A source or a channel.
   *
   * @param vertex its number on the subject's surface; null for a channel
   * @param field which field is its own; -1 for a channel that was left out
   */
  record MappedSite(
      String name,
      Hemisphere hemisphere,
      @Nullable Integer vertex,
      int field,
      Tuning tuning,
      int activationCount) {
    boolean isAnalysed() {
      return field >= 0;
    }
  }

  /** Shaped [site][frequency][lag]; NaN for a site that was left out. */
  float[] fieldsOfSites() {
    if (sites.stream().allMatch(MappedSite::isAnalysed)) {
      return fields;
    }
    int size = frequenciesHz.length * Lags.ALL.count();
    float[] all = new float[sites.size() * size];
    Arrays.fill(all, Float.NaN);
    IntStream.range(0, sites.size())
        .filter(s -> sites.get(s).isAnalysed())
        .forEach(s -> System.arraycopy(fields, sites.get(s).field * size, all, s * size, size));
    return all;
  }
}
