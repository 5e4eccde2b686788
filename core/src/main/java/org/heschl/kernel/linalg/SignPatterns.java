package org.heschl.kernel.linalg;

/**
 * Many ways to give each of some samples a sign, coded for {@link SignedSums}. It is immutable, and
 * serves any number of threads.
 */
public final class SignPatterns {
  /** Patterns are taken in panels of so many. Those that fill the last one up give sums of 0. */
  public static final int PANEL = 64;

  private static final int PLUS = Float.floatToRawIntBits(1);
  private static final int MINUS = Float.floatToRawIntBits(-1);

  /** An array for each call of the kernel. */
  private final int[][] codes;

  private final int panels;

  /**
   * Takes the samples {@code from} to {@code to - 1}.
   *
   * @param plus shaped [pattern][sample]
   */
  public SignPatterns(boolean[][] plus, int from, int to) {
    this(SignedSums.KERNEL, plus, from, to);
  }

  SignPatterns(SumLookup kernel, boolean[][] plus, int from, int to) {
    int lanes = kernel.lanes();
    int size = kernel.groupSize();
    panels = (plus.length + PANEL - 1) / PANEL;
    codes = new int[panels * PANEL / lanes][(to - from + size - 1) / size * lanes];
    for (int pattern = 0; pattern < plus.length; pattern++) {
      int[] into = codes[pattern / lanes];
      for (int first = from, at = pattern % lanes; first < to; first += size, at += lanes) {
        into[at] = code(plus[pattern], first, Math.min(size, to - first), size);
      }
    }
  }

  /** The samples that a short group lacks are 0, so their signs do not matter. */
  private static int code(boolean[] plus, int first, int count, int size) {
    int minuses = 0;
    for (int j = 0; j < count; j++) {
      minuses |= plus[first + j] ? 0 : 1 << j;
    }
    // With all signs turned, the last sample counts as plus.
    return minuses >> (size - 1) == 0 ? PLUS | minuses : MINUS | (minuses ^ ((1 << size) - 1));
  }

  /** How many panels there are. */
  public int panelCount() {
    return panels;
  }

  int[] codes(int call) {
    return codes[call];
  }
}
