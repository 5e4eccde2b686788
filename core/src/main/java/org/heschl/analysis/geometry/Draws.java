package org.heschl.analysis.geometry;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.heschl.analysis.Context;
import org.heschl.analysis.Progress;
import org.heschl.kernel.linalg.PaddedRows;

/**
 * Sums what resampling draws yield. The draws are cut into the same blocks for any number of
 * threads and the blocks are added in order, so the sums do not depend on the threads.
 */
final class Draws {
  /** The work space of one thread. */
  interface Drawer {
    /** Makes draws {@code first} to {@code first + count - 1}, and adds their yield to sums. */
    void draw(int first, int count, double[] sums);
  }

  /** Keeps a statistic that equals the observed one from losing by rounding. */
  private static final double TIE = 1e-12;

  private static final int BLOCK = 256;

  private final double[] total;
  private final Map<Integer, double[]> waiting = new HashMap<>();
  private int added;

  private Draws(int length) {
    total = new double[length];
  }

  /** The kernel for so many draws on a matrix of so many nodes. */
  static PaddedRows kernel(int draws, int nodes) {
    return PaddedRows.suiting(3 * Math.pow(nodes, 3) * draws);
  }

  /**
   * Makes all draws, with a progress bar.
   *
   * @param batch the most draws that a drawer is given at once
   * @param length of the sums
   */
  static double[] sum(
      String name, int draws, int batch, int length, Supplier<Drawer> drawers, Context context) {
    Draws sums = new Draws(length);
    try (Progress.Stage stage = context.stage(name, draws)) {
      context
          .workers()
          .forEach(
              (draws + BLOCK - 1) / BLOCK,
              drawers,
              (drawer, block) -> {
                double[] part = new double[length];
                int end = Math.min(draws, (block + 1) * BLOCK);
                for (int first = block * BLOCK; first < end; first += batch) {
                  drawer.draw(first, Math.min(batch, end - first), part);
                }
                sums.add(block, part);
                stage.advance(end - block * BLOCK);
              });
    }
    return sums.total;
  }

  private synchronized void add(int block, double[] part) {
    waiting.put(block, part);
    for (double[] next = waiting.remove(added); next != null; next = waiting.remove(++added)) {
      for (int i = 0; i < total.length; i++) {
        total[i] += next[i];
      }
    }
  }

  /** 1 if a drawn statistic is as far from 0 as the observed one, else 0. */
  static int reaches(double drawn, double observed) {
    return Math.abs(drawn) >= Math.abs(observed) - TIE ? 1 : 0;
  }

  /** The p-value of a statistic that so many draws reached; NaN without draws or statistic. */
  static double pValue(double observed, double reached, int draws) {
    return draws == 0 || Double.isNaN(observed) ? Double.NaN : (1 + reached) / (1 + draws);
  }
}
