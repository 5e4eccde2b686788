package org.heschl.signal.strf;

import java.util.List;
import org.heschl.signal.Breaks;
import org.heschl.stats.linalg.Matrix;
import org.jspecify.annotations.Nullable;

/**
 * One run's filtered signals of the sites. Mixtures, such as cortical sources, are made a short
 * span at a time, since all of them together would take ten times the sensors' memory.
 *
 * @param samples shaped [channel][sample]
 * @param mixing shaped [site][channel]; null if the channels are the sites
 * @param shared the breaks of the run itself
 * @param breaks all of each site's
 */
public record SiteSignals(
    float[][] samples, @Nullable Matrix mixing, double rateHz, Breaks shared, List<Breaks> breaks) {
  int sampleCount() {
    return samples[0].length;
  }
}
