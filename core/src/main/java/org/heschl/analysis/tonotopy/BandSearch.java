package org.heschl.analysis.tonotopy;

import static org.heschl.analysis.tonotopy.SiteReader.SPAN;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.heschl.kernel.linalg.MatrixProduct;
import org.heschl.kernel.linalg.MatrixProduct.View;
import org.heschl.parallel.Workers;
import org.heschl.signal.Band;
import org.heschl.stats.Ranks;

/**
 * Finds the band in which tones raise the power at 100 ms, as the paper chose 3 to 13 Hz.
 *
 * <p>Power is needed only in the baseline and at 100 ms. So each wavelet's convolution at those
 * times is written as a small matrix, and applied to all epochs of a site by one product.
 */
final class BandSearch {
  /** The band that is searched. */
  static final Band WIDE = new Band(1, 45);

  private static final int LOWEST_HZ = 2;
  private static final int HIGHEST_HZ = 40;
  private static final int EVERY_NTH_TONE = 10;
  private static final double EPOCH_REACH_S = 0.5;
  private static final double BASELINE_S = 0.25;
  private static final double READ_AT_S = 0.1;
  private static final double WAVELET_REACH_SD = 3;
  private static final double LEAST_Z = 1;
  private static final int SITES_PER_TASK = SiteReader.SITES / 2;

  /**
   * A wavelet at each of the times that are needed, on the epoch's samples {@code from} onward.
   *
   * @param weights shaped [time][real, imaginary][sample]
   */
  private record Wavelet(int from, int width, float[] weights) {}

  private final SiteSignals signals;
  private final int reach;
  private final int[] onsets;

  /** The baseline's samples of an epoch, and last the one at 100 ms. */
  private final int[] times;

  private final List<Wavelet> wavelets;

  BandSearch(SiteSignals signals, Timeline timeline) {
    this.signals = signals;
    double rateHz = signals.rateHz();
    this.reach = (int) Math.round(EPOCH_REACH_S * rateHz);
    double[] onsetsS = timeline.usableTones().onsetsS();
    this.onsets =
        IntStream.iterate(0, k -> k < onsetsS.length, k -> k + EVERY_NTH_TONE)
            .map(k -> timeline.sampleAt(onsetsS[k]))
            .filter(at -> signals.shared().isClean(at - reach, at + reach + 1L))
            .toArray();
    this.times =
        IntStream.concat(
                IntStream.rangeClosed(reach - (int) (BASELINE_S * rateHz), reach),
                IntStream.of(reach + (int) Math.round(READ_AT_S * rateHz)))
            .toArray();
    this.wavelets = IntStream.rangeClosed(LOWEST_HZ, HIGHEST_HZ).mapToObj(this::wavelet).toList();
  }

  /** A Morlet wavelet whose envelope is one period wide at half its height. */
  private Wavelet wavelet(int frequencyHz) {
    double sdSamples = signals.rateHz() / (GaussianFit.FULL_WIDTH * frequencyHz);
    int half = (int) (WAVELET_REACH_SD * sdSamples);
    int from = Math.max(0, times[0] - half);
    int width = Math.min(2 * reach, times[times.length - 1] + half) - from + 1;
    float[] weights = new float[2 * times.length * width];
    for (int d = -half; d <= half; d++) {
      double envelope = StrictMath.exp(-d * (double) d / (2 * sdSamples * sdSamples));
      double phase = 2 * Math.PI * frequencyHz * d / signals.rateHz();
      float real = (float) (envelope * StrictMath.cos(phase));
      float imaginary = (float) (envelope * StrictMath.sin(phase));
      for (int t = 0; t < times.length; t++) {
        int i = times[t] + d - from;
        if (i >= 0 && i < width) {
          weights[2 * t * width + i] = real;
          weights[(2 * t + 1) * width + i] = imaginary;
        }
      }
    }
    return new Wavelet(from, width, weights);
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

  /** The z of the power at 100 ms, at 2, 3, ..., 40 Hz, averaged over sites; 0 without epochs. */
  double[] scores(Workers workers) {
    int tasks = (signals.siteCount() + SITES_PER_TASK - 1) / SITES_PER_TASK;
    List<double[]> ofSites =
        workers.map(tasks, this::scoreSites).stream().flatMap(List::stream).toList();
    return IntStream.range(0, wavelets.size())
        .mapToDouble(
            f ->
                ofSites.stream()
                    .mapToDouble(z -> z[f])
                    .filter(Double::isFinite)
                    .average()
                    .orElse(0))
        .toArray();
  }

  private List<double[]> scoreSites(int task) {
    int first = task * SITES_PER_TASK;
    int[] sites =
        IntStream.range(first, Math.min(signals.siteCount(), first + SITES_PER_TASK)).toArray();
    float[][] epochs = epochs(sites);
    float[] convolved = new float[2 * times.length * onsets.length];
    return Arrays.stream(epochs)
        .map(site -> wavelets.stream().mapToDouble(w -> score(w, site, convolved)).toArray())
        .toList();
  }

  /**
   * Shaped [site][sample][epoch]. An epoch that meets a site's own break stays 0, and adds no
   * power.
   */
  private float[][] epochs(int[] sites) {
    int length = 2 * reach + 1;
    float[][] epochs = new float[sites.length][length * onsets.length];
    float[][] epoch = new float[sites.length][length];
    SiteReader reader = new SiteReader(signals, sites);
    for (int e = 0; e < onsets.length; e++) {
      int start = onsets[e] - reach;
      for (int done = 0; done < length; done += SPAN) {
        int count = Math.min(SPAN, length - done);
        reader.moveTo(start + done, count);
        float[] values = reader.read(0, sites.length);
        for (int s = 0; s < sites.length; s++) {
          System.arraycopy(values, s * SPAN, epoch[s], done, count);
        }
      }
      for (int s = 0; s < sites.length; s++) {
        if (signals.breaks().get(sites[s]).isClean(start, start + (long) length)) {
          store(epoch[s], epochs[s], e);
        }
      }
    }
    return epochs;
  }

  /** Stores an epoch less its mean before the tone. */
  private void store(float[] epoch, float[] epochs, int column) {
    double mean = 0;
    for (int i = 0; i < reach; i++) {
      mean += (double) epoch[i] / reach;
    }
    for (int i = 0; i < epoch.length; i++) {
      epochs[i * onsets.length + column] = (float) (epoch[i] - mean);
    }
  }

  private double score(Wavelet wavelet, float[] epochs, float[] convolved) {
    int n = onsets.length;
    Arrays.fill(convolved, 0);
    MatrixProduct.addFloats(
        2 * times.length,
        n,
        wavelet.width,
        new View<>(wavelet.weights, 0, wavelet.width),
        new View<>(epochs, wavelet.from * n, n),
        new View<>(convolved, 0, n));
    int baseline = times.length - 1;
    double[] power = new double[times.length];
    double mean = 0;
    for (int t = 0; t < times.length; t++) {
      power[t] = sumOfSquares(convolved, 2 * t * n, 2 * (t + 1) * n);
      mean += t < baseline ? power[t] / baseline : 0;
    }
    double variance = 0;
    for (int t = 0; t < baseline; t++) {
      variance += (power[t] - mean) * (power[t] - mean) / (baseline - 1);
    }
    return (power[baseline] - mean) / Math.sqrt(variance);
  }

  private static double sumOfSquares(float[] values, int from, int to) {
    double sum = 0;
    for (int i = from; i < to; i++) {
      sum += (double) values[i] * values[i];
    }
    return sum;
  }
}
