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

  /** How many bins a Gaussian is fitted to. */
  static final int FITTED_BINS = 20;

  /** Long after the response: 348 to 500 ms. */
  static final Lags BASELINE = new Lags(87, 125);

  /**
   * The bins whose centres lie from one lag to another.
   *
   * @throws IllegalArgumentException if there is none, or one lies in the baseline
   */
  public static Lags between(double fromMs, double toMs) {
    Lags bins =
        new Lags((int) Math.ceil(fromMs / BIN_MS - 0.5), (int) Math.floor(toMs / BIN_MS + 0.5));
    if (!(fromMs >= 0 && bins.count() > 0 && toMs <= BASELINE.fromMs())) {
      throw new IllegalArgumentException(
          "it must rise by 4 ms or more, and end by 348 ms, where the baseline starts");
    }
    return bins;
  }

  /** What the Gaussian is fitted to, for a peak that was sought in this window. */
  Lags fitted(int peakBin) {
    int first = equals(M100) ? from - 2 : Math.max(0, peakBin - FITTED_BINS / 2);
    return new Lags(first, first + FITTED_BINS);
  }

  /** Where its first bin starts. */
  public double fromMs() {
    return BIN_MS * from;
  }

  /** Where its last bin ends. */
  public double toMs() {
    return BIN_MS * to;
  }

  /** The lag at a bin's centre. */
  public static double centreMs(int bin) {
    return BIN_MS * (bin + 0.5);
  }

  public int count() {
    return to - from;
  }
}
