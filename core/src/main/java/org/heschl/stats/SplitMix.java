package org.heschl.stats;

/**
 * The numbers of {@code new SplittableRandom(seed)}, as a stream that can be entered anywhere.
 * Draws that each enter it at their own place give the same results on any number of threads. One
 * instance serves one thread.
 */
public final class SplitMix {
  private static final long GOLDEN_GAMMA = 0x9E3779B97F4A7C15L;

  private long state;

  /** Enters the stream of a seed so that the next number is number {@code position}, from 0. */
  public SplitMix(long seed, long position) {
    this.state = seed + position * GOLDEN_GAMMA;
  }

  /** The next number as 64 random bits. */
  public long nextLong() {
    state += GOLDEN_GAMMA;
    long z = (state ^ (state >>> 30)) * 0xBF58476D1CE4E5B9L;
    z = (z ^ (z >>> 27)) * 0x94D049BB133111EBL;
    return z ^ (z >>> 31);
  }

  /** The next number u, uniform in [0, 1). */
  public double nextDouble() {
    return (nextLong() >>> 11) * 0x1.0p-53;
  }

  /** Takes one number u and gives floor(u bound). */
  public int nextIndex(int bound) {
    return (int) (nextDouble() * bound);
  }

  /** Takes {@code size} numbers and gives the indices that sort them: a random permutation. */
  public int[] nextPermutation(int size) {
    // The numbers are uniform, so dealing them into as many buckets all but sorts them.
    double[] u = new double[size];
    int[] bucketStart = new int[size + 1];
    for (int i = 0; i < size; i++) {
      u[i] = nextDouble();
      bucketStart[(int) (u[i] * size) + 1]++;
    }
    for (int b = 0; b < size; b++) {
      bucketStart[b + 1] += bucketStart[b];
    }
    int[] order = new int[size];
    for (int i = 0; i < size; i++) {
      order[bucketStart[(int) (u[i] * size)]++] = i;
    }
    for (int i = 1; i < size; i++) {
      int index = order[i];
      int place = i;
      for (; place > 0 && u[order[place - 1]] > u[index]; place--) {
        order[place] = order[place - 1];
      }
      order[place] = index;
    }
    return order;
  }
}
