package org.heschl.stats.linalg;

import java.util.Arrays;

/** Products and lengths of plain arrays. No argument is modified. */
public final class Vectors {
  private Vectors() {}

  /** The scalar product. */
  public static double dot(double[] a, double[] b) {
    return dot(a, b, a.length);
  }

  /**
   * That of the first so many values, in two sums, so that an addition need not wait for the last.
   */
  public static double dot(double[] a, double[] b, int count) {
    double even = count % 2 == 0 ? 0 : a[count - 1] * b[count - 1];
    double odd = 0;
    for (int j = 1; j < count; j += 2) {
      even += a[j - 1] * b[j - 1];
      odd += a[j] * b[j];
    }
    return even + odd;
  }

  /** The vector over its length. */
  public static double[] unit(double[] vector) {
    double length = Math.sqrt(dot(vector, vector));
    return Arrays.stream(vector).map(value -> value / length).toArray();
  }
}
