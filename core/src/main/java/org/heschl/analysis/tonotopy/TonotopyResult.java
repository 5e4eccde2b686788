package org.heschl.analysis.tonotopy;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.heschl.anatomy.Hemisphere;
import org.heschl.recording.Position;
import org.heschl.signal.strf.Lags;
import org.heschl.signal.strf.Sample;
import org.heschl.stats.permutation.PValues;
import org.jspecify.annotations.Nullable;

/**
 * Internal. One participant's receptive fields.
 *
 * @param sites sources of the left cortex and then of the right, or channels
 * @param fields shaped [field][frequency][lag]
 * @param cortices left and right, coarsened; none if the sites are channels
 * @param orders the test of each hemisphere's map; none for sites outside the head
 * @param sampled the name of the best site, from which {@code sample} comes
 * @param power as {@link BandSearch#power} gives it; empty unless it was asked for
 */
public record TonotopyResult(
    TonotopyTables.Overview overview,
    List<MappedSite> sites,
    double[] frequenciesHz,
    float[] fields,
    List<Cortex> cortices,
    Strongest response,
    Strongest tuning,
    List<MapOrder> orders,
    String sampled,
    Sample sample,
    double[][] power) {
  /** This with the power behind the choice of band. */
  TonotopyResult with(double[][] evoked) {
    return new TonotopyResult(
        overview,
        sites,
        frequenciesHz,
        fields,
        cortices,
        response,
        tuning,
        orders,
        sampled,
        sample,
        evoked);
  }

  /**
   * A source or a channel.
   *
   * @param vertex its number on the subject's surface; null for a channel
   * @param place null unless it is known, and on or in the brain
   * @param readings one for each signal; none for a channel that was left out
   */
  record MappedSite(
      String name,
      Hemisphere hemisphere,
      @Nullable Integer vertex,
      @Nullable Position place,
      List<Reading> readings) {
    boolean isAnalysed() {
      return !readings.isEmpty();
    }

    /** The reading that gives its row. */
    Reading best() {
      return readings.stream().max(Reading.BY_MERIT).orElse(Reading.NONE);
    }
  }

  /** The largest z of the sites that count in a test, and that of all sites in each draw. */
  record Strongest(double z, double[] drawn) {
    double p() {
      return PValues.of(z, drawn);
    }
  }

  /** Shaped [site][frequency][lag]; NaN for a site that was left out. */
  float[] fieldsOfSites() {
    int size = frequenciesHz.length * Lags.ALL.count();
    if (fields.length == sites.size() * size
        && IntStream.range(0, sites.size()).allMatch(s -> sites.get(s).best().field() == s)) {
      return fields;
    }
    float[] all = new float[sites.size() * size];
    Arrays.fill(all, Float.NaN);
    IntStream.range(0, sites.size())
        .filter(s -> sites.get(s).isAnalysed())
        .forEach(
            s -> System.arraycopy(fields, sites.get(s).best().field() * size, all, s * size, size));
    return all;
  }
}
