package org.heschl.signal.strf;

import static org.heschl.signal.strf.Activations.BATCH;

/**
 * Smooths the sums of a batch of sites, a frequency at a time and all sites at once. The loops are
 * kept so plain that the JIT turns them into vector code. One thread reuses it.
 */
final class SmoothedRow {
  /** A bin whose window lies wholly inside the field. */
  private static final int INNER_BIN = 1;

  private static final float W0 = (float) Smoother.OVER_LAGS.weight(INNER_BIN, 0);
  private static final float W1 = (float) Smoother.OVER_LAGS.weight(INNER_BIN, 1);
  private static final float W2 = (float) Smoother.OVER_LAGS.weight(INNER_BIN, 2);
  private static final float W3 = (float) Smoother.OVER_LAGS.weight(INNER_BIN, 3);
  private static final int[] EDGE_BINS = {0, Lags.ALL.to() - 2, Lags.ALL.to() - 1};

  private final LagSums sums;
  private final Smoother overRows;
  private final float[] blended = new float[LagSums.CELLS];
  private final float[] cells = new float[LagSums.CELLS];

  SmoothedRow(LagSums sums) {
    this.sums = sums;
    this.overRows = Smoother.overRows(sums.rowCount());
  }

  /** The bins whose sums the smoothing of a window reads. */
  static Lags reach(Lags window) {
    return new Lags(Math.max(0, window.from() - 1), Math.min(Lags.ALL.to(), window.to() + 2));
  }

  /**
   * Weights and smooths one frequency within a window.
   *
   * @return cells laid out like a row of the sums, good until the next call
   */
  float[] of(int row, Lags window) {
    blendRows(row, LagSums.offset(window.from() - 1), LagSums.offset(window.to() + 2));
    blendLags(blended, cells, LagSums.offset(window.from()), LagSums.offset(window.to()));
    for (int bin : EDGE_BINS) {
      if (bin >= window.from() && bin < window.to()) {
        // The sums are 0 outside the field, so only the divisor differs at its edges.
        float gain = (float) Smoother.OVER_LAGS.weight(bin, 1) / W1;
        for (int i = LagSums.offset(bin); i < LagSums.offset(bin + 1); i++) {
          cells[i] *= gain;
        }
      }
    }
    return cells;
  }

  private void blendRows(int row, int from, int to) {
    float[] a = sums.row(overRows.source(row, 0));
    float[] b = sums.row(overRows.source(row, 1));
    float[] c = sums.row(overRows.source(row, 2));
    float[] d = sums.row(overRows.source(row, 3));
    float wa = weight(row, 0);
    float wb = weight(row, 1);
    float wc = weight(row, 2);
    float wd = weight(row, 3);
    float[] out = blended;
    for (int i = from; i < to; i++) {
      out[i] = wa * a[i] + wb * b[i] + wc * c[i] + wd * d[i];
    }
  }

  private float weight(int row, int tap) {
    return (float) (overRows.weight(row, tap) * sums.rowWeight(overRows.source(row, tap)));
  }

  private static void blendLags(float[] in, float[] out, int from, int to) {
    for (int i = from; i < to; i++) {
      out[i] = W0 * in[i - BATCH] + W1 * in[i] + W2 * in[i + BATCH] + W3 * in[i + 2 * BATCH];
    }
  }
}
