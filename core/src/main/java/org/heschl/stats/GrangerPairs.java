package org.heschl.stats;

import static org.heschl.kernel.LaneAlgebra.SHIFTS;
import static org.heschl.kernel.LaneAlgebra.WIDTH;
import static org.heschl.kernel.LaneAlgebra.packed;
import static org.heschl.stats.LagBlock.MARGIN;

import java.util.Arrays;
import org.heschl.kernel.LaneAlgebra;
import org.heschl.stats.Missing.Runs;

/**
 * One thread's work space for Granger tests between x and y, both ways and in every lane at once.
 *
 * <p>No regression is fitted. Both full models have the same regressors, so both residual sums are
 * Schur complements of one Gram matrix, of the variables
 *
 * <pre>constant | lags of y | lags of x | x now | y now</pre>
 *
 * Its blocks for x alone and y alone are ready in their {@link LagBlock}s, and the lags of y are
 * orthonormal already. The block between them follows from its first row and column, so a pair
 * costs 2p + 2 passes over the samples in place of (p + 1)^2.
 */
final class GrangerPairs {
  /** Samples weighed for all lags before the next are fetched: 24 KiB, for the L1 cache. */
  private static final int CHUNK = 96;

  /** By lane, g = ln(RSS0 / RSS1) from x to y; NaN if the model cannot be fitted. */
  final double[] forward = new double[WIDTH];

  /** The same from y to x. */
  final double[] backward = new double[WIDTH];

  private final int order;
  private final double[] joint;

  /** The sums of x(t - i) y(t) from cell 0, and of x(t) y(t - j) from cell {@link #secondHalf}. */
  private final double[] products;

  private final int secondHalf;

  GrangerPairs(int order) {
    this.order = order;
    this.joint = new double[packed(2 * order + 3, 0) * WIDTH];
    this.secondHalf = LagBlock.lagCells(order);
    this.products = new double[2 * secondHalf * WIDTH];
  }

  /** Tests each lane of x against the same lane of y. */
  void testLanes(LagBlock x, LagBlock y) {
    Arrays.fill(products, 0);
    x.addLaggedProducts(y, products, 0);
    y.addLaggedProducts(x, products, secondHalf);
    solve(x, y);
  }

  /**
   * Tests one series against every lane of y.
   *
   * @param series its standardised samples, between margins as in a block
   * @param onRows the same, with 0 wherever the regression predicts nothing
   * @param x has that series {@linkplain LagBlock#repeat in every lane}
   */
  void testAgainstLanes(double[] series, double[] onRows, LagBlock x, LagBlock y) {
    Arrays.fill(products, 0);
    Runs rows = y.rows;
    for (int r = 0; r < rows.count(); r++) {
      int end = MARGIN + rows.to()[r];
      for (int t = MARGIN + rows.from()[r]; t < end; t += CHUNK) {
        weigh(series, -1, y, t, Math.min(CHUNK, end - t), 0);
      }
    }
    // The sum over the rows of x(t) y(t - j) is that over all s of y(s) x(s + j), with x zeroed
    // outside the rows.
    int end = MARGIN + rows.to()[rows.count() - 1];
    for (int s = MARGIN + rows.from()[0] - order; s < end; s += CHUNK) {
      weigh(onRows, 1, y, s, Math.min(CHUNK, end - s), secondHalf);
    }
    solve(x, y);
  }

  private void weigh(double[] weights, int step, LagBlock y, int first, int count, int at) {
    for (int lag = 0; lag <= order; lag += SHIFTS) {
      LaneAlgebra.INSTANCE.addWeightedSums(
          weights, first + step * lag, step, y.samples, first, count, products, at + lag);
    }
  }

  private void solve(LagBlock x, LagBlock y) {
    placeCrossProducts(x, y);
    placeOwnProducts(x, y);
    int xNow = 2 * order + 1;
    int yNow = xNow + 1;
    y.factorise(joint, order + 1, xNow, yNow + 1);
    int own = packed(order + 1, order + 1);
    LaneAlgebra.INSTANCE.logRatio(y.factor, own, joint, packed(yNow, yNow), y.tiny, forward);
    LaneAlgebra.INSTANCE.logRatio(x.factor, own, joint, packed(xNow, xNow), y.tiny, backward);
  }

  private void placeCrossProducts(LagBlock x, LagBlock y) {
    for (int lag = 0; lag <= order; lag++) {
      copy(products, lag, crossCell(lag, 0), 1);
      copy(products, secondHalf + lag, crossCell(0, lag), 1);
    }
    for (int i = 0; i < order; i++) {
      for (int j = 0; j < order; j++) {
        x.stepLags(i, y, j, joint, crossCell(i, j), crossCell(i + 1, j + 1));
      }
    }
  }

  private int crossCell(int xLag, int yLag) {
    return packed(xLag == 0 ? 2 * order + 1 : order + xLag, yLag == 0 ? 2 * order + 2 : yLag);
  }

  private void placeOwnProducts(LagBlock x, LagBlock y) {
    int now = order + 1;
    copy(y.factor, 0, 0, packed(now, 0));
    for (int v = 1; v <= now; v++) {
      copy(x.gram, packed(v, 0), packed(order + v, 0), 1);
      copy(x.gram, packed(v, 1), packed(order + v, order + 1), v);
    }
    copy(y.gram, packed(now, 0), packed(2 * now, 0), now);
    copy(y.gram, packed(now, now), packed(2 * now, 2 * now), 1);
  }

  private void copy(double[] cells, int from, int to, int count) {
    System.arraycopy(cells, from * WIDTH, joint, to * WIDTH, count * WIDTH);
  }
}
