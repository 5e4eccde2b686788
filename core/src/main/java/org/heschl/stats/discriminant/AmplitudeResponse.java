package org.heschl.stats.discriminant;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.statistics.distribution.TDistribution;
import org.heschl.stats.discriminant.BandSearch.Band;
import org.heschl.stats.discriminant.Labellings.Statistic;
import org.heschl.stats.permutation.PValues;

/**
 * The best that one electrode can do in a contrast: in each window and for each labelling, the
 * largest r^2 of a band of adjacent frequencies that each differ between the sides at p < 0.05. An
 * {@link AmplitudeSearch} fills it in, channel by channel.
 */
public final class AmplitudeResponse {
  private static final double MARKING_P = 0.05;

  /**
   * One window's best band, from frequency {@code low} to {@code high}.
   *
   * @param channel -1 if there is none
   * @param passing how many electrodes have a band that beats the best of 95 % of the exchanges
   * @param signedR2 of each feature that differs at p < 0.05, else 0; shaped [channel][frequency]
   */
  @SuppressWarnings("ArrayRecordComponent")
  public record BestBand(
      int channel,
      int low,
      int high,
      double r2,
      double pShuffled,
      double pFamilyWise,
      int passing,
      float[] signedR2) {}

  /** A contrast's best band in each window, and the best over all of them. */
  public record Bands(List<BestBand> windows, Peak peak) {}

  final Samples samples;
  private final Labellings labellings;

  /** The least |r| at which a feature is marked. */
  final double criticalR;

  /** For the true labels, shaped [window][channel]. */
  private final Band[][] bands;

  /** For the true labels, shaped [window][feature]. */
  private final float[][] signedR2;

  /** Shaped [window][labelling]. */
  private final double[][] bestR2;

  AmplitudeResponse(Features features, Samples samples, Labellings labellings) {
    this.samples = samples;
    this.labellings = labellings;
    int freedom = samples.count() - 2;
    double t = TDistribution.of(freedom).inverseSurvivalProbability(MARKING_P / 2);
    criticalR = t / Math.sqrt(freedom + t * t);
    bands = new Band[samples.windows()][features.channels()];
    signedR2 = new float[samples.windows()][features.channels() * features.frequencies()];
    bestR2 = new double[samples.windows()][labellings.rowCount(samples.design())];
  }

  /** Keeps what the true labels give at one channel, from the covariances of the first panel. */
  void keepTruth(int window, int channel, BandSearch search, float[] a, float[] b) {
    int width = signedR2[window].length / bands[window].length;
    bands[window][channel] = search.bestBand(a, b, 0);
    search.putSignedR2(a, b, signedR2[window], channel * width);
  }

  /** Takes one thread's best values; a maximum is the same in whichever order they come. */
  synchronized void raise(float[][] best) {
    for (int w = 0; w < bestR2.length; w++) {
      raise(bestR2[w], best[w]);
    }
  }

  private static void raise(double[] values, float[] others) {
    for (int l = 0; l < values.length; l++) {
      values[l] = others[l] > values[l] ? others[l] : values[l];
    }
  }

  /** Each window's best band, tested. */
  Bands test() {
    List<Statistic> r2 = Arrays.stream(bestR2).map(labellings::statistic).toList();
    double[] pFamilyWise = Statistic.familyWise(r2);
    List<BestBand> responses = new ArrayList<>();
    for (int w = 0; w < bestR2.length; w++) {
      int channel = -1;
      int passing = 0;
      Band best = Band.NONE;
      for (int c = 0; c < bands[w].length; c++) {
        passing += PValues.of(bands[w][c].r2(), r2.get(w).exchanged()) < MARKING_P ? 1 : 0;
        if (bands[w][c].r2() > best.r2()) {
          best = bands[w][c];
          channel = c;
        }
      }
      double p = PValues.of(bestR2[w][0], r2.get(w).shuffled());
      responses.add(
          new BestBand(
              channel,
              best.low(),
              best.high(),
              bestR2[w][0],
              p,
              pFamilyWise[w],
              passing,
              signedR2[w]));
    }
    return new Bands(responses, Peak.of(r2));
  }
}
