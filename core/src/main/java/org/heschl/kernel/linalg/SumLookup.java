package org.heschl.kernel.linalg;

/**
 * The inner loops of {@link SignedSums}. A group of g samples has 2^(g-1) signed sums in which its
 * last sample counts as plus: in sum number i, sample j counts as minus if bit j of i is set. A
 * <em>code</em> names any signed sum of the group. It is the bits of 1f or -1f, which is the last
 * sample's sign, with the number of the sum in the lowest places.
 */
public interface SumLookup {
  /** So many features share the decoding; their sums and the rest fit the 16 registers of AVX2. */
  int FEATURES = 11;

  /** Samples per group. */
  int groupSize();

  /** How many patterns {@link #lookUp} takes at once. */
  int lanes();

  /**
   * Lists one group's sums, as the bits of floats.
   *
   * @param values shaped [sample][feature]
   * @param table shaped [group][feature][sum]
   */
  void tabulate(float[] values, int features, int group, int[] table);

  /**
   * Adds up the sums that some patterns' codes name, for {@link #FEATURES} features.
   *
   * @param at where the first feature's sums begin in group 0; a group is {@code stride} long
   * @param codes shaped [group][lane]
   * @param to the first feature's place in {@code into}; the next is a panel's width further on
   */
  void lookUp(int[] table, int at, int stride, int[] codes, float[] into, int to);
}
