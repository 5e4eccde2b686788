package org.heschl.signal.strf;

/** A window of a receptive field's lag bins: {@code from} up to, and without, {@code to}. */
public record Lags(int from, int to) {
  static final int BINS_PER_S = 250;
  static final double BIN_MS = 4;

  /** 0 to 500 ms. */
  public static final Lags ALL = new Lags(0, 125);

  /** Where the M50 is sought: 28 to 80 ms. */
  public static final Lags M50 = new Lags(7, 20);

  /** Where the M100 is sought: 76 to 140 ms. */
  public static final Lags M100 = new Lags(19, 35);

  /** What the Gaussian is fitted to. */
  static final Lags FIT = new Lags(17, 37);

  /** Long after the response: 348 to 500 ms. */
  static final Lags BASELINE = new Lags(87, 125);

  /** The lag at a bin's centre. */
  public static double centreMs(int bin) {
    return BIN_MS * (bin + 0.5);
  }

  public int count() {
    return to - from;
  }
}
