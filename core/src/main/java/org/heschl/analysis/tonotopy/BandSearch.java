package org.heschl.analysis.tonotopy;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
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
  private static final int FIRST_MS = -240;
  private static final int READ_AT_MS = 100;
  private static final int LAST_MS = 400;
  private static final int STEP_MS = 20;
  private static final double LEAST_Z = 1;

  private BandSearch() {}

  static double[] frequenciesHz() {
    return IntStream.rangeClosed(LOWEST_HZ, HIGHEST_HZ).asDoubleStream().toArray();
  }

  static double[] lagsMs() {
    return IntStream.iterate(FIRST_MS, ms -> ms <= LAST_MS, ms -> ms + STEP_MS)
        .asDoubleStream()
        .toArray();
  }

  /** The z of the power, shaped [frequency][lag], over at most so many evenly spread sites. */
  static double[][] power(Hearing hearing, int mostSites, Workers workers) {
    int count = Math.min(mostSites, hearing.siteCount());
    int[] sites =
        IntStream.range(0, count)
            .map(s -> (int) ((long) s * hearing.siteCount() / count))
            .toArray();
    double[] lagsS = Arrays.stream(lagsMs()).map(ms -> ms / 1000).toArray();
    return new EvokedPower(hearing, EVERY_NTH_TONE, lagsS, LOWEST_HZ, HIGHEST_HZ)
        .scores(sites, workers);
  }

  /** That at 100 ms, for each frequency. */
  static double[] atM100(double[][] power) {
    return Arrays.stream(power).mapToDouble(z -> z[(READ_AT_MS - FIRST_MS) / STEP_MS]).toArray();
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
