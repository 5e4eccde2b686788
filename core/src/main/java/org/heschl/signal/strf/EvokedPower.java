package org.heschl.signal.strf;

import static org.heschl.signal.strf.SiteReader.SPAN;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.stream.IntStream;
import org.heschl.kernel.linalg.MatrixProduct;
import org.heschl.kernel.linalg.MatrixProduct.View;
import org.heschl.parallel.Workers;
import org.heschl.stats.Summary;

/**
 * Morlet power at some lags round tones, as a z-score against the 250 ms before them.
 *
 * <p>Power is needed only at those times. So each wavelet's convolution there is written as a small
 * matrix, and applied to all epochs of a site by one product.
 */
public final class EvokedPower {
  private static final double EPOCH_REACH_S = 0.5;
  private static final double BASELINE_S = 0.25;
  private static final double WAVELET_REACH_SD = 3;
  private static final int SITES_PER_TASK = SiteReader.SITES / 2;

  /**
   * A wavelet at each of the times that are needed, on the epoch's samples {@code from} onward.
   *
   * @param weights shaped [time][real, imaginary][sample]
   */
  private record Wavelet(int from, int width, float[] weights) {}

  private record Epoch(SiteSignals run, int start) {}

  private final List<Epoch> epochs = new ArrayList<>();
  private final double rateHz;
  private final int reach;

  /** The baseline's samples of an epoch, and then those of the lags after it. */
  private final int[] times;

  private final int baselineCount;

  /** For each lag that is asked for, its place among the times. */
  private final int[] lags;

  private final List<Wavelet> wavelets;

  /**
   * Cuts half a second on either side of every nth usable tone, for wavelets at whole frequencies.
   *
   * @param lagsS rising, from no earlier than the baseline
   */
  public EvokedPower(Hearing hearing, int everyNth, double[] lagsS, int lowestHz, int highestHz) {
    this.rateHz = hearing.runs().get(0).signals().rateHz();
    this.reach = (int) Math.round(EPOCH_REACH_S * rateHz);
    for (Timeline run : hearing.runs()) {
      for (int k = 0; k < run.usableTones().count(); k += everyNth) {
        int at = run.sampleAt(run.usableTones().onsetsS()[k]);
        if (run.signals().shared().isClean(at - reach, at + reach + 1L)) {
          epochs.add(new Epoch(run.signals(), at - reach));
        }
      }
    }
    this.baselineCount = (int) (BASELINE_S * rateHz) + 1;
    int[] wanted =
        Arrays.stream(lagsS).mapToInt(s -> reach + (int) Math.round(s * rateHz)).toArray();
    this.times =
        IntStream.concat(
                IntStream.rangeClosed(reach + 1 - baselineCount, reach), IntStream.of(wanted))
            .distinct()
            .toArray();
    this.lags = IntStream.of(wanted).map(sample -> Arrays.binarySearch(times, sample)).toArray();
    this.wavelets = IntStream.rangeClosed(lowestHz, highestHz).mapToObj(this::wavelet).toList();
  }

  /** The z averaged over some sites, shaped [frequency][lag]; 0 without epochs. */
  public double[][] scores(int[] sites, Workers workers) {
    List<double[][]> ofSites =
        workers
            .mapParts(
                sites.length,
                SITES_PER_TASK,
                (from, to) -> scoreSites(Arrays.copyOfRange(sites, from, to)))
            .stream()
            .flatMap(List::stream)
            .toList();
    double[][] means = new double[wavelets.size()][lags.length];
    IntStream.range(0, means.length)
        .forEach(
            f ->
                Arrays.setAll(
                    means[f],
                    t ->
                        ofSites.stream()
                            .mapToDouble(z -> z[f][t])
                            .filter(Double::isFinite)
                            .average()
                            .orElse(0)));
    return means;
  }

  /**
   * Shaped [site][sample][epoch]. An epoch that meets a site's own break stays 0, and adds no
   * power.
   */
  private float[][] cut(int[] sites) {
    int length = 2 * reach + 1;
    float[][] cut = new float[sites.length][length * epochs.size()];
    float[][] epoch = new float[sites.length][length];
    IdentityHashMap<SiteSignals, SiteReader> readers = new IdentityHashMap<>();
    for (int e = 0; e < epochs.size(); e++) {
      int start = epochs.get(e).start;
      SiteReader reader =
          readers.computeIfAbsent(epochs.get(e).run, run -> new SiteReader(run, sites));
      for (int done = 0; done < length; done += SPAN) {
        int count = Math.min(SPAN, length - done);
        reader.moveTo(start + done, count);
        float[] values = reader.read(0, sites.length);
        for (int s = 0; s < sites.length; s++) {
          System.arraycopy(values, s * SPAN, epoch[s], done, count);
        }
      }
      for (int s = 0; s < sites.length; s++) {
        if (epochs.get(e).run.breaks().get(sites[s]).isClean(start, start + (long) length)) {
          store(epoch[s], cut[s], e);
        }
      }
    }
    return cut;
  }

  /** A Morlet wavelet whose envelope is one period wide at half its height. */
  private Wavelet wavelet(int frequencyHz) {
    double sdSamples = rateHz / (GaussianFit.FULL_WIDTH * frequencyHz);
    int half = (int) (WAVELET_REACH_SD * sdSamples);
    int from = Math.max(0, times[0] - half);
    int width = Math.min(2 * reach, times[times.length - 1] + half) - from + 1;
    float[] weights = new float[2 * times.length * width];
    for (int d = -half; d <= half; d++) {
      double envelope = StrictMath.exp(-d * (double) d / (2 * sdSamples * sdSamples));
      double phase = 2 * Math.PI * frequencyHz * d / rateHz;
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

  private List<double[][]> scoreSites(int[] sites) {
    float[][] cut = cut(sites);
    float[] convolved = new float[2 * times.length * epochs.size()];
    return Arrays.stream(cut)
        .map(site -> wavelets.stream().map(w -> score(w, site, convolved)).toArray(double[][]::new))
        .toList();
  }

  /** Stores an epoch less its mean before the tone. */
  private void store(float[] epoch, float[] cut, int column) {
    double mean = 0;
    for (int i = 0; i < reach; i++) {
      mean += (double) epoch[i] / reach;
    }
    for (int i = 0; i < epoch.length; i++) {
      cut[i * epochs.size() + column] = (float) (epoch[i] - mean);
    }
  }

  private double[] score(Wavelet wavelet, float[] cut, float[] convolved) {
    int n = epochs.size();
    Arrays.fill(convolved, 0);
    MatrixProduct.addFloats(
        2 * times.length,
        n,
        wavelet.width,
        new View<>(wavelet.weights, 0, wavelet.width),
        new View<>(cut, wavelet.from * n, n),
        new View<>(convolved, 0, n));
    double[] power = new double[times.length];
    Arrays.setAll(power, t -> sumOfSquares(convolved, 2 * t * n, 2 * (t + 1) * n));
    double[] before = Arrays.copyOf(power, baselineCount);
    double mean = Summary.mean(before);
    double sd = Summary.sd(before);
    return IntStream.of(lags).mapToDouble(t -> (power[t] - mean) / sd).toArray();
  }

  private static double sumOfSquares(float[] values, int from, int to) {
    double sum = 0;
    for (int i = from; i < to; i++) {
      sum += (double) values[i] * values[i];
    }
    return sum;
  }
}
