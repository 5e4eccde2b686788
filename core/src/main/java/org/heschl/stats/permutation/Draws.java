package org.heschl.stats.permutation;

import java.util.HashMap;
import java.util.Map;
import java.util.function.LongConsumer;
import java.util.function.Supplier;
import org.heschl.kernel.linalg.Multiples;
import org.heschl.parallel.Workers;

/**
 * Shares numbered draws among threads.
 *
 * @param batch the most draws that are made at once
 * @param progress hears of further draws done, from any thread
 */
public record Draws(int count, int batch, Workers workers, LongConsumer progress) {
  private static final int BLOCK = 256;

  /** The work space of one thread. */
  public interface Summer {
    /** Makes draws {@code first} to {@code first + count - 1}, and adds their yield to sums. */
    void draw(int first, int count, double[] sums);
  }

  /**
   * Makes all draws and returns {@code length} sums. The draws are cut into the same blocks for any
   * number of threads and the blocks are added in order, so even the rounding is the same. Draws
   * that only feed a {@link Tally} or {@link Maxima} need no sums.
   */
  public double[] sum(int length, Supplier<Summer> summers) {
    OrderedSum total = new OrderedSum(length);
    workers.forEachPart(
        count,
        BLOCK,
        summers,
        (summer, from, to) -> {
          double[] part = new double[length];
          for (int first = from; first < to; first += batch) {
            summer.draw(first, Math.min(batch, to - first), part);
          }
          total.add(from / BLOCK, part);
          progress.accept(to - from);
        });
    return total.sums;
  }

  private static final class OrderedSum {
    private final double[] sums;
    private final Map<Integer, double[]> waiting = new HashMap<>();
    private int added;

    OrderedSum(int length) {
      sums = new double[length];
    }

    synchronized void add(int block, double[] part) {
      waiting.put(block, part);
      for (double[] next = waiting.remove(added); next != null; next = waiting.remove(++added)) {
        Multiples.add(1, next, sums);
      }
    }
  }
}
