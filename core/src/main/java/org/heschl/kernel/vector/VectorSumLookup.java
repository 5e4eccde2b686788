package org.heschl.kernel.vector;

import static org.heschl.kernel.linalg.SignPatterns.PANEL;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorShuffle;
import jdk.incubator.vector.VectorSpecies;
import org.heschl.kernel.linalg.SumLookup;

/**
 * {@link SumLookup} with a pattern in each lane. A group's sums fill one vector, so that a single
 * permutation hands every pattern its own. The table holds integers because JDK 17 can turn only
 * those into a permutation without leaving the registers.
 */
public final class VectorSumLookup implements SumLookup {
  private static final VectorSpecies<Float> FLOATS = VectorLanes.FLOATS;
  private static final VectorSpecies<Integer> INTS = FLOATS.withLanes(int.class);
  private static final int SUMS = FLOATS.length();
  private static final int GROUP = Integer.numberOfTrailingZeros(SUMS) + 1;

  /**
   * Shaped [sample of a group][sum]. It must be no constant: where JDK 17 unrolls a loop over a
   * constant array inside a large caller, it can load one of its vectors in place of another.
   */
  private final float[] signs = signs();

  private static float[] signs() {
    float[] signs = new float[GROUP * SUMS];
    for (int i = 0; i < signs.length; i++) {
      signs[i] = 1 - 2 * (((i % SUMS) >> (i / SUMS)) & 1);
    }
    return signs;
  }

  @Override
  public int groupSize() {
    return GROUP;
  }

  @Override
  public int lanes() {
    return SUMS;
  }

  @Override
  public void tabulate(float[] values, int features, int group, int[] table) {
    for (int f = 0; f < features; f++) {
      FloatVector sums = FloatVector.zero(FLOATS);
      for (int j = 0, at = group * GROUP * features + f; j < signs.length; j += SUMS) {
        FloatVector value = FloatVector.broadcast(FLOATS, values[at]);
        sums = value.fma(FloatVector.fromArray(FLOATS, signs, j), sums);
        at += features;
      }
      sums.reinterpretAsInts().intoArray(table, (group * features + f) * SUMS);
    }
  }

  @Override
  public void lookUp(int[] table, int at, int stride, int[] codes, float[] into, int to) {
    FloatVector zero = FloatVector.zero(FLOATS);
    FloatVector sum0 = zero;
    FloatVector sum1 = zero;
    FloatVector sum2 = zero;
    FloatVector sum3 = zero;
    FloatVector sum4 = zero;
    FloatVector sum5 = zero;
    FloatVector sum6 = zero;
    FloatVector sum7 = zero;
    FloatVector sum8 = zero;
    FloatVector sum9 = zero;
    FloatVector sum10 = zero;
    for (int c = 0, i = at; c < codes.length; c += SUMS, i += stride) {
      IntVector code = IntVector.fromArray(INTS, codes, c);
      VectorShuffle<Integer> pick = code.and(SUMS - 1).toShuffle();
      FloatVector sign = code.and(-SUMS).reinterpretAsFloats();
      IntVector listed = IntVector.fromArray(INTS, table, i);
      sum0 = listed.rearrange(pick).reinterpretAsFloats().fma(sign, sum0);
      listed = IntVector.fromArray(INTS, table, i + SUMS);
      sum1 = listed.rearrange(pick).reinterpretAsFloats().fma(sign, sum1);
      listed = IntVector.fromArray(INTS, table, i + 2 * SUMS);
      sum2 = listed.rearrange(pick).reinterpretAsFloats().fma(sign, sum2);
      listed = IntVector.fromArray(INTS, table, i + 3 * SUMS);
      sum3 = listed.rearrange(pick).reinterpretAsFloats().fma(sign, sum3);
      listed = IntVector.fromArray(INTS, table, i + 4 * SUMS);
      sum4 = listed.rearrange(pick).reinterpretAsFloats().fma(sign, sum4);
      listed = IntVector.fromArray(INTS, table, i + 5 * SUMS);
      sum5 = listed.rearrange(pick).reinterpretAsFloats().fma(sign, sum5);
      listed = IntVector.fromArray(INTS, table, i + 6 * SUMS);
      sum6 = listed.rearrange(pick).reinterpretAsFloats().fma(sign, sum6);
      listed = IntVector.fromArray(INTS, table, i + 7 * SUMS);
      sum7 = listed.rearrange(pick).reinterpretAsFloats().fma(sign, sum7);
      listed = IntVector.fromArray(INTS, table, i + 8 * SUMS);
      sum8 = listed.rearrange(pick).reinterpretAsFloats().fma(sign, sum8);
      listed = IntVector.fromArray(INTS, table, i + 9 * SUMS);
      sum9 = listed.rearrange(pick).reinterpretAsFloats().fma(sign, sum9);
      listed = IntVector.fromArray(INTS, table, i + 10 * SUMS);
      sum10 = listed.rearrange(pick).reinterpretAsFloats().fma(sign, sum10);
    }
    sum0.intoArray(into, to);
    sum1.intoArray(into, to + PANEL);
    sum2.intoArray(into, to + 2 * PANEL);
    sum3.intoArray(into, to + 3 * PANEL);
    sum4.intoArray(into, to + 4 * PANEL);
    sum5.intoArray(into, to + 5 * PANEL);
    sum6.intoArray(into, to + 6 * PANEL);
    sum7.intoArray(into, to + 7 * PANEL);
    sum8.intoArray(into, to + 8 * PANEL);
    sum9.intoArray(into, to + 9 * PANEL);
    sum10.intoArray(into, to + 10 * PANEL);
  }
}
