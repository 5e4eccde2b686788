package org.heschl.signal.strf;

/**
 * The smoothing along one axis of a receptive field: four Gaussian weights, divided by those that
 * fall inside. The window is lopsided because the paper's is: MATLAB's, of even length.
 */
final class Smoother {
  static final int TAPS = 4;

  /** Over bins b-1 to b+2. */
  static final Smoother OVER_LAGS = new Smoother(Lags.ALL.count(), -1);

  /** Twice the square of the Gaussian's SD, which is a fifth of the window. */
  private static final double SPREAD = 1.28;

  private final int firstOffset;
  private final double[][] weights;

  private Smoother(int length, int firstOffset) {
    this.firstOffset = firstOffset;
    this.weights = new double[length][TAPS];
    for (int i = 0; i < length; i++) {
      double total = 0;
      for (int tap = 0; tap < TAPS; tap++) {
        int d = firstOffset + tap;
        weights[i][tap] = i + d >= 0 && i + d < length ? StrictMath.exp(-d * d / SPREAD) : 0;
        total += weights[i][tap];
      }
      for (int tap = 0; tap < TAPS; tap++) {
        weights[i][tap] /= total;
      }
    }
  }

  /** Over rows f-2 to f+1. */
  static Smoother overRows(int rowCount) {
    return new Smoother(rowCount, -2);
  }

  /** The index that a tap of output i reads; the nearest one if it falls outside. */
  int source(int i, int tap) {
    return Math.max(0, Math.min(weights.length - 1, i + firstOffset + tap));
  }

  /** The weight of a tap of output i; 0 if it falls outside. */
  double weight(int i, int tap) {
    return weights[i][tap];
  }
}
