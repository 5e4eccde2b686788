package org.heschl.analysis.tonotopy;

import java.util.List;
import java.util.Optional;
import org.heschl.analysis.Context;
import org.heschl.parallel.Workers;
import org.heschl.signal.Band;
import org.heschl.signal.strf.EvokedPower;
import org.heschl.signal.strf.Hearing;
import org.heschl.stats.Ranks;

/** Finds the band in which tones raise the power at 100 ms, as the paper chose 3 to 13 Hz. */
final class BandSearch {
  /** The band that is searched. */
  static final Band WIDE = new Band(1, 45);

  private static final int LOWEST_HZ = 2;
  private static final int HIGHEST_HZ = 40;
  private static final int EVERY_NTH_TONE = 10;
  private static final double READ_AT_S = 0.1;
  private static final double LEAST_Z = 1;

  private BandSearch() {}

  /** The z of the power at 2, 3, ..., 40 Hz. */
  static double[] scores(Hearing hearing, Workers workers) {
    return new EvokedPower(hearing, EVERY_NTH_TONE, READ_AT_S, LOWEST_HZ, HIGHEST_HZ)
        .scores(workers);
  }

  /** The unbroken run of z above 1 that holds the largest z, if it is at least two bins wide. */
  static Optional<Band> band(double[] scores) {
    int low = Ranks.largest(scores);
    int high = low;
    while (low > 0 && scores[low - 1] > LEAST_Z) {
      low--;
    }
    while (high < scores.length - 1 && scores[high + 1] > LEAST_Z) {
      high++;
    }
    return high > low ? Optional.of(new Band(LOWEST_HZ + low, LOWEST_HZ + high)) : Optional.empty();
  }

  /**
   * The band that spans the participants' own; the published one, with a warning, if none has one.
   */
  static Band studyBand(List<Band> bands, Context context) {
    if (bands.isEmpty()) {
      context.warn("No band responds to the tones, so the published 3-13 Hz is used.");
      return TonotopyOptions.PUBLISHED_BAND;
    }
    Band span =
        new Band(
            bands.stream().mapToDouble(Band::lowHz).min().orElseThrow(),
            bands.stream().mapToDouble(Band::highHz).max().orElseThrow());
    context.note("The band that responds to the tones is " + span + " Hz.");
    return span;
  }
}
