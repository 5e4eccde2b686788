package org.heschl.signal.spectrum;

import static org.heschl.kernel.spectral.Envelopes.TAPS;

/**
 * The B-spline of degree 5 as an interpolator. It damps v cycles a point by sinc(v)^6, which a
 * filter before it can make up for; what is then left is an alias of relative size (v / (1 - v))^6.
 */
final class QuinticSpline {
  /** How many of its taps lie before the point at or after which a value is wanted. */
  static final int TAPS_BEFORE = TAPS / 2 - 1;

  private static final int[] SIGNED_BINOMIALS = {1, -6, 15, -20, 15, -6};
  private static final double FIVE_FACTORIAL = 120;

  private QuinticSpline() {}

  /** The taps for so many evenly spaced places from one point up to the next. */
  static float[] weights(int phases) {
    float[] weights = new float[phases * TAPS];
    for (int i = 0; i < weights.length; i++) {
      int phase = i / TAPS;
      double fromStart = (double) phase / phases + TAPS - 1 - i % TAPS;
      double sum = 0;
      for (int j = 0; j < fromStart; j++) {
        sum += SIGNED_BINOMIALS[j] * Math.pow(fromStart - j, TAPS - 1);
      }
      weights[i] = (float) (sum / FIVE_FACTORIAL);
    }
    return weights;
  }

  /** What it multiplies a wave of so many cycles a point by. */
  static double damping(double cyclesPerPoint) {
    double angle = Math.PI * cyclesPerPoint;
    return angle == 0 ? 1 : Math.pow(Math.sin(angle) / angle, TAPS);
  }
}
