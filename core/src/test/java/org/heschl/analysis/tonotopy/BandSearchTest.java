package org.heschl.analysis.tonotopy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.heschl.analysis.Context;
import org.heschl.analysis.Progress;
import org.heschl.parallel.Workers;
import org.heschl.signal.Band;
import org.heschl.signal.Breaks;
import org.heschl.signal.strf.Hearing;
import org.heschl.signal.strf.SiteSignals;
import org.heschl.signal.strf.Timeline;
import org.heschl.signal.strf.Tones;
import org.junit.jupiter.api.Test;

class BandSearchTest {
  private static final int RATE_HZ = 200;
  private static final int SAMPLES = 60 * RATE_HZ;
  private static final int TONES = 115;

  private final Context context = new Context("n/a", Workers.ONE, Progress.SILENT);

  @Test
  void scoresEqualThoseOfPlainConvolutionAndFindAPlantedBurst() {
    Random random = new Random(1);
    float[] x = new float[SAMPLES];
    for (int i = 0; i < SAMPLES; i++) {
      double sinceS = (double) (i % (RATE_HZ / 2)) / RATE_HZ - 0.1;
      x[i] =
          (float)
              (random.nextGaussian()
                  + 5 * Math.exp(-sinceS * sinceS / 0.002) * Math.cos(2 * Math.PI * 20 * sinceS));
    }
    Breaks none = new Breaks(SAMPLES, List.of());
    Tones tones =
        new Tones(
            IntStream.range(0, TONES).mapToDouble(k -> 1 + k / 2.0).toArray(), new double[TONES]);
    SiteSignals signals = new SiteSignals(new float[][] {x}, null, RATE_HZ, none, List.of(none));

    double[][] power =
        BandSearch.power(
            new Hearing(List.of(new Timeline(signals, tones, new Timeline.Silence(0.35, 0.1)))),
            1,
            Workers.ONE);
    double[] scores = BandSearch.atM100(power);

    for (int hz : new int[] {2, 7, 20, 40}) {
      assertThat(scores[hz - 2]).as("%d Hz", hz).isCloseTo(plainScore(x, hz, 100), within(0.01));
      for (int lag : new int[] {0, 9, 32}) {
        assertThat(power[hz - 2][lag])
            .isCloseTo(plainScore(x, hz, BandSearch.lagsMs()[lag]), within(0.01));
      }
    }
    Band band = BandSearch.band(scores).orElseThrow();
    assertThat(20.0).isBetween(band.lowHz(), band.highHz());
  }

  @Test
  void takesTheRunAboveOneThatHoldsTheLargestScore() {
    assertThat(BandSearch.band(new double[] {2, 2, 2, 1, 1.5, 9, 0})).contains(new Band(6, 7));
    assertThat(BandSearch.band(new double[] {2, 2, 0, 9, 0})).isEmpty();
  }

  @Test
  void aStudySpansItsParticipantsOrFallsBackWithAWarning() {
    assertThat(BandSearch.studyBand(List.of(new Band(4, 9), new Band(6, 15)), context))
        .isEqualTo(new Band(4, 15));
    assertThat(context.journal().warnings()).isEmpty();
    assertThat(BandSearch.studyBand(List.of(), context)).isEqualTo(new Band(3, 13));
    assertThat(context.journal().warnings()).hasSize(1);
  }

  private static double plainScore(float[] x, int hz, double lagMs) {
    double[] baseline =
        IntStream.rangeClosed(-50, 0).mapToDouble(lag -> power(x, hz, lag)).toArray();
    double mean = Arrays.stream(baseline).average().orElseThrow();
    double variance = Arrays.stream(baseline).map(p -> (p - mean) * (p - mean)).sum() / 50;
    return (power(x, hz, (int) (lagMs * RATE_HZ / 1000)) - mean) / Math.sqrt(variance);
  }

  private static double power(float[] x, int hz, int lag) {
    double sdS = 1 / (2.35482 * hz);
    double power = 0;
    for (int k = 0; k < TONES; k += 10) {
      int onset = RATE_HZ + k * RATE_HZ / 2;
      double before =
          IntStream.range(onset - 100, onset).mapToDouble(i -> x[i]).average().orElseThrow();
      double real = 0;
      double imaginary = 0;
      for (int i = -100; i <= 100; i++) {
        double t = (double) (i - lag) / RATE_HZ;
        double weighted =
            Math.abs(t) > 3 * sdS
                ? 0
                : (x[onset + i] - before) * Math.exp(-t * t / (2 * sdS * sdS));
        real += weighted * Math.cos(2 * Math.PI * hz * t);
        imaginary += weighted * Math.sin(2 * Math.PI * hz * t);
      }
      power += real * real + imaginary * imaginary;
    }
    return power;
  }
}
