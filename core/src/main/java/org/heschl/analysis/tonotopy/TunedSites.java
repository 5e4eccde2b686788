package org.heschl.analysis.tonotopy;

import java.util.Arrays;
import java.util.List;
import org.heschl.analysis.tonotopy.TonotopyResult.MappedSite;
import org.heschl.signal.strf.Preference;
import org.heschl.signal.strf.ReceptiveFields;
import org.heschl.signal.strf.Tones;
import org.heschl.stats.Summary;
import org.heschl.stats.linalg.Vectors;

/** Some of a participant's tuned sites, each with its tuning curves. */
record TunedSites(List<MappedSite> sites, List<Preference> preferences) {
  /** From this {@link #likeness} on, sites have one curve between them. */
  static final double ONE_CURVE = 0.8;

  static TunedSites among(List<MappedSite> all, ReceptiveFields fields) {
    List<MappedSite> tuned = all.stream().filter(site -> site.best().evidence().isTuned()).toList();
    return new TunedSites(
        tuned,
        tuned.stream().map(site -> fields.preference(site.best().field()).orElseThrow()).toList());
  }

  int count() {
    return sites.size();
  }

  /** The best frequencies, as log2 Hz. */
  double[] octaves() {
    return sites.stream()
        .mapToDouble(site -> Tones.octave(site.best().tuning().bestFrequencyHz()))
        .toArray();
  }

  /**
   * How well a site's curve in one half of the tones correlates with the other sites' in the other
   * half, over how well it does with its own. That is about 1 if all see one source, and near 0 if
   * each has a frequency of its own. It is 1 for a lone site, and NaN for none.
   */
  double likeness() {
    if (count() < 2) {
      return count() == 1 ? 1 : Double.NaN;
    }
    double own = 0;
    double[][] sums = new double[2][preferences.get(0).halves()[0].length];
    for (Preference site : preferences) {
      double[] odd = shape(site.halves()[0]);
      double[] even = shape(site.halves()[1]);
      own += Vectors.dot(odd, even);
      Arrays.setAll(sums[0], row -> sums[0][row] + odd[row]);
      Arrays.setAll(sums[1], row -> sums[1][row] + even[row]);
    }
    return (Vectors.dot(sums[0], sums[1]) - own) / (count() - 1) / own;
  }

  /** Values less their mean, as a unit vector: the product of two is their correlation. */
  static double[] shape(double[] values) {
    double mean = Summary.mean(values);
    return Vectors.unit(Arrays.stream(values).map(value -> value - mean).toArray());
  }
}
