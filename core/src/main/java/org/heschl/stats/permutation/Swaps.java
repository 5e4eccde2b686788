package org.heschl.stats.permutation;

import org.heschl.stats.SplitMix;

/** Draws that each exchange the two halves of some pairs, or flip the signs of some differences. */
public final class Swaps {
  private final int pairs;
  private final int count;
  private final long seed;
  private final boolean exact;

  private Swaps(int pairs, int count, long seed, boolean exact) {
    this.pairs = pairs;
    this.count = count;
    this.seed = seed;
    this.exact = exact;
  }

  /**
   * So many draws. Each takes the next number u of the seed for each pair, and swaps if u < 1/2.
   */
  public static Swaps random(int pairs, int count, long seed) {
    return new Swaps(pairs, count, seed, false);
  }

  /**
   * Every way to swap but the data's own, if there are at most {@code most}: p values are then
   * exact. Otherwise that many random draws.
   */
  public static Swaps atMost(int pairs, int most, long seed) {
    return pairs < Integer.SIZE - 1 && (1 << pairs) - 1 <= most
        ? new Swaps(pairs, (1 << pairs) - 1, seed, true)
        : random(pairs, most, seed);
  }

  /** The number of draws. */
  public int count() {
    return count;
  }

  /** Whether the draws are all that there are. */
  public boolean isExact() {
    return exact;
  }

  /** For each pair, whether a draw swaps it. Draws count from 0. */
  public boolean[] swapped(int draw) {
    SplitMix random = new SplitMix(seed, (long) draw * pairs);
    boolean[] swapped = new boolean[pairs];
    for (int pair = 0; pair < pairs; pair++) {
      swapped[pair] = exact ? (((draw + 1) >> pair) & 1) == 1 : random.nextDouble() < 0.5;
    }
    return swapped;
  }
}
