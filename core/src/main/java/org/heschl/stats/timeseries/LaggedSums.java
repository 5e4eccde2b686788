package org.heschl.stats.timeseries;

import static org.heschl.kernel.linalg.LaneAlgebra.WIDTH;

import java.util.Arrays;
import org.heschl.kernel.linalg.MatrixProduct;
import org.heschl.kernel.linalg.MatrixProduct.View;
import org.heschl.stats.timeseries.Missing.Runs;

/**
 * The sums over a regression's rows of x(t - l) y(t), for l = -p to p, between many sources x and
 * many targets y. They cost about 4 multiplications a sample in place of 2p + 1. Immutable.
 *
 * <p>Time is cut into pieces. With p more samples of x on each side, a piece's sums are a circular
 * correlation of length L, and so a product of Fourier coefficients. These products are added up
 * over the pieces, and only then transformed back. With c and s for the cosine and sine
 * coefficients at the frequency w = 2 pi f / L,
 *
 * <pre>
 *   U = the sum over the pieces of xc yc + xs ys
 *   V = the sum over the pieces of xs yc - xc ys
 *   sum(l) = the mean over all L frequencies of U cos w(p - l) + V sin w(p - l)
 * </pre>
 *
 * Every step is a matrix product. The rows of a spectrum go by frequency, two for each.
 */
final class LaggedSums {
  /** Sources that meet a block of targets together; their U and V fit the L2 cache. */
  static final int SOURCES = 30;

  private final int order;
  private final Runs rows;
  private final int pieceLength;
  private final int pieces;

  /** L; odd, so that no frequency but 0 is its own mirror image. */
  private final int period;

  private final int spectrumRows;

  /** By row of a spectrum and sample: cos and sin; and a quarter of a turn later, sin and -cos. */
  private final double[] waves;

  private final double[] laterWaves;

  /** By p - l and row of a spectrum: its share of that lag's sum. */
  private final double[] inverse;

  LaggedSums(int order, Runs rows) {
    this.order = order;
    this.rows = rows;
    this.pieceLength = 4 * order + 3;
    this.pieces = (rows.to()[rows.count() - 1] - rows.from()[0] + pieceLength - 1) / pieceLength;
    this.period = pieceLength + 2 * order;
    this.spectrumRows = period + 1;
    this.waves = new double[spectrumRows * period];
    this.laterWaves = new double[waves.length];
    this.inverse = new double[(2 * order + 1) * spectrumRows];
    for (int row = 0; row < spectrumRows; row += 2) {
      for (int i = 0; i < period; i++) {
        double angle = 2 * Math.PI * (row / 2 * i % period) / period;
        int at = row * period + i;
        waves[at] = Math.cos(angle);
        waves[at + period] = Math.sin(angle);
        laterWaves[at] = waves[at + period];
        laterWaves[at + period] = -waves[at];
      }
    }
    for (int i = 0; i < inverse.length; i++) {
      int row = i % spectrumRows;
      inverse[i] = waves[row * period + i / spectrumRows] * (row < 2 ? 1 : 2) / period;
    }
  }

  /** The spectra of a block of targets, shaped [row][piece][lane]. */
  double[] transformTargets(LagBlock y) {
    double[] spectra = new double[spectrumRows * pieces * WIDTH];
    double[] piece = new double[pieceLength * WIDTH];
    for (int k = 0; k < pieces; k++) {
      int start = rows.from()[0] + k * pieceLength;
      Arrays.fill(piece, 0);
      for (int r = 0; r < rows.count(); r++) {
        int from = Math.max(start, rows.from()[r]);
        int count = Math.min(start + pieceLength, rows.to()[r]) - from;
        if (count > 0) {
          System.arraycopy(
              y.samples,
              (LagBlock.MARGIN + from) * WIDTH,
              piece,
              (from - start) * WIDTH,
              count * WIDTH);
        }
      }
      MatrixProduct.addDoubles(
          spectrumRows,
          WIDTH,
          pieceLength,
          new View<>(waves, 0, period),
          new View<>(piece, 0, WIDTH),
          new View<>(spectra, k * WIDTH, pieces * WIDTH));
    }
    return spectra;
  }

  /** One thread's work space: some sources, and their sums with one block of targets. */
  final class Sources {
    /** Shaped [row][source][what meets yc, what meets ys][piece]. */
    private final double[] spectra = new double[spectrumRows * SOURCES * 2 * pieces];

    /** U and V, shaped [row][source][lane]. */
    private final double[] crossSpectra = new double[spectrumRows * SOURCES * WIDTH];

    /** Shaped [p - l][source][lane]. */
    private final double[] sums = new double[(2 * order + 1) * SOURCES * WIDTH];

    private final double[] stretches = new double[period * pieces];
    private int count;

    /** Takes up to {@link #SOURCES} series without NaN, which count as 0 past their ends. */
    void set(double[][] series) {
      count = series.length;
      Arrays.fill(spectra, 0);
      for (int s = 0; s < count; s++) {
        for (int k = 0; k < pieces; k++) {
          fillColumn(series[s], k);
        }
        transform(waves, 2 * s * pieces);
        transform(laterWaves, (2 * s + 1) * pieces);
      }
    }

    private void fillColumn(double[] series, int piece) {
      int start = rows.from()[0] + piece * pieceLength - order;
      for (int i = 0; i < period; i++) {
        stretches[i * pieces + piece] = start + i < series.length ? series[start + i] : 0;
      }
    }

    private void transform(double[] basis, int at) {
      MatrixProduct.addDoubles(
          spectrumRows,
          pieces,
          period,
          new View<>(basis, 0, period),
          new View<>(stretches, 0, pieces),
          new View<>(spectra, at, count * 2 * pieces));
    }

    /** Works out the sums with {@linkplain #transformTargets these targets}. */
    void meet(double[] targets) {
      int depth = 2 * pieces;
      Arrays.fill(crossSpectra, 0);
      for (int row = 0; row < spectrumRows; row += 2) {
        MatrixProduct.addDoubles(
            2 * count,
            WIDTH,
            depth,
            new View<>(spectra, row * count * depth, depth),
            new View<>(targets, row * pieces * WIDTH, WIDTH),
            new View<>(crossSpectra, row * count * WIDTH, WIDTH));
      }
      Arrays.fill(sums, 0);
      MatrixProduct.add(2 * order + 1, count * WIDTH, spectrumRows, inverse, crossSpectra, sums);
    }

    /** Copies the sums of one source at one lag into a cell. */
    void get(int source, int lag, double[] cells, int cell) {
      System.arraycopy(sums, ((order - lag) * count + source) * WIDTH, cells, cell * WIDTH, WIDTH);
    }
  }
}
