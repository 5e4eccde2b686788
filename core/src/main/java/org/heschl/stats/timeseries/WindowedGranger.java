package org.heschl.stats.timeseries;

import static org.heschl.kernel.linalg.LaneAlgebra.WIDTH;

import java.util.Arrays;
import java.util.List;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;
import org.heschl.parallel.Workers;
import org.heschl.stats.timeseries.Missing.Runs;

/**
 * {@linkplain Granger Granger's g} in each of W short windows, and again with the source taken from
 * window (w + W / 2) mod W, where it cannot cause anything. The windows lie across the lanes.
 */
public final class WindowedGranger {
  private final int order;
  private final int windowCount;

  /** The first window of each block, and then the number of windows. */
  private final int[] firsts;

  private final List<LagBlock[]> inPlace;
  private final List<LagBlock[]> displaced;

  /**
   * Prepares each series.
   *
   * @param series NaN where a sample is missing; not modified
   * @param starts the first sample of each window
   * @param size samples in a window; above 3 order + 1
   */
  public WindowedGranger(double[][] series, int[] starts, int size, int order, Workers workers) {
    this.order = order;
    this.windowCount = starts.length;
    int half = windowCount / 2;
    // If each half can have blocks of its own at no cost, the displaced blocks are the other
    // half's.
    boolean byHalves =
        windowCount % 2 == 0 && 2 * firsts(0, half).count() == firsts(0, windowCount).count();
    int split = byHalves ? half : 0;
    this.firsts =
        IntStream.concat(
                IntStream.concat(firsts(0, split), firsts(split, windowCount)),
                IntStream.of(windowCount))
            .toArray();
    this.inPlace = workers.map(series.length, s -> blocks(series[s], starts, size, 0));
    this.displaced =
        byHalves
            ? inPlace.stream().map(WindowedGranger::halvesExchanged).toList()
            : workers.map(series.length, s -> blocks(series[s], starts, size, half));
  }

  private static IntStream firsts(int from, int to) {
    return IntStream.iterate(from, window -> window < to, window -> window + WIDTH);
  }

  private static LagBlock[] halvesExchanged(LagBlock[] blocks) {
    LagBlock[] exchanged = new LagBlock[blocks.length];
    Arrays.setAll(exchanged, b -> blocks[(b + blocks.length / 2) % blocks.length]);
    return exchanged;
  }

  private LagBlock[] blocks(double[] series, int[] starts, int size, int shift) {
    Runs rows = new Runs(new int[] {order}, new int[] {size});
    LagBlock[] blocks = new LagBlock[firsts.length - 1];
    for (int b = 0; b < blocks.length; b++) {
      double[][] windows = new double[firsts[b + 1] - firsts[b]][];
      for (int lane = 0; lane < windows.length; lane++) {
        int start = starts[(firsts[b] + lane + shift) % windowCount];
        windows[lane] = Series.standardised(Arrays.copyOfRange(series, start, start + size));
      }
      blocks[b] = LagBlock.of(windows, order, rows);
    }
    return blocks;
  }

  /** A work space for one thread. */
  public Pair newPair() {
    return new Pair();
  }

  /**
   * The g of one direction, by the target's window. It is NaN where a window lacks a sample or
   * cannot be fitted.
   */
  public record Link(double[] inPlace, double[] displaced) {}

  /** Tests one pair after another; each overwrites the links of the last. */
  public final class Pair {
    private final GrangerPairs lanes = new GrangerPairs(order);
    private final Link forward = new Link(new double[windowCount], new double[windowCount]);
    private final Link backward = new Link(new double[windowCount], new double[windowCount]);
    private final double[] spare = new double[windowCount];

    private Pair() {}

    /** Tests series a and b, and returns the links from a to b and from b to a. */
    public List<Link> test(int a, int b) {
      test(inPlace.get(a), inPlace.get(b), forward.inPlace, backward.inPlace);
      test(displaced.get(a), inPlace.get(b), forward.displaced, spare);
      if (windowCount % 2 == 0) {
        // Half a turn is its own inverse, so the same pairs of windows serve the way back.
        int half = windowCount / 2;
        System.arraycopy(spare, 0, backward.displaced, half, half);
        System.arraycopy(spare, half, backward.displaced, 0, half);
      } else {
        test(displaced.get(b), inPlace.get(a), backward.displaced, spare);
      }
      return List.of(forward, backward);
    }

    private void test(LagBlock[] x, LagBlock[] y, double[] there, double[] back) {
      for (int b = 0; b < x.length; b++) {
        lanes.testLanes(x[b], y[b]);
        int count = firsts[b + 1] - firsts[b];
        System.arraycopy(lanes.forward, 0, there, firsts[b], count);
        System.arraycopy(lanes.backward, 0, back, firsts[b], count);
      }
    }
  }

  /**
   * Receives a link, whose arrays it may change and must not keep. It is called from several
   * threads.
   */
  public interface Visitor {
    void accept(int source, int target, Link link);
  }

  /**
   * Tests every ordered pair of the first so many series; the progress adds up to half their
   * number.
   */
  public void forEachLink(int count, Workers workers, LongConsumer progress, Visitor visitor) {
    int atOnce = 3; // So many series stay in the L2 cache while all later ones pass by.
    workers.forEachPart(
        count,
        atOnce,
        this::newPair,
        (pair, from, to) -> {
          int pairs = 0;
          for (int b = from + 1; b < count; b++) {
            for (int a = from; a < Math.min(b, to); a++, pairs++) {
              List<Link> both = pair.test(a, b);
              visitor.accept(a, b, both.get(0));
              visitor.accept(b, a, both.get(1));
            }
          }
          progress.accept(pairs);
        });
  }
}
