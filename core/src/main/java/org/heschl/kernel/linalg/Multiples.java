package org.heschl.kernel.linalg;

/**
 * Adds a multiple of one array to another. The compiler vectorises these loops by itself, and
 * shared, they are compiled once.
 */
public final class Multiples {
  private Multiples() {}

  /** Adds {@code factor from[i]} to every {@code to[i]}. */
  public static void add(double factor, double[] from, double[] to) {
    add(factor, from, to, to.length);
  }

  /** The same for the first {@code count} values. */
  public static void add(double factor, double[] from, double[] to, int count) {
    for (int i = 0; i < count; i++) {
      to[i] += factor * from[i];
    }
  }

  /** Adds {@code factor from[i]} to every {@code to[i]}. */
  public static void add(float factor, float[] from, float[] to) {
    for (int i = 0; i < to.length; i++) {
      to[i] += factor * from[i];
    }
  }
}
