package org.heschl.stats.permutation;

import org.heschl.stats.SplitMix;

/**
 * Random orders of {@code size} items, for labels that are exchangeable. Each draw takes the next
 * {@code size} numbers of the seed's stream as keys, and sorts them.
 */
public record Shuffles(int size, long seed) {
  /** For each item, whose label it takes in a draw. Draws count from 0. */
  public int[] order(int draw) {
    return keys(draw).nextPermutation(size);
  }

  /** Another order, as random: that of the same keys read as signed numbers. */
  public int[] signedOrder(int draw) {
    SplitMix keys = keys(draw);
    int negative = 0;
    for (int i = 0; i < size; i++) {
      negative += keys.nextLong() < 0 ? 1 : 0;
    }
    // Read with a sign, the keys of the upper half come first.
    int[] unsigned = order(draw);
    int[] signed = new int[size];
    System.arraycopy(unsigned, size - negative, signed, 0, negative);
    System.arraycopy(unsigned, 0, signed, negative, size - negative);
    return signed;
  }

  private SplitMix keys(int draw) {
    return new SplitMix(seed, (long) draw * size);
  }
}
