package org.heschl.signal.strf;

import java.util.Optional;

/**
 * One site's smoothed spectrotemporal receptive field.
 *
 * @param cells holds it from {@code start} on, shaped [frequency][lag bin]
 */
public record ReceptiveField(float[] cells, int start, int rowCount) {
  /** The highest cell of a window; z is against the baseline. */
  public record Peak(int row, int bin, double height, double z) {
    public double latencyMs() {
      return Lags.centreMs(bin);
    }
  }

  double at(int row, int bin) {
    return cells[start + row * Lags.ALL.count() + bin];
  }

  /** The highest cell in a window, the first of equals; empty unless it is positive. */
  public Optional<Peak> peak(Lags window) {
    int bestRow = 0;
    int bestBin = window.from();
    for (int row = 0; row < rowCount; row++) {
      for (int bin = window.from(); bin < window.to(); bin++) {
        if (at(row, bin) > at(bestRow, bestBin)) {
          bestRow = row;
          bestBin = bin;
        }
      }
    }
    double height = at(bestRow, bestBin);
    double z = score(height);
    return height > 0 && Double.isFinite(z)
        ? Optional.of(new Peak(bestRow, bestBin, height, z))
        : Optional.empty();
  }

  /**
   * The next highest summit of the tuning curve, which is each frequency's highest cell in a
   * window. Between it and the peak, the curve falls to under half its height.
   */
  public Optional<Peak> secondPeak(Peak first, Lags window) {
    Optional<Peak> best = Optional.empty();
    for (int direction : new int[] {-1, 1}) {
      double lowest = first.height;
      for (int row = first.row + direction; row >= 0 && row < rowCount; row += direction) {
        int bin = window.from();
        for (int other = bin + 1; other < window.to(); other++) {
          bin = at(row, other) > at(row, bin) ? other : bin;
        }
        double height = at(row, bin);
        lowest = Math.min(lowest, height);
        if (lowest < height / 2 && height > best.map(Peak::height).orElse(0.0)) {
          best = Optional.of(new Peak(row, bin, height, score(height)));
        }
      }
    }
    return best;
  }

  private double score(double height) {
    double sum = 0;
    double sumOfSquares = 0;
    for (int row = 0; row < rowCount; row++) {
      for (int bin = Lags.BASELINE.from(); bin < Lags.BASELINE.to(); bin++) {
        double cell = at(row, bin);
        sum += cell;
        sumOfSquares += cell * cell;
      }
    }
    int count = rowCount * Lags.BASELINE.count();
    double mean = sum / count;
    return (height - mean) / Math.sqrt(sumOfSquares / count - mean * mean);
  }
}
