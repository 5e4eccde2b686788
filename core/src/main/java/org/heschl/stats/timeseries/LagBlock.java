package org.heschl.stats.timeseries;

import static org.heschl.kernel.linalg.LaneAlgebra.LAGS;
import static org.heschl.kernel.linalg.LaneAlgebra.WIDTH;
import static org.heschl.kernel.linalg.LaneAlgebra.packed;

import java.util.Arrays;
import org.heschl.kernel.linalg.LaneAlgebra;
import org.heschl.stats.timeseries.Missing.Runs;

/**
 * Up to {@link LaneAlgebra#WIDTH} series across the lanes, with all that a Granger test needs of
 * each one alone. It is computed once, however many partners a series has.
 *
 * <p>The variables of a series are, in this order: a constant, lags 1 to p, and the present value.
 */
final class LagBlock {
  /** Zeros before the first sample, for kernels that run past the last lag. */
  static final int MARGIN = LAGS - 1;

  /** A variable of which the others leave less than this share adds nothing but rounding error. */
  private static final double SINGULAR = 1e-11;

  final int order;
  final Runs rows;

  /** The least residual sum of squares that a fit can rest on. */
  final double tiny;

  /** Sample t in cell {@code MARGIN + t}. */
  final double[] samples;

  /** The packed Gram matrix of the variables. */
  final double[] gram;

  /** Its Cholesky factor, which makes the lags orthonormal; the last cell is RSS0. */
  final double[] factor;

  /**
   * For each lag i, and within it each run: the sample that lag i + 1 gains, and the one it loses.
   */
  final double[] edges;

  /** The same, with a minus on the lost samples. */
  final double[] signedEdges;

  private LagBlock(int order, Runs rows, int length) {
    this.order = order;
    this.rows = rows;
    this.tiny = SINGULAR * rows.samples();
    this.samples = new double[(MARGIN + length) * WIDTH];
    this.gram = new double[packed(order + 2, 0) * WIDTH];
    this.factor = new double[gram.length];
    this.edges = new double[order * 2 * rows.count() * WIDTH];
    this.signedEdges = new double[edges.length];
  }

  /** Takes standardised series of one length. One that holds NaN gives NaN in its lane alone. */
  static LagBlock of(double[][] series, int order, Runs rows) {
    LagBlock block = new LagBlock(order, rows, series[0].length);
    for (int lane = 0; lane < series.length; lane++) {
      block.fillLane(series[lane], lane);
      block.sumLags(series[lane], lane);
    }
    block.collectEdges();
    block.fillGram();
    System.arraycopy(block.gram, 0, block.factor, 0, block.gram.length);
    LaneAlgebra.INSTANCE.factorise(block.factor, 0, order + 1, order + 2, block.tiny);
    return block;
  }

  /** A block without samples, to be {@linkplain #repeat filled} from one like this. */
  LagBlock blank() {
    return new LagBlock(order, rows, 0);
  }

  /** Puts what a source needs of one lane of another block into every lane of this one. */
  void repeat(LagBlock other, int lane) {
    repeat(other.gram, lane, gram);
    repeat(other.edges, lane, edges);
    Arrays.fill(
        factor, factor.length - WIDTH, factor.length, other.factor[factor.length - WIDTH + lane]);
  }

  private static void repeat(double[] cells, int lane, double[] into) {
    for (int at = 0; at < cells.length; at += WIDTH) {
      Arrays.fill(into, at, at + WIDTH, cells[at + lane]);
    }
  }

  /** Where a lag, 0 for the present, stands among the variables. */
  private int variable(int lag) {
    return lag == 0 ? order + 1 : lag;
  }

  /** Cells that hold a sum for each of the lags 0 to p, rounded up to what the kernels write. */
  static int lagCells(int order) {
    return (order / LAGS + 1) * LAGS;
  }

  /** Adds to cell {@code at + i} the sum over the rows of this(t - i) other(t), for i = 0 to p. */
  void addLaggedProducts(LagBlock other, double[] into, int at) {
    for (int r = 0; r < rows.count(); r++) {
      int first = MARGIN + rows.from()[r];
      for (int lag = 0; lag <= order; lag += LAGS) {
        LaneAlgebra.INSTANCE.addLaggedProducts(
            samples,
            first - lag,
            other.samples,
            first,
            rows.to()[r] - rows.from()[r],
            into,
            at + lag);
      }
    }
  }

  /**
   * Steps from the sum of this(t - i) other(t - j) to that of the next lag of both. The two sums
   * share all their terms but those at the ends of the runs.
   */
  void stepLags(int i, LagBlock other, int j, double[] cells, int from, int to) {
    int terms = 2 * rows.count();
    LaneAlgebra.INSTANCE.addProducts(
        cells, from, to, edges, i * terms, other.signedEdges, j * terms, terms);
  }

  private void fillLane(double[] series, int lane) {
    for (int t = 0; t < series.length; t++) {
      samples[(MARGIN + t) * WIDTH + lane] = series[t];
    }
  }

  /** The products of each lag with the constant. */
  private void sumLags(double[] series, int lane) {
    double sum = rows.sum(series);
    for (int lag = 0; lag <= order; lag++) {
      gram[packed(variable(lag), 0) * WIDTH + lane] = sum;
      for (int r = 0; r < rows.count() && lag < order; r++) {
        sum += series[rows.from()[r] - 1 - lag] - series[rows.to()[r] - 1 - lag];
      }
    }
  }

  private void collectEdges() {
    int at = 0;
    for (int lag = 0; lag < order; lag++) {
      for (int r = 0; r < rows.count(); r++) {
        addEdge(rows.from()[r] - 1 - lag, 1, at++);
        addEdge(rows.to()[r] - 1 - lag, -1, at++);
      }
    }
  }

  private void addEdge(int sample, int sign, int cell) {
    System.arraycopy(samples, (MARGIN + sample) * WIDTH, edges, cell * WIDTH, WIDTH);
    for (int i = cell * WIDTH; i < (cell + 1) * WIDTH; i++) {
      signedEdges[i] = sign * edges[i];
    }
  }

  private void fillGram() {
    Arrays.fill(gram, 0, WIDTH, rows.samples());
    double[] products = new double[lagCells(order) * WIDTH];
    addLaggedProducts(this, products, 0);
    for (int apart = 0; apart <= order; apart++) {
      int cell = packed(variable(apart), variable(0));
      System.arraycopy(products, apart * WIDTH, gram, cell * WIDTH, WIDTH);
      for (int j = 0; j + apart < order; j++) {
        int next = packed(j + apart + 1, j + 1);
        stepLags(j + apart, this, j, gram, cell, next);
        cell = next;
      }
    }
  }
}
