package org.heschl.kernel.linalg;

import static java.lang.Float.floatToRawIntBits;
import static java.lang.Float.intBitsToFloat;
import static org.heschl.kernel.linalg.SignPatterns.PANEL;

/**
 * {@link SumLookup} for one pattern at a time. The sums are spelt out so as to stay in registers.
 */
final class ScalarSumLookup implements SumLookup {
  private static final int GROUP = 7;
  private static final int SUMS = 1 << (GROUP - 1);

  @Override
  public int groupSize() {
    return GROUP;
  }

  @Override
  public int lanes() {
    return 1;
  }

  /** Each sample doubles the list: it is taken from the sums so far, and added to them. */
  @Override
  public void tabulate(float[] values, int features, int group, int[] table) {
    for (int f = 0; f < features; f++) {
      int from = group * GROUP * features + f;
      int to = (group * features + f) * SUMS;
      table[to] = floatToRawIntBits(values[from + (GROUP - 1) * features]);
      for (int known = 1; known < SUMS; known *= 2, from += features) {
        for (int i = to; i < to + known; i++) {
          float sum = intBitsToFloat(table[i]);
          table[i + known] = floatToRawIntBits(sum - values[from]);
          table[i] = floatToRawIntBits(sum + values[from]);
        }
      }
    }
  }

  @Override
  public void lookUp(int[] table, int at, int stride, int[] codes, float[] into, int to) {
    float sum0 = 0;
    float sum1 = 0;
    float sum2 = 0;
    float sum3 = 0;
    float sum4 = 0;
    float sum5 = 0;
    float sum6 = 0;
    float sum7 = 0;
    float sum8 = 0;
    float sum9 = 0;
    float sum10 = 0;
    for (int group = 0; group < codes.length; group++) {
      int i = at + group * stride + (codes[group] & (SUMS - 1));
      float sign = intBitsToFloat(codes[group] & -SUMS);
      sum0 += sign * intBitsToFloat(table[i]);
      sum1 += sign * intBitsToFloat(table[i + SUMS]);
      sum2 += sign * intBitsToFloat(table[i + 2 * SUMS]);
      sum3 += sign * intBitsToFloat(table[i + 3 * SUMS]);
      sum4 += sign * intBitsToFloat(table[i + 4 * SUMS]);
      sum5 += sign * intBitsToFloat(table[i + 5 * SUMS]);
      sum6 += sign * intBitsToFloat(table[i + 6 * SUMS]);
      sum7 += sign * intBitsToFloat(table[i + 7 * SUMS]);
      sum8 += sign * intBitsToFloat(table[i + 8 * SUMS]);
      sum9 += sign * intBitsToFloat(table[i + 9 * SUMS]);
      sum10 += sign * intBitsToFloat(table[i + 10 * SUMS]);
    }
    into[to] = sum0;
    into[to + PANEL] = sum1;
    into[to + 2 * PANEL] = sum2;
    into[to + 3 * PANEL] = sum3;
    into[to + 4 * PANEL] = sum4;
    into[to + 5 * PANEL] = sum5;
    into[to + 6 * PANEL] = sum6;
    into[to + 7 * PANEL] = sum7;
    into[to + 8 * PANEL] = sum8;
    into[to + 9 * PANEL] = sum9;
    into[to + 10 * PANEL] = sum10;
  }
}
