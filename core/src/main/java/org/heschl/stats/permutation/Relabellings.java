package org.heschl.stats.permutation;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Draws for two levels, such as hemispheres or states, where some people were measured at both and
 * some at one. A draw swaps the levels of some who have both, and deals the levels anew among the
 * others.
 */
public final class Relabellings {
  private Relabellings() {}

  /**
   * For each draw, whose levels it exchanges. If everybody has both, and there are at most {@code
   * most} other ways to label them, the draws are those.
   */
  public static List<boolean[]> of(boolean[] hasFirst, boolean[] hasSecond, int most, long seed) {
    int people = hasFirst.length;
    int[] both = IntStream.range(0, people).filter(i -> hasFirst[i] && hasSecond[i]).toArray();
    int[] one = IntStream.range(0, people).filter(i -> hasFirst[i] != hasSecond[i]).toArray();
    Swaps swaps =
        one.length == 0
            ? Swaps.atMost(both.length, most, seed)
            : Swaps.random(both.length, most, seed);
    Shuffles shuffles = new Shuffles(one.length, ~seed);
    List<boolean[]> draws = new ArrayList<>();
    for (int draw = 0; draw < swaps.count(); draw++) {
      boolean[] exchanged = new boolean[people];
      boolean[] swapped = swaps.swapped(draw);
      for (int i = 0; i < both.length; i++) {
        exchanged[both[i]] = swapped[i];
      }
      int[] order = shuffles.order(draw);
      for (int i = 0; i < one.length; i++) {
        exchanged[one[i]] = hasFirst[one[i]] != hasFirst[one[order[i]]];
      }
      draws.add(exchanged);
    }
    return draws;
  }
}
