package org.heschl.stats.timeseries;

import static org.heschl.kernel.fft.LaneFft.LANES;
import static org.heschl.kernel.fft.LaneFft.POINT;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.heschl.kernel.fft.LaneFft;

/**
 * The Fourier transforms of a series in Hann windows that overlap by half. Their imaginary products
 * show which of two series leads, and are blind to whatever reaches both at once, such as a shared
 * reference or volume conduction (Nolte et al. 2004). Immutable.
 */
public final class SlidingSpectra {
  /** Of a regressor that earlier ones explain but for this share, only rounding is left. */
  private static final double SPENT = 1e-10;

  private final int size;
  private final int windows;

  /** The windows that lack no sample; the others hold zeros. */
  private final BitSet whole;

  /** By frequency from the first above 0: each window's real part, then each one's imaginary. */
  private final double[][] bins;

  private SlidingSpectra(int size, int windows, BitSet whole, double[][] bins) {
    this.size = size;
    this.windows = windows;
    this.whole = whole;
    this.bins = bins;
  }

  /** Takes a series in which NaN marks a missing sample, and an even size of window. */
  public static SlidingSpectra of(double[] series, int size) {
    int hop = size / 2;
    int windows = Math.max(0, series.length / hop - 1);
    SlidingSpectra spectra =
        new SlidingSpectra(size, windows, new BitSet(), new double[hop - 1][2 * windows]);
    double[] taper = new double[size];
    Arrays.setAll(taper, t -> 1 - Math.cos(2 * Math.PI * t / size));
    double[] scores = Series.centred(series);
    LaneFft transform = new LaneFft(size);
    float[] buffer = transform.newBuffer();
    for (int first = 0; first < windows; first += LANES) {
      Arrays.fill(buffer, 0);
      int count = Math.min(LANES, windows - first);
      for (int lane = 0; lane < count; lane++) {
        int start = (first + lane) * hop;
        double mean = Arrays.stream(scores, start, start + size).sum() / size;
        spectra.whole.set(first + lane, !Double.isNaN(mean));
        for (int t = 0; t < size && !Double.isNaN(mean); t++) {
          buffer[transform.inputAt(t) + lane] = (float) (taper[t] * (scores[start + t] - mean));
        }
      }
      transform.forward(buffer);
      for (int f = 1; f < hop; f++) {
        for (int lane = 0; lane < count; lane++) {
          spectra.bins[f - 1][first + lane] = buffer[f * POINT + lane];
          spectra.bins[f - 1][windows + first + lane] = buffer[f * POINT + LANES + lane];
        }
      }
    }
    return spectra;
  }

  /** How many windows lack no sample. */
  public int wholeWindows() {
    return whole.cardinality();
  }

  /** What is left after regression, at each frequency, on other series of the same length. */
  public SlidingSpectra less(List<SlidingSpectra> regressors) {
    double[][] left = new double[bins.length][];
    for (int f = 0; f < bins.length; f++) {
      left[f] = bins[f].clone();
      List<double[]> basis = new ArrayList<>();
      for (SlidingSpectra regressor : regressors) {
        double[] axis = inWholeWindows(regressor.bins[f]);
        double before = squares(axis);
        basis.forEach(earlier -> remove(earlier, axis));
        if (squares(axis) > SPENT * before) {
          basis.add(axis);
          remove(axis, left[f]);
        }
      }
    }
    return new SlidingSpectra(size, windows, whole, left);
  }

  private double[] inWholeWindows(double[] bin) {
    double[] kept = bin.clone();
    for (int w = whole.nextClearBit(0); w < windows; w = whole.nextClearBit(w + 1)) {
      kept[w] = 0;
      kept[windows + w] = 0;
    }
    return kept;
  }

  private void remove(double[] axis, double[] from) {
    double norm = squares(axis);
    double re = Series.dot(axis, 0, from, 0, 2 * windows) / norm;
    double im =
        (Series.dot(axis, 0, from, windows, windows) - Series.dot(axis, windows, from, 0, windows))
            / norm;
    for (int w = 0; w < windows; w++) {
      from[w] -= re * axis[w] - im * axis[windows + w];
      from[windows + w] -= re * axis[windows + w] + im * axis[w];
    }
  }

  private static double squares(double[] bin) {
    return Series.dot(bin, 0, bin, 0, bin.length);
  }

  /** By frequency, the factor that would give this and another stretch of a series unit power. */
  public double[] whitening(SlidingSpectra other) {
    double[] gains = new double[bins.length];
    int count = wholeWindows() + other.wholeWindows();
    Arrays.setAll(gains, f -> Math.sqrt(count / (squares(bins[f]) + squares(other.bins[f]))));
    return gains;
  }

  /** These spectra, with each frequency multiplied by its gain. */
  public SlidingSpectra times(double[] gains) {
    double[][] scaled = new double[bins.length][];
    Arrays.setAll(scaled, f -> Arrays.stream(bins[f]).map(value -> value * gains[f]).toArray());
    return new SlidingSpectra(size, windows, whole, scaled);
  }

  /** Compares whitened series over lags from 1 sample to so many, either way. */
  public static final class Lags {
    private final double[] sines;
    private final double[] cosines;

    /** For windows of this size. */
    public Lags(int size, int furthest) {
      sines = new double[size / 2 - 1];
      cosines = new double[sines.length];
      for (int f = 0; f < sines.length; f++) {
        for (int lag = 1; lag <= furthest; lag++) {
          sines[f] += 2 * Math.sin(2 * Math.PI * (f + 1) * lag / size) / sines.length;
          cosines[f] += Math.cos(2 * Math.PI * (f + 1) * lag / size);
        }
      }
    }

    /**
     * By window, the summed correlation with y later less that with y earlier; NaN where either
     * lacks a sample.
     */
    public double[] leads(SlidingSpectra x, SlidingSpectra y) {
      int windows = x.windows;
      double[] leads = new double[windows];
      for (int f = 0; f < sines.length; f++) {
        double[] a = x.bins[f];
        double[] b = y.bins[f];
        for (int w = 0; w < windows; w++) {
          leads[w] += sines[f] * (a[windows + w] * b[w] - a[w] * b[windows + w]);
        }
      }
      Arrays.setAll(leads, w -> x.whole.get(w) && y.whole.get(w) ? leads[w] : Double.NaN);
      return leads;
    }

    /** 1 if the two move the same way at those lags, and -1 if one falls as the other rises. */
    public double polarity(SlidingSpectra x, SlidingSpectra y) {
      double sum = 0;
      for (int f = 0; f < cosines.length; f++) {
        sum += cosines[f] * Series.dot(x.bins[f], 0, y.bins[f], 0, 2 * x.windows);
      }
      return sum < 0 ? -1 : 1;
    }
  }
}
