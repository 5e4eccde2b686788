package org.heschl.stats.permutation;

import java.util.HashMap;
import java.util.Map;
import java.util.function.LongConsumer;
import java.util.function.Supplier;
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
  public interface Drawer {
    /** Makes draws {@code first} to {@code first + count - 1}. */
    void draw(int first, int count);
  }

  /** The work space of one thread, for draws that yield numbers to be summed. */
  public interface Summer {
    /** Makes draws {@code first} to {@code first + count - 1}, and adds their yield to sums. */
    void draw(int first, int count, double[] sums);
  }

  /** Makes all draws, in any order, as suits a {@link Tally} or {@link Maxima}. */
  public void make(Supplier<Drawer> drawers) {
    sum(
        0,
        () -> {
          Drawer drawer = drawers.get();
          return (first, some, sums) -> drawer.draw(first, some);
        });
  }

  /**
   * Makes all draws and returns {@code length} sums. The draws are cut into the same blocks for any
   * number of threads and the blocks are added in order, so even the rounding is the same.
   */
  public double[] sum(int length, Supplier<Summer> summers) {
    OrderedSum total = new OrderedSum(length);
    workers.forEach(
        (count + BLOCK - 1) / BLOCK,
        summers,
        (summer, block) -> {
          double[] part = new double[length];
          int end = Math.min(count, (block + 1) * BLOCK);
          for (int first = block * BLOCK; first < end; first += batch) {
            summer.draw(first, Math.min(batch, end - first), part);
          }
          total.add(block, part);
          progress.accept(end - block * BLOCK);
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
        for (int i = 0; i < sums.length; i++) {
          sums[i] += next[i];
        }
      }
    }
  }
}
