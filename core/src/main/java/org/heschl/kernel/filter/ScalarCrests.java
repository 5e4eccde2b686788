package org.heschl.kernel.filter;

/** The plain twin of {@link Crests}. */
public final class ScalarCrests implements Crests {
  @Override
  public int find(float[] x, int from, int to, float level, int[] into) {
    return append(x, from, to, level, into, 0);
  }

  /** Adds to the {@code found} indices already listed, and returns their new number. */
  public static int append(float[] x, int from, int to, float level, int[] into, int found) {
    int count = found;
    for (int i = from; i < to; i++) {
      float left = Math.abs(x[i - 1]);
      float top = Math.abs(x[i]);
      float right = Math.abs(x[i + 1]);
      if (top > left && top >= right && top + Math.abs(left - right) * 0.125f > level) {
        into[count++] = i;
      }
    }
    return count;
  }
}
