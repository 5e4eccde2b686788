package org.heschl.analysis.geometry;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.heschl.analysis.CommonOptions;
import org.heschl.analysis.Context;
import org.heschl.analysis.Progress;
import org.heschl.analysis.Settings;
import org.heschl.analysis.geometry.GeometryTables.SwapRow;
import org.heschl.pipeline.Finding;
import org.heschl.recording.InputException;
import org.heschl.stats.Pairs;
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
    return new SwapRow(Finding.GROUP, nodes.get(a), nodes.get(b), named, observed, tally.p()[0]);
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
