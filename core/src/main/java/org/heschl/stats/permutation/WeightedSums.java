package org.heschl.stats.permutation;

import java.util.Arrays;
import org.heschl.kernel.linalg.MatrixProduct;
import org.heschl.stats.SplitMix;

/**
 * Sums of a matrix's rows under weights that are drawn, a batch of draws by one matrix product. A
 * draw depends on the seed and its number alone. One instance serves one thread.
 */
final class WeightedSums {
  static final int BATCH = 96;

  /** Draws stop once so many have reached the observed value: p is then known to a seventh. */
  static final int ENOUGH = 50;

  /** Sums in single precision that differ by less than this share are tied. */
  private static final double TIE = 1e-5;

  /** Draws a weight for each row. */
  interface Weights {
    /** Fills {@code rows} zeros from {@code at} on, with at most as many random numbers. */
    void draw(SplitMix random, float[] into, int at, int rows);
  }

  /** Makes a statistic of one draw's sums, which start at {@code at}. */
  interface Statistic {
    double of(float[] sums, int at);
  }

  private final int rows;
  private final int stride;
  private final float[] matrix;
  private final float[] weights;
  private final float[] sums;
  private final Weights drawer;
  private final long seed;

  /** Takes a matrix shaped [row][column]. */
  WeightedSums(float[][] values, Weights drawer, long seed) {
    this.rows = values.length;
    this.stride = (values[0].length + 31) / 32 * 32;
    this.matrix = new float[rows * stride];
    this.weights = new float[BATCH * rows];
    this.sums = new float[BATCH * stride];
    this.drawer = drawer;
    this.seed = seed;
    for (int row = 0; row < rows; row++) {
      System.arraycopy(values[row], 0, matrix, row * stride, values[row].length);
    }
  }

  /** Where the sums of one of a batch's draws start. */
  int at(int draw) {
    return draw * stride;
  }

  /** The sums of the batch that starts with a draw; the next call overwrites them. */
  float[] batch(int first) {
    Arrays.fill(weights, 0);
    Arrays.fill(sums, 0);
    for (int draw = 0; draw < BATCH; draw++) {
      drawer.draw(new SplitMix(seed, (long) (first + draw) * rows), weights, draw * rows, rows);
    }
    MatrixProduct.add(BATCH, stride, rows, weights, matrix, sums);
    return sums;
  }

  /** The p value from about {@code most} draws, or from enough (Besag and Clifford 1991). */
  double p(double observed, Statistic statistic, int most) {
    int reached = 0;
    int draws = 0;
    for (; draws < most && reached < ENOUGH; draws += BATCH) {
      batch(draws);
      for (int draw = 0; draw < BATCH; draw++) {
        reached += statistic.of(sums, at(draw)) >= observed * (1 - TIE) ? 1 : 0;
      }
    }
    return PValues.share(observed, reached, draws);
  }
}
