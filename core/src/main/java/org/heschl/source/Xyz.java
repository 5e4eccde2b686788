package org.heschl.source;

import java.util.Arrays;

/** Internal. Arithmetic on points and directions in space, each an array of x, y and z. */
public final class Xyz {
  private Xyz() {}

  /** Point number {@code index} of an array that runs x, y, z, x, ... */
  public static double[] at(double[] points, int index) {
    return Arrays.copyOfRange(points, 3 * index, 3 * index + 3);
  }

  /** Some points of an array that runs x, y, z, x, ..., laid out the same way. */
  public static double[] pick(double[] points, int[] chosen) {
    double[] picked = new double[3 * chosen.length];
    Arrays.setAll(picked, i -> points[3 * chosen[i / 3] + i % 3]);
    return picked;
  }

  /** The mean of points that run x, y, z, x, ... */
  public static double[] mean(double[] points) {
    double[] sum = new double[3];
    for (int i = 0; i < points.length; i++) {
      sum[i % 3] += points[i];
    }
    return times(sum, 3.0 / points.length);
  }

  /** {@code a - b}. */
  public static double[] minus(double[] a, double[] b) {
    return plus(a, -1, b);
  }

  /** {@code a + factor b}. */
  public static double[] plus(double[] a, double factor, double[] b) {
    return new double[] {a[0] + factor * b[0], a[1] + factor * b[1], a[2] + factor * b[2]};
  }

  /** {@code factor a}. */
  public static double[] times(double[] a, double factor) {
    return new double[] {factor * a[0], factor * a[1], factor * a[2]};
  }

  /** The scalar product. */
  public static double dot(double[] a, double[] b) {
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
  }

  /** The vector product. */
  public static double[] cross(double[] a, double[] b) {
    return new double[] {
      a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]
    };
  }

  /** The Euclidean length. */
  public static double length(double[] a) {
    return Math.sqrt(dot(a, a));
  }

  /** Direction k of {@code count} that cover the sphere evenly, from the top down a spiral. */
  public static double[] spiral(int k, int count) {
    double z = 1 - (2.0 * k + 1) / count;
    double azimuth = k * Math.PI * (3 - Math.sqrt(5));
    double ring = Math.sqrt(1 - z * z);
    return new double[] {ring * StrictMath.cos(azimuth), ring * StrictMath.sin(azimuth), z};
  }
}
