package org.heschl.signal.spectrum;

import java.util.Arrays;
import org.heschl.kernel.fft.PreciseFft;
import org.heschl.kernel.spectral.PhaseLags;
import org.heschl.parallel.Workers;

/**
 * Two measures of coupling between channels that ignore whatever they share without a lag, taken
 * over the clean time bins of one segment's {@link BandTransform}.
 */
public final class BandCoupling {
  /** The floor under amplitudes, whose mean square is 1. */
  private static final double FLOOR = 1e-6;

  /** Seeds that share each fetch of the other channels, which would else come from far memory. */
  private static final int SEEDS = 6;

  /** The other channels whose envelopes are filtered in one matrix product. */
  private static final int OTHERS = 16;

  /** Shaped [channel][2 sub-band + part][clean bin], each sub-band of mean square 1. */
  private final double[][][] signals;

  private final int[] times;
  private final int timeBins;
  private final Workers workers;

  /**
   * Transforms a segment.
   *
   * @param spectra shaped [channel][2 (bin - offsetBins) + part]
   * @param times the clean time bins; at least one
   */
  public BandCoupling(
      BandTransform transform, double[][] spectra, int offsetBins, int[] times, Workers workers) {
    this.times = times;
    this.timeBins = transform.timeBins();
    this.workers = workers;
    int padded = (times.length + PhaseLags.STEP - 1) / PhaseLags.STEP * PhaseLags.STEP;
    signals = new double[spectra.length][2 * transform.subBands()][padded];
    workers.forEachPart(
        spectra.length,
        PreciseFft.LANES,
        transform::newBuffer,
        (buffer, from, to) -> {
          double[][][] own = Arrays.copyOfRange(signals, from, to);
          transform.transform(
              Arrays.copyOfRange(spectra, from, to), offsetBins, times, buffer, own);
          for (double[][] signal : own) {
            for (int row = 0; row < signal.length; row += 2) {
              normalise(signal[row], signal[row + 1]);
            }
          }
        });
  }

  private void normalise(double[] re, double[] im) {
    double power = 0;
    for (int t = 0; t < re.length; t++) {
      power += re[t] * re[t] + im[t] * im[t];
    }
    double factor = power > 0 ? Math.sqrt(times.length / power) : 0;
    for (int t = 0; t < re.length; t++) {
      re[t] *= factor;
      im[t] *= factor;
    }
  }

  /**
   * The debiased squared weighted phase lag index (Vinck et al. 2011), averaged over sub-bands:
   * with I = Im(x conj(y)), ((sum I)^2 - sum I^2) / ((sum |I|)^2 - sum I^2).
   *
   * @return a symmetric matrix with a zero diagonal
   */
  public double[][] phaseLagIndex() {
    double[][] index = new double[signals.length][signals.length];
    workers.forEach(
        signals.length,
        () -> new double[3 * PhaseLags.STEP],
        (sums, x) -> {
          int bands = signals[x].length / 2;
          for (int y = x + 1; y < signals.length; y++) {
            for (int band = 0; band < bands; band++) {
              PhaseLags.BEST.moments(signals[x], signals[y], band, sums);
              double divisor = sums[1] * sums[1] - sums[2];
              index[x][y] += divisor > 1e-12 ? (sums[0] * sums[0] - sums[2]) / divisor / bands : 0;
            }
            index[y][x] = index[x][y];
          }
        });
    return index;
  }

  /**
   * The correlation of one channel's log-power with that of another's orthogonal part (Hipp et al.
   * 2012), both summed over sub-bands and band-passed to 0.2-1 Hz. Log-amplitudes are used, which
   * are half as large.
   *
   * @param seconds the segment's length
   * @return entry (x, y) is for y orthogonalised to x; the diagonal means nothing
   */
  public double[][] envelopeCorrelation(int seconds) {
    EnvelopeFilter filter = new EnvelopeFilter(times, timeBins, seconds);
    double[][] r = new double[signals.length][signals.length];
    workers.forEachPart(
        signals.length,
        SEEDS,
        () -> new Envelopes(filter),
        (envelopes, from, to) -> envelopes.correlate(from, to - from, r));
    return r;
  }

  /** The work space of one thread. */
  private final class Envelopes {
    private final double[][][] phasors = new double[SEEDS][signals[0].length][signals[0][0].length];
    private final double[][] turned = new double[signals[0].length][signals[0][0].length];
    private final double[] logs = new double[signals[0][0].length];
    private final EnvelopeFilter.Batch own;
    private final EnvelopeFilter.Batch others;

    Envelopes(EnvelopeFilter filter) {
      own = filter.new Batch(SEEDS);
      others = filter.new Batch(OTHERS * SEEDS);
    }

    /** Fills the rows of up to {@link #SEEDS} channels. */
    void correlate(int first, int seeds, double[][] r) {
      for (int seed = 0; seed < seeds; seed++) {
        double[][] x = signals[first + seed];
        for (int row = 0; row < x.length; row += 2) {
          findPhasors(x, row, phasors[seed]);
        }
        PhaseLags.BEST.logSizes(turned, x, FLOOR, logs);
        own.put(seed, logs);
      }
      own.filter(seeds);
      for (int from = 0; from < signals.length; from += OTHERS) {
        int rows = Math.min(OTHERS, signals.length - from) * seeds;
        for (int row = 0; row < rows; row++) {
          PhaseLags.BEST.logSizes(phasors[row % seeds], signals[from + row / seeds], FLOOR, logs);
          others.put(row, logs);
        }
        others.filter(rows);
        for (int row = 0; row < rows; row++) {
          r[first + row % seeds][from + row / seeds] = others.correlation(row, own, row % seeds);
        }
      }
    }

    /** Finds x / |x|, and the same turned by a quarter, against which x lags by its whole size. */
    private void findPhasors(double[][] x, int row, double[][] unit) {
      double[] re = x[row];
      double[] im = x[row + 1];
      for (int t = 0; t < re.length; t++) {
        double inverse = 1 / Math.sqrt(re[t] * re[t] + im[t] * im[t] + Double.MIN_NORMAL);
        unit[row][t] = re[t] * inverse;
        unit[row + 1][t] = im[t] * inverse;
        turned[row][t] = im[t] * inverse;
        turned[row + 1][t] = -re[t] * inverse;
      }
    }
  }
}
