package org.heschl.analysis.geometry;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.heschl.pipeline.Finding;
import org.heschl.stats.permutation.Shuffles;
import org.heschl.stats.permutation.Swaps;

/**
 * People in two groups, or in two states, and the ways in which chance could have dealt the levels.
 *
 * @param members one for each person or, if {@code paired}, that of level 0 and then that of 1
 */
record TwoLevels(List<Member> members, boolean paired) {
  /** One person's values at level 0 or 1; NaN where missing. */
  record Member(String person, int level, double[] values) {}

  /** For each of so many draws, which people have their levels exchanged. */
  record Exchanges(int count, IntFunction<boolean[]> of) {}

  int people() {
    return paired ? members.size() / 2 : members.size();
  }

  int personOf(int member) {
    return paired ? member / 2 : member;
  }

  /** The values at one level. */
  List<double[]> at(int level) {
    return members.stream().filter(m -> m.level == level).map(Member::values).toList();
  }

  TwoLevels without(int person) {
    return new TwoLevels(
        IntStream.range(0, members.size())
            .filter(m -> personOf(m) != person)
            .mapToObj(members::get)
            .toList(),
        paired);
  }

  /** Whether each level has a spread, and a two-sided test could reach {@link Finding#ALPHA}. */
  static boolean areEnough(int first, int second, boolean paired) {
    double ways = paired ? Math.pow(2, first) : 1;
    for (int i = 1; i <= first && !paired; i++) {
      ways *= (double) (second + i) / i;
    }
    return Math.min(first, second) > 1 && (first == second ? 2 : 1) / ways <= Finding.ALPHA;
  }

  /** Paired people are exchanged in every way, if there are no more than {@code most}. */
  Exchanges exchanges(int most, long seed) {
    if (paired) {
      Swaps swaps = Swaps.atMost(people(), most, seed);
      return new Exchanges(swaps.count(), swaps::swapped);
    }
    Shuffles shuffles = new Shuffles(people(), seed);
    return new Exchanges(
        most,
        draw -> {
          int[] order = shuffles.order(draw);
          boolean[] exchanged = new boolean[order.length];
          for (int p = 0; p < order.length; p++) {
            exchanged[p] = members.get(p).level != members.get(order[p]).level;
          }
          return exchanged;
        });
  }
}
