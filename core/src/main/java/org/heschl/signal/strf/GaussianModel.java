package org.heschl.signal.strf;

import java.util.Arrays;

/**
 * The sheared Gaussian {@code c + A exp(-u²/2 - v²/2)}, with {@code u = (f - f0)/sf} and {@code v =
 * (t - t0 - k (f - f0))/st}, set against the cells round a peak: f in octaves, t in ms.
 *
 * <p>Along a row u is constant, and with e the exponential every derivative but that by c is a
 * combination of e, e v and e v². So a row enters the normal equations through a few sums of powers
 * of v, and no Jacobian is formed.
 */
final class GaussianModel {
  static final int HEIGHT = 0;
  static final int OFFSET = 1;
  static final int CENTRE_OCT = 2;
  static final int CENTRE_MS = 3;
  static final int SD_OCT = 4;
  static final int SD_MS = 5;
  static final int SHEAR = 6;
  static final int PARAMETERS = 7;

  /** Past this u² the Gaussian is under 1e-17 of its height, and lost in rounding. */
  private static final double NEGLIGIBLE = 80;

  /** Where the exponential is cut to 0, so that its square is never subnormal and slow. */
  private static final double TINY = 1e-100;

  private static final int BINS = Lags.FITTED_BINS;

  /** The error at some parameters, with J'J (its lower triangle) and J' times the residuals. */
  static final class Normal {
    final double[][] curvature = new double[PARAMETERS][PARAMETERS];
    final double[] descent = new double[PARAMETERS];
    double error;
  }

  private final double[] octaves;
  private final double firstMs;
  private final double[][] cells;
  private final double[] rowMeans;
  private final double[] rowScatter;
  private final double[] bell = new double[BINS];

  /** Each derivative's coefficients of e, e v and e v². */
  private final double[][] derivative = new double[PARAMETERS][3];

  /** Takes cells shaped [frequency][bin of {@code fitted}]. */
  GaussianModel(double[] octaves, Lags fitted, double[][] cells) {
    this.firstMs = Lags.centreMs(fitted.from());
    this.octaves = octaves;
    this.cells = cells;
    rowMeans = new double[cells.length];
    rowScatter = new double[cells.length];
    for (int row = 0; row < cells.length; row++) {
      for (double cell : cells[row]) {
        rowMeans[row] += cell / BINS;
      }
      for (double cell : cells[row]) {
        rowScatter[row] += (cell - rowMeans[row]) * (cell - rowMeans[row]);
      }
    }
  }

  /** The sum of the cells' squared distances from their mean. */
  double scatter() {
    double mean = Arrays.stream(rowMeans).sum() / rowMeans.length;
    double sum = 0;
    for (int row = 0; row < cells.length; row++) {
      sum += errorOfConstant(row, mean);
    }
    return sum;
  }

  private double errorOfConstant(int row, double level) {
    return rowScatter[row] + BINS * (rowMeans[row] - level) * (rowMeans[row] - level);
  }

  void evaluate(double[] p, Normal into) {
    for (double[] row : into.curvature) {
      Arrays.fill(row, 0);
    }
    Arrays.fill(into.descent, 0);
    into.error = 0;
    into.curvature[OFFSET][OFFSET] = cells.length * BINS;
    double step = Lags.BIN_MS / p[SD_MS];
    double decay = StrictMath.exp(-step * step);
    for (int row = 0; row < cells.length; row++) {
      double df = octaves[row] - p[CENTRE_OCT];
      double u = df / p[SD_OCT];
      if (u * u > NEGLIGIBLE) {
        into.error += errorOfConstant(row, p[OFFSET]);
        into.descent[OFFSET] += BINS * (rowMeans[row] - p[OFFSET]);
      } else {
        double firstV = (firstMs - p[CENTRE_MS] - p[SHEAR] * df) / p[SD_MS];
        fillBell(u, firstV, step, decay);
        setDerivatives(p, u, df);
        addRow(cells[row], p, firstV, step, into);
      }
    }
  }

  /**
   * Sets {@code bell[j] = exp(-u²/2 - (firstV + j step)²/2)}. The ratio of neighbours shrinks by
   * {@code decay} with each step away from the top, so two exponentials give them all.
   */
  private void fillBell(double u, double firstV, double step, double decay) {
    int top = (int) Math.max(0, Math.min(BINS - 1, Math.rint(-firstV / step)));
    double v = firstV + top * step;
    double exponent = (u * u + v * v) / 2;
    if (exponent > NEGLIGIBLE) {
      Arrays.fill(bell, 0);
      return;
    }
    bell[top] = StrictMath.exp(-exponent);
    double rightward = StrictMath.exp(-v * step - step * step / 2);
    fillSide(top, 1, rightward, decay);
    fillSide(top, -1, decay / rightward, decay);
  }

  private void fillSide(int top, int direction, double firstRatio, double decay) {
    double value = bell[top];
    double ratio = firstRatio;
    int j = top + direction;
    for (; j >= 0 && j < BINS && value > TINY; j += direction, ratio *= decay) {
      value *= ratio;
      bell[j] = value;
    }
    for (; j >= 0 && j < BINS; j += direction) {
      bell[j] = 0;
    }
  }

  private void setDerivatives(double[] p, double u, double df) {
    double perOctave = p[HEIGHT] * u / p[SD_OCT];
    double perMs = p[HEIGHT] / p[SD_MS];
    derivative[HEIGHT][0] = 1;
    derivative[CENTRE_OCT][0] = perOctave;
    derivative[CENTRE_OCT][1] = -p[SHEAR] * perMs;
    derivative[CENTRE_MS][1] = perMs;
    derivative[SD_OCT][0] = perOctave * u;
    derivative[SD_MS][2] = perMs;
    derivative[SHEAR][1] = perMs * df;
  }

  private void addRow(double[] y, double[] p, double firstV, double step, Normal into) {
    // Sums over the row: ek of e v^k, rk of residual e v^k, and mk of e² v^k.
    double e0 = 0, e1 = 0, e2 = 0, r0 = 0, r1 = 0, r2 = 0, m0 = 0, m1 = 0, m2 = 0, m3 = 0, m4 = 0;
    double residuals = 0;
    double error = 0;
    double v = firstV;
    for (int j = 0; j < BINS; j++, v += step) {
      double e = bell[j];
      double ev = e * v;
      double evv = ev * v;
      double residual = y[j] - p[OFFSET] - p[HEIGHT] * e;
      residuals += residual;
      error += residual * residual;
      e0 += e;
      e1 += ev;
      e2 += evv;
      r0 += residual * e;
      r1 += residual * ev;
      r2 += residual * evv;
      m0 += e * e;
      m1 += e * ev;
      m2 += ev * ev;
      m3 += ev * evv;
      m4 += evv * evv;
    }
    into.error += error;
    into.descent[OFFSET] += residuals;
    for (int i = 0; i < PARAMETERS; i++) {
      double[] a = derivative[i];
      into.descent[i] += a[0] * r0 + a[1] * r1 + a[2] * r2;
      into.curvature[Math.max(i, OFFSET)][Math.min(i, OFFSET)] += a[0] * e0 + a[1] * e1 + a[2] * e2;
      double t0 = a[0] * m0 + a[1] * m1 + a[2] * m2;
      double t1 = a[0] * m1 + a[1] * m2 + a[2] * m3;
      double t2 = a[0] * m2 + a[1] * m3 + a[2] * m4;
      for (int j = 0; j <= i; j++) {
        double[] b = derivative[j];
        into.curvature[i][j] += b[0] * t0 + b[1] * t1 + b[2] * t2;
      }
    }
  }
}
