package org.heschl.stats.timeseries;

import java.util.Arrays;
import java.util.BitSet;
import java.util.OptionalInt;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.chol.CholeskyDecompositionInner_DDRM;
import org.heschl.kernel.linalg.SeriesSums;
import org.heschl.stats.timeseries.Missing.Runs;

/**
 * The least-squares fit of d series on a constant and their lags 1 to p, over the samples that all
 * have together with their p predecessors.
 */
public final class Autoregression {
  /** A variable of which the others leave less than this share adds nothing but rounding error. */
  private static final double SINGULAR = 1e-12;

  private final double[][] scores;
  private final int order;
  private final Runs rows;

  /** The Cholesky factor of the Gram matrix of: a constant, d first lags, ..., d present values. */
  private final DMatrixRMaj factor;

  private final boolean fitted;

  /** Fits series of one length, in which NaN marks a missing sample. They are not modified. */
  public Autoregression(int order, double[]... series) {
    this.order = order;
    this.scores = new double[series.length][];
    BitSet present = new BitSet();
    present.set(0, series[0].length);
    for (int s = 0; s < series.length; s++) {
      scores[s] = Series.standardised(series[s]);
      present.and(Missing.present(scores[s]));
    }
    this.rows = Missing.predictable(present, order);
    int size = 1 + series.length * (order + 1);
    boolean enough = rows.samples() > size;
    this.factor = enough ? gram(size) : new DMatrixRMaj(0, 0);
    this.fitted =
        enough && new CholeskyDecompositionInner_DDRM(true).decompose(factor) && isRegular();
  }

  private int variable(int series, int lag) {
    return 1 + scores.length * (lag == 0 ? order : lag - 1) + series;
  }

  private DMatrixRMaj gram(int size) {
    DMatrixRMaj gram = new DMatrixRMaj(size, size);
    gram.set(0, 0, rows.samples());
    double[] ones = new double[scores[0].length];
    Arrays.fill(ones, 1);
    for (int a = 0; a < scores.length; a++) {
      double[] sums = lagSums(scores[a], ones, 0);
      for (int lag = 0; lag <= order; lag++) {
        setBoth(gram, variable(a, lag), 0, sums[lag]);
      }
      for (int b = 0; b < scores.length; b++) {
        for (int apart = 0; apart <= order; apart++) {
          sums = lagSums(scores[a], scores[b], apart);
          for (int lag = 0; lag < sums.length; lag++) {
            setBoth(gram, variable(a, lag + apart), variable(b, lag), sums[lag]);
          }
        }
      }
    }
    return gram;
  }

  /**
   * The sums over the rows of x(t - apart - j) y(t - j); each differs from the last at the ends.
   */
  private double[] lagSums(double[] x, double[] y, int apart) {
    double[] sums = new double[order - apart + 1];
    for (int r = 0; r < rows.count(); r++) {
      int from = rows.from()[r];
      int to = rows.to()[r];
      double sum = Series.dot(x, from - apart, y, from, to - from);
      sums[0] += sum;
      for (int j = 1; j < sums.length; j++) {
        sum += x[from - apart - j] * y[from - j] - x[to - apart - j] * y[to - j];
        sums[j] += sum;
      }
    }
    return sums;
  }

  private static void setBoth(DMatrixRMaj matrix, int i, int j, double value) {
    matrix.unsafe_set(i, j, value);
    matrix.unsafe_set(j, i, value);
  }

  private boolean isRegular() {
    for (int i = 0; i < factor.numRows; i++) {
      if (!(factor.get(i, i) * factor.get(i, i) > SINGULAR * rows.samples())) {
        return false;
      }
    }
    return true;
  }

  /**
   * The residuals of the one series that was fitted, in units of its SD and at their own times.
   * They are NaN where nothing was predicted, and everywhere if the fit failed.
   */
  public double[] residuals() {
    double[] x = scores[0];
    double[] residuals = new double[x.length];
    Arrays.fill(residuals, Double.NaN);
    if (!fitted) {
      return residuals;
    }
    double[] weights = new double[order + 1];
    for (int i = order; i >= 0; i--) { // Solves L' w = the last row of L.
      double rest = factor.get(order + 1, i);
      for (int j = i + 1; j <= order; j++) {
        rest -= factor.unsafe_get(j, i) * weights[j];
      }
      weights[i] = rest / factor.get(i, i);
    }
    double[] taps = new double[order + 1];
    Arrays.setAll(taps, lag -> lag == 0 ? 1 : -weights[lag]);
    for (int r = 0; r < rows.count(); r++) {
      SeriesSums.INSTANCE.convolve(-weights[0], taps, x, rows.from()[r], rows.to()[r], residuals);
    }
    return residuals;
  }

  /**
   * The q up to this fit's order that minimises ln det(residual cross-products) + q d^2 ln(m) / m,
   * with all orders fitted to the same m samples; for one series or two. Empty if the fit failed.
   */
  public OptionalInt bicOrder() {
    int d = scores.length;
    int m = rows.samples();
    OptionalInt best = OptionalInt.empty();
    double lowest = Double.POSITIVE_INFINITY;
    for (int q = 1; fitted && q <= order; q++) {
      double determinant =
          d == 1
              ? crossProduct(0, 0, q)
              : crossProduct(0, 0, q) * crossProduct(1, 1, q) - Math.pow(crossProduct(0, 1, q), 2);
      double criterion = Math.log(determinant) + q * d * d * Math.log(m) / m;
      if (criterion < lowest) {
        lowest = criterion;
        best = OptionalInt.of(q);
      }
    }
    return best;
  }

  /** What order q leaves unexplained lies in the factor's columns past that order's variables. */
  private double crossProduct(int a, int b, int q) {
    int first = 1 + scores.length * q;
    int size = factor.numCols;
    return Series.dot(
        factor.data,
        variable(a, 0) * size + first,
        factor.data,
        variable(b, 0) * size + first,
        size - first);
  }
}
