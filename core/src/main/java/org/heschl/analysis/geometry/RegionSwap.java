package org.heschl.analysis.geometry;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.heschl.analysis.CommonOptions;
import org.heschl.analysis.Context;
import org.heschl.analysis.Progress;
import org.heschl.analysis.Settings;
import org.heschl.analysis.geometry.GeometryTables.SwapRow;
import org.heschl.analysis.geometry.TwoLevels.Member;
import org.heschl.pipeline.Finding;
import org.heschl.recording.InputException;
import org.heschl.recording.Table;
import org.heschl.stats.Pairs;
import org.heschl.stats.embedding.DiffusionMap;
import org.heschl.stats.embedding.ResampledMaps;
import org.heschl.stats.permutation.Swaps;
import org.heschl.stats.permutation.Tail;
import org.heschl.stats.permutation.Tally;

/**
 * Tests whether region A or region B lies nearer to some targets. A draw exchanges the two names in
 * a random half of the participants, and embeds their mean.
 */
final class RegionSwap {

  private final Layout layout;
  private final Settings settings;
  private final int a;
  private final int b;
  private final int[] targets;

  /** Finds the regions that the settings name, or refuses them. */
  RegionSwap(Layout layout, Settings settings) {

    this.layout = layout;
    this.settings = settings;
    int[] swapped = layout.connectivity().find("--swap", settings.get(GeometryOptions.SWAP));
    a = swapped[0];
    b = swapped[1];
    targets = layout.connectivity().find("--targets", settings.get(GeometryOptions.TARGETS));
    if (Arrays.stream(targets).anyMatch(target -> target == a || target == b)) {
      throw new InputException(
          "--targets",
          "it names a region of --swap, whose distance to itself is 0 in every draw",
          "Leave that region out of --targets.");
    }
  }

  SwapRow test(CohortMatrices cohort, Context context) {
    // Member 2p is participant p, and member 2p + 1 the same with the names exchanged.
    double[][] members =
        Arrays.stream(cohort.values())
            .flatMap(own -> Stream.of(own, exchanged(own)))
            .toArray(double[][]::new);
    double[] full = layout.connectivity().pairs();
    double[] fallback = exchanged(full);
    Arrays.setAll(fallback, pair -> (fallback[pair] + full[pair]) / 2);

    int draws = settings.get(GeometryOptions.PERMUTATIONS);
    Swaps swaps = Swaps.random(cohort.size(), draws, settings.get(CommonOptions.SEED));
    ResampledMaps.Choice choice =
        (draw, counts) -> {
          boolean[] swapped = swaps.swapped(draw);
          IntStream.range(0, swapped.length)
              .forEach(p -> counts[0][2 * p + (swapped[p] ? 1 : 0)]++);
        };
    double observed = difference(layout.coordinates());
    Tally tally = new Tally(Tail.BOTH, observed);
    ResampledMaps.Observer counter =
        (draw, maps, sums) -> tally.add(difference(maps.apply(0).coordinates()));
    try (Progress.Stage stage = context.stage("region swap", draws)) {
      layout
          .resampling(members, fallback, 1)
          .draw(draws, choice, () -> counter, 0, context.workers(), stage::advance);
    }
    List<String> nodes = layout.nodes();
    String named = String.join(",", Arrays.stream(targets).mapToObj(nodes::get).toList());
    double reach =
        Jackknife.reach(cohort.size()) * Math.sqrt(Jackknife.variance(withoutEach(cohort)));
    return new SwapRow(
        Finding.GROUP,
        nodes.get(a),
        nodes.get(b),
        named,
        observed,
        tally.p()[0],
        observed - reach,
        observed + reach,
        draws > 0 ? pOfMeans(cohort, context) : Double.NaN);
  }

  private double[] withoutEach(CohortMatrices cohort) {
    DiffusionMap map = layout.newMap(cohort.size());
    double[] differences = new double[cohort.size()];
    Arrays.setAll(
        differences,
        out -> {
          map.connect(layout.completed(cohort.only(p -> p != out).mean().pairs()));
          return difference(map.coordinates());
        });
    return differences;
  }

  /** A noisier region lies elsewhere even if it connects alike, so the means must differ too. */
  private double pOfMeans(CohortMatrices cohort, Context context) {
    List<Member> members = new ArrayList<>();
    for (double[] own : MeanDifference.levelled(List.of(cohort.values()))) {
      for (int region : new int[] {a, b}) {
        double[] row =
            IntStream.range(0, layout.size())
                .filter(other -> other != a && other != b)
                .mapToDouble(other -> own[Pairs.index(layout.size(), region, other)])
                .toArray();
        members.add(new Member(Table.MISSING, region == a ? 0 : 1, row));
      }
    }
    return MeanDifference.ofValues(
        new TwoLevels(members, true), settings.get(CommonOptions.SEED), context.workers());
  }

  private double[] exchanged(double[] pairs) {
    int[] order = IntStream.range(0, layout.size()).map(i -> i == a ? b : i == b ? a : i).toArray();
    return Pairs.select(pairs, order.length, order);
  }

  /** The mean distance from A to the targets, less that from B. */
  private double difference(double[][] at) {
    double sum = 0;
    for (int target : targets) {
      sum += Layout.distance(at, a, at, target) - Layout.distance(at, b, at, target);
    }
    return sum / targets.length;
  }
}
