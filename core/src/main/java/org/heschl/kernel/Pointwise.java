package org.heschl.kernel;

/** Pointwise steps between transforms, on points laid out as for {@link LaneFft}. */
public interface Pointwise {
  /** The twin in use. */
  Pointwise INSTANCE = Twins.choose(Pointwise.class, new ScalarPointwise());

  /**
   * Moves points, and multiplies each by a complex factor: point i goes from {@code from[fromAt + i
   * fromStep]} to {@code into[intoAt + places[i]]}.
   *
   * @param factors the real and the imaginary part for each point in turn
   */
  void move(
      float[] from,
      int fromAt,
      int fromStep,
      float[] factors,
      float[] into,
      int intoAt,
      int[] places);

  /** Replaces each x of {@code count} points from {@code x[xAt]} on by sqrt(x^2 + y^2). */
  void hypotenuse(float[] x, int xAt, float[] y, int yAt, int count);
}
