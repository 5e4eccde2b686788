package org.heschl.kernel.field;

import org.heschl.kernel.Twins;

/**
 * The magnetic field of current dipoles in a conducting sphere (Sarvas).
 *
 * <p>With the point r and the source v measured from the centre, {@code d = r - v}, {@code F = |d|
 * (|r||d| + r.d)}, {@code e = |d| + 2|r| + r.d/|d|} and {@code grad F = (|d|²/|r| + |d| + e) r - e
 * v}, a point that faces o reads {@code v x (o/F - (grad F.o) r/F²)} from unit dipoles along x, y
 * and z, in units of mu0 / 4 pi.
 */
public interface SphereField {
  /** The fastest twin that can run. */
  SphereField BEST = Twins.choose(SphereField.class, new ScalarSphereField());

  /** The number of sources is a multiple of this. */
  int SOURCE_STEP = 8;

  /**
   * One point of a sensor, measured from the centre of its sphere.
   *
   * @param radius |r|
   * @param outward r.o
   */
  record Point(
      double x,
      double y,
      double z,
      double facingX,
      double facingY,
      double facingZ,
      double weight,
      double radius,
      double outward) {

    /** The point at r that faces o. */
    public static Point of(double[] r, double[] o, double weight) {
      double radius = Math.sqrt(r[0] * r[0] + r[1] * r[1] + r[2] * r[2]);
      double outward = r[0] * o[0] + r[1] * o[1] + r[2] * o[2];
      return new Point(r[0], r[1], r[2], o[0], o[1], o[2], weight, radius, outward);
    }
  }

  /**
   * Adds {@code weight (o/F - (grad F.o) r/F²)} for each source. The caller takes the cross product
   * with v once, after the last point of the sensor.
   *
   * @param sources v, shaped [axis][source]
   * @param sums shaped like the sources
   */
  void add(Point point, double[][] sources, double[][] sums);
}
