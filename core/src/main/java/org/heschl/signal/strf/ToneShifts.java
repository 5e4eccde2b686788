package org.heschl.signal.strf;

import static org.heschl.signal.strf.Activations.BATCH;

import java.util.Arrays;

/**
 * A peak's z-score under the null hypothesis: with the tones moved round a circle, so that they
 * keep their rhythm and lose their tie to the activations. One thread reuses it.
 *
 * <p>A z-score depends only on the peak's window and the baseline, and not on the field's scale or
 * offset, so nothing else is computed.
 */
final class ToneShifts {
  private final Lags window;
  private final LagSums sums;
  private final SmoothedRow smoothed;

  /** For each lag and site, over the frequencies: the largest cell, the sum, the sum of squares. */
  private final float[] largest = new float[LagSums.CELLS];

  private final float[] total = new float[LagSums.CELLS];
  private final float[] squares = new float[LagSums.CELLS];

  ToneShifts(LagSums sums, SmoothedRow smoothed, Lags window) {
    this.window = window;
    this.sums = sums;
    this.smoothed = smoothed;
  }

  /** The z of each site of the loaded batch, for the usable tones at these onsets. */
  double[] scores(double[] onsetsS) {
    Lags early = SmoothedRow.reach(window);
    Lags late = SmoothedRow.reach(Lags.BASELINE);
    if (early.to() < late.from()) {
      sums.sum(onsetsS, early);
      sums.sum(onsetsS, late);
    } else {
      sums.sum(onsetsS, Lags.ALL);
    }
    Arrays.fill(largest, Float.NEGATIVE_INFINITY);
    Arrays.fill(total, 0);
    Arrays.fill(squares, 0);
    for (int row = 0; row < sums.rowCount(); row++) {
      keepLargest(smoothed.of(row, window), largest);
      addMoments(smoothed.of(row, Lags.BASELINE), total, squares);
    }
    double[] scores = new double[BATCH];
    Arrays.setAll(scores, this::score);
    return scores;
  }

  private void keepLargest(float[] cells, float[] largest) {
    int end = LagSums.offset(window.to());
    for (int i = LagSums.offset(window.from()); i < end; i++) {
      largest[i] = Math.max(largest[i], cells[i]);
    }
  }

  private static void addMoments(float[] cells, float[] total, float[] squares) {
    int end = LagSums.offset(Lags.BASELINE.to());
    for (int i = LagSums.offset(Lags.BASELINE.from()); i < end; i++) {
      total[i] += cells[i];
      squares[i] += cells[i] * cells[i];
    }
  }

  private double score(int site) {
    float top = Float.NEGATIVE_INFINITY;
    for (int bin = window.from(); bin < window.to(); bin++) {
      top = Math.max(top, largest[LagSums.offset(bin) + site]);
    }
    double sum = 0;
    double sumOfSquares = 0;
    for (int bin = Lags.BASELINE.from(); bin < Lags.BASELINE.to(); bin++) {
      sum += total[LagSums.offset(bin) + site];
      sumOfSquares += squares[LagSums.offset(bin) + site];
    }
    int cellCount = sums.rowCount() * Lags.BASELINE.count();
    double mean = sum / cellCount;
    return (top - mean) / Math.sqrt(sumOfSquares / cellCount - mean * mean);
  }
}
