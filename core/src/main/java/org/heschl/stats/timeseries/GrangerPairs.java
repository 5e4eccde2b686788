package org.heschl.stats.timeseries;

import static org.heschl.kernel.linalg.LaneAlgebra.WIDTH;
import static org.heschl.kernel.linalg.LaneAlgebra.packed;

import java.util.Arrays;
import org.heschl.kernel.linalg.LaneAlgebra;
import org.heschl.stats.timeseries.Missing.Runs;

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
 * needs 2p + 1 sums over the samples in place of (p + 1)^2.
 */
final class GrangerPairs {
  /** By lane, g = ln(RSS0 / RSS1) from x to y; NaN if the model cannot be fitted. */
  final double[] forward = new double[WIDTH];

  /** The same from y to x. */
  final double[] backward = new double[WIDTH];

  private final int order;
  private final double[] joint;

  /** The sums of x(t - i) y(t) from cell 0, and of x(t) y(t - j) from cell {@link #secondHalf}. */
  private final double[] products;

  private final int secondHalf;

  /** By lag of x and lag of y, 0 for the present: the cell of their product in the Gram matrix. */
  private final int[][] crossCells;

  GrangerPairs(int order) {
    this.order = order;
    this.joint = new double[packed(2 * order + 3, 0) * WIDTH];
    this.secondHalf = LagBlock.lagCells(order);
    this.products = new double[2 * secondHalf * WIDTH];
    this.crossCells = new int[order + 1][order + 1];
    for (int i = 0; i <= order; i++) {
      for (int j = 0; j <= order; j++) {
        crossCells[i][j] = packed(i == 0 ? 2 * order + 1 : order + i, j == 0 ? 2 * order + 2 : j);
      }
    }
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
   * @param sums have met y, and hold this series as that source
   * @param series as they took it
   * @param x has it {@linkplain LagBlock#repeat in every lane}
   */
  void testAgainstLanes(
      LaggedSums.Sources sums, int source, double[] series, LagBlock x, LagBlock y) {
    for (int lag = 0; lag <= order; lag++) {
      sums.get(source, lag, products, lag);
      sums.get(source, -lag, products, secondHalf + lag);
      moveRowsBack(series, y, lag);
    }
    solve(x, y);
  }

  /**
   * From the sum of x(t + lag) y(t) to that of x(t) y(t - lag): each run gains and loses at its
   * ends.
   */
  private void moveRowsBack(double[] x, LagBlock y, int lag) {
    Runs rows = y.rows;
    for (int step = 0, edge = 0; step < lag; step++) {
      for (int r = 0; r < rows.count(); r++) {
        addEdge(x, rows.from()[r] - 1 - step + lag, y, edge++, secondHalf + lag);
        addEdge(x, rows.to()[r] - 1 - step + lag, y, edge++, secondHalf + lag);
      }
    }
  }

  private void addEdge(double[] x, int sample, LagBlock y, int edge, int cell) {
    double weight = sample < x.length ? x[sample] : 0;
    for (int lane = 0; lane < WIDTH; lane++) {
      products[cell * WIDTH + lane] += weight * y.signedEdges[edge * WIDTH + lane];
    }
  }

  private void solve(LagBlock x, LagBlock y) {
    placeCrossProducts(x, y);
    placeOwnProducts(x, y);
    int xNow = 2 * order + 1;
    int yNow = xNow + 1;
    LaneAlgebra.INSTANCE.leaveResiduals(joint, order, y.tiny);
    int own = packed(order + 1, order + 1);
    LaneAlgebra.INSTANCE.logRatio(y.factor, own, joint, packed(yNow, yNow), y.tiny, forward);
    LaneAlgebra.INSTANCE.logRatio(x.factor, own, joint, packed(xNow, xNow), y.tiny, backward);
  }

  private void placeCrossProducts(LagBlock x, LagBlock y) {
    for (int lag = 0; lag <= order; lag++) {
      copy(products, lag, crossCells[lag][0], 1);
      copy(products, secondHalf + lag, crossCells[0][lag], 1);
    }
    for (int i = 0; i < order; i++) {
      for (int j = 0; j < order; j++) {
        x.stepLags(i, y, j, joint, crossCells[i][j], crossCells[i + 1][j + 1]);
      }
    }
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
