package org.heschl.stats.test;

/** The Rayleigh test of N phases whose mean unit phasor has length r, by Zar's approximation. */
public final class Rayleigh {
  private Rayleigh() {}

  /** {@code exp(sqrt((1 + 2N)² - 4 N² r²) - (1 + 2N))}. */
  public static double p(double r, double n) {
    return Math.exp(Math.sqrt(Math.pow(1 + 2 * n, 2) - Math.pow(2 * n * r, 2)) - (1 + 2 * n));
  }

  /** The r that has this p; above 1 if so few phases cannot reach it. */
  public static double coherenceAt(double p, double n) {
    double root = Math.max(0, 1 + 2 * n + Math.log(p));
    return Math.sqrt(Math.pow(1 + 2 * n, 2) - root * root) / (2 * n);
  }
}
