package org.heschl.analysis.timescales;

import java.util.ArrayList;
import java.util.List;
import org.heschl.recording.Span;

/**
 * A stretch of one run that is transformed at once, and the trials that lie wholly inside it.
 *
 * @param firstTrial the index of its first trial among all
 * @param events the sample of each of its trials, counted from its start
 */
record Block(Run run, Span span, int firstTrial, int[] events) {
  /** Past this length a block is kept as short as is efficient, to spare memory. */
  private static final int LONG_BLOCK = 1 << 17;

  /** The length of the transform: a power of two, of which at most a quarter is overlap. */
  static int length(Span reach) {
    long wanted = Math.max(Math.min(4 * reach.length(), LONG_BLOCK), 3 * reach.length() / 2);
    return Math.toIntExact(Long.highestOneBit(2 * wanted - 1));
  }

  /** Shares the trials among as few blocks as will hold them. */
  static List<Block> covering(Trials trials, int length) {
    List<Trial> all = trials.list();
    List<Block> blocks = new ArrayList<>();
    for (int first = 0, end = 0; first < all.size(); first = end) {
      Run run = all.get(first).run();
      long start = trials.span(all.get(first)).start();
      while (end < all.size()
          && all.get(end).run().equals(run)
          && trials.span(all.get(end)).end() <= start + length) {
        end++;
      }
      int[] events =
          all.subList(first, end).stream()
              .mapToInt(trial -> (int) (trial.sample() - start))
              .toArray();
      blocks.add(
          new Block(run, new Span(start, trials.span(all.get(end - 1)).end()), first, events));
    }
    return blocks;
  }
}
