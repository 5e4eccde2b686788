package org.heschl.analysis.geometry;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.heschl.analysis.geometry.GeometryTables.CoverageRow;
import org.heschl.pipeline.Finding;
import org.heschl.recording.InputException;
import org.heschl.recording.Words;
import org.heschl.stats.Pairs;
import org.heschl.stats.timeseries.Series;

/**
 * The matrices of several participants on one list of regions.
 *
 * @param values shaped [participant][pair]; NaN where a participant lacks the pair
 */
record CohortMatrices(List<String> regions, double[][] values) {
  /** Aligns matrices by the names of their nodes, which are sorted. */
  static CohortMatrices of(List<Connectivity> members) {
    List<String> regions =
        Connectivity.sorted(members.stream().flatMap(member -> member.nodes().stream()).toList());
    return new CohortMatrices(
        regions, members.stream().map(m -> m.on(regions).pairs()).toArray(double[][]::new));
  }

  int size() {
    return values.length;
  }

  /** Some of the participants. */
  CohortMatrices only(IntPredicate chosen) {
    return new CohortMatrices(
        regions,
        IntStream.range(0, size())
            .filter(chosen)
            .mapToObj(p -> values[p])
            .toArray(double[][]::new));
  }

  /** How many participants have each region, and whether it is among those embedded. */
  List<CoverageRow> coverageRows(List<String> embedded) {
    int[] counts = new int[regions.size()];
    for (double[] member : values) {
      BitSet has = new BitSet();
      Pairs.forEach(
          counts.length,
          (a, b, pair) -> {
            if (!Double.isNaN(member[pair])) {
              has.set(a);
              has.set(b);
            }
          });
      has.stream().forEach(region -> counts[region]++);
    }
    List<CoverageRow> rows = new ArrayList<>();
    for (String region : regions) {
      rows.add(
          new CoverageRow(
              Finding.GROUP, region, counts[rows.size()], size(), embedded.contains(region)));
    }
    return rows;
  }

  /** How many participants have each pair. */
  int[] coverage() {
    int[] counts = new int[Pairs.count(regions.size())];
    for (double[] member : values) {
      for (int pair = 0; pair < counts.length; pair++) {
        counts[pair] += Double.isNaN(member[pair]) ? 0 : 1;
      }
    }
    return counts;
  }

  /** Each pair's mean over the participants who have it. */
  Connectivity mean() {
    return new Connectivity(regions, Series.meanOf(Pairs.count(regions.size()), List.of(values)));
  }

  /** Drops regions until each pair has {@code least} participants, or all that there are. */
  CohortMatrices pruned(int least) {
    return pruned(coverage(), Math.min(least, size()));
  }

  /**
   * While some pair's count is below {@code least}, drops the region in most such pairs; of
   * several, the one with the least summed count, then the last.
   */
  CohortMatrices pruned(int[] counts, int least) {
    int all = regions.size();
    int[] thin = new int[all];
    int[] summed = new int[all];
    Pairs.forEach(
        all,
        (a, b, pair) -> {
          for (int region : new int[] {a, b}) {
            thin[region] += counts[pair] < least ? 1 : 0;
            summed[region] += counts[pair];
          }
        });
    List<Integer> kept = new ArrayList<>(IntStream.range(0, all).boxed().toList());
    Comparator<Integer> sooner =
        Comparator.<Integer>comparingInt(r -> thin[r])
            .thenComparingInt(r -> -summed[r])
            .thenComparingInt(r -> r);
    while (kept.stream().anyMatch(r -> thin[r] > 0)) {
      Integer worst = kept.stream().max(sooner).orElseThrow();
      kept.remove(worst);
      for (int other : kept) {
        int count = counts[Pairs.index(all, worst, other)];
        thin[other] -= count < least ? 1 : 0;
        summed[other] -= count;
      }
    }
    List<String> names = kept.stream().map(regions::get).toList();
    requireEnough(names, least);
    int[] chosen = kept.stream().mapToInt(r -> r).toArray();
    return new CohortMatrices(
        names,
        Arrays.stream(values).map(v -> Pairs.select(v, all, chosen)).toArray(double[][]::new));
  }

  private void requireEnough(List<String> kept, int least) {
    if (kept.size() < Connectivity.LEAST_NODES) {
      throw new InputException(
          "the group",
          "an embedding needs at least 4 nodes, and of its "
              + Words.count(regions.size(), "region")
              + " only "
              + kept.size()
              + " have every pair in at least "
              + Words.count(least, "participant"),
          "Lower --min-participants, or name regions alike in all participants (--roi-column).");
    }
  }
}
