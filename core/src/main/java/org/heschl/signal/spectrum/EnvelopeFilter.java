package org.heschl.signal.spectrum;

import java.util.Arrays;
import org.heschl.kernel.linalg.MatrixProduct;

/**
 * Band-passes envelopes that are known at some of J time bins. Each loses its mean, is set to 0
 * elsewhere, and is reduced to its Fourier terms from 0.2 to 1 Hz. By Parseval's theorem, these
 * correlate as the filtered series would.
 *
 * <p>The terms are a matrix product, halved by folding time: a cosine sees only b[j] + b[J - j],
 * and a sine only b[j] - b[J - j].
 */
final class EnvelopeFilter {
  private static final double LOWEST_HZ = 0.2;

  /** Below this norm a filtered log-amplitude is constant: 1e-6 for log-power. */
  private static final double LEAST_NORM = 0.5e-6;

  private static final int COSINE = 0;
  private static final int SINE = 1;

  private final int known;
  private final int frequencies;

  /** Those, one more for the plain sum, and padding to the product's best width. */
  private final int columns;

  /** Bins 0 to J / 2. */
  private final int folded;

  // The places of bins j and J - j among the known ones. One that is unknown gets place 0, which
  // counts for nothing since the first value is taken from all.
  private final int[] forward;
  private final int[] backward;

  /** Shaped [cosine or sine][folded bin * columns + frequency]. */
  private final float[][] waves;

  /** The mean of each wave over the known bins. */
  private final double[][] waveMeans;

  /** Plans for the known bins of a segment of so many seconds; J is even. */
  EnvelopeFilter(int[] times, int timeBins, int seconds) {
    int lowest = (int) Math.ceil(LOWEST_HZ * seconds - 1e-9);
    known = times.length;
    frequencies = seconds - lowest + 1;
    columns = (frequencies + 32) / 32 * 32;
    folded = timeBins / 2 + 1;
    forward = new int[folded];
    backward = new int[folded];
    waves = new float[2][folded * columns];
    waveMeans = new double[2][frequencies];
    double[][] turn = new double[2][timeBins];
    for (int j = 0; j < timeBins; j++) {
      turn[COSINE][j] = Math.cos(2 * Math.PI * j / timeBins);
      turn[SINE][j] = Math.sin(2 * Math.PI * j / timeBins);
    }
    for (int t = 0; t < known; t++) {
      addBin(t, times[t], lowest, turn);
    }
  }

  private void addBin(int place, int bin, int lowest, double[][] turn) {
    int timeBins = turn[0].length;
    boolean early = bin < folded;
    int row = early ? bin : timeBins - bin;
    (early ? forward : backward)[row] = place;
    waves[COSINE][row * columns + frequencies] = 1;
    for (int f = 0; f < frequencies; f++) {
      int phase = (int) ((long) row * (lowest + f) % timeBins);
      waves[COSINE][row * columns + f] = (float) turn[COSINE][phase];
      waves[SINE][row * columns + f] = (float) turn[SINE][phase];
      waveMeans[COSINE][f] += turn[COSINE][phase] / known;
      waveMeans[SINE][f] += (early ? 1 : -1) * turn[SINE][phase] / known;
    }
  }

  /** The work space of one thread: {@link #put} some envelopes, then {@link #filter} them. */
  final class Batch {
    private final float[][] series;
    private final float[][] terms;

    Batch(int rows) {
      series = new float[2][rows * folded];
      terms = new float[2][rows * columns];
    }

    /** Logarithms bear single precision; less their first value, a constant series is exactly 0. */
    void put(int row, double[] envelope) {
      float[] even = series[COSINE];
      float[] odd = series[SINE];
      double twiceFirst = 2 * envelope[0];
      for (int j = 0, at = row * folded; j < folded; j++) {
        double early = envelope[forward[j]];
        double late = envelope[backward[j]];
        even[at + j] = (float) (early + late - twiceFirst);
        odd[at + j] = (float) (early - late);
      }
    }

    void filter(int rows) {
      for (int wave = COSINE; wave <= SINE; wave++) {
        Arrays.fill(terms[wave], 0);
        MatrixProduct.add(rows, columns, folded, series[wave], waves[wave], terms[wave]);
      }
    }

    /** Pearson's r of two filtered envelopes; 0 if either is constant. */
    double correlation(int row, Batch other, int otherRow) {
      int at = row * columns;
      int otherAt = otherRow * columns;
      double sum = terms[COSINE][at + frequencies];
      double otherSum = other.terms[COSINE][otherAt + frequencies];
      double products = 0;
      double squares = 0;
      double otherSquares = 0;
      for (int wave = COSINE; wave <= SINE; wave++) {
        for (int f = 0; f < frequencies; f++) {
          // The term of b less its mean is that of b, less the sum of b times the wave's mean.
          double a = terms[wave][at + f] - sum * waveMeans[wave][f];
          double b = other.terms[wave][otherAt + f] - otherSum * waveMeans[wave][f];
          products += a * b;
          squares += a * a;
          otherSquares += b * b;
        }
      }
      return Math.min(squares, otherSquares) > LEAST_NORM * LEAST_NORM
          ? products / Math.sqrt(squares * otherSquares)
          : 0;
    }
  }
}
