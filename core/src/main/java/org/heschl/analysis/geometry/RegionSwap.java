package org.heschl.analysis.geometry;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.heschl.analysis.CommonOptions;
import org.heschl.analysis.Context;
import org.heschl.analysis.Settings;
import org.heschl.kernel.linalg.PaddedRows;
import org.heschl.recording.InputException;
import org.heschl.recording.Table;
import org.heschl.stats.Pairs;
import org.heschl.stats.SplitMix;
import org.heschl.stats.embedding.DiffusionMap;

/**
 * Tests whether region A or region B lies nearer to some targets. A draw exchanges the two names in
 * a random half of the participants, and embeds their mean.
 */
final class RegionSwap {
  private final Cohort cohort;
  private final Layout layout;
  private final Settings settings;
  private final int a;
  private final int b;
  private final int[] targets;

  /** Finds the regions that the settings name, or refuses them. */
  RegionSwap(Cohort cohort, Layout layout, Settings settings) {
    this.cohort = cohort;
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

  Table run(Context context) {
    int draws = settings.get(GeometryOptions.PERMUTATIONS);
    double observed = difference(layout.coordinates());
    PaddedRows kernel = Draws.kernel(draws, layout.size());
    WeightedMeans means = bothWays(kernel);
    double[] reached =
        Draws.sum(
            "region swap",
            draws,
            WeightedMeans.BATCH,
            1,
            () -> drawer(means.new Batch(), layout.newMap(kernel), observed),
            context);
    List<String> nodes = layout.nodes();
    return Table.builder("participant", "node_a", "node_b", "targets", "difference", "p")
        .row(
            Geometry.GROUP,
            nodes.get(a),
            nodes.get(b),
            String.join(",", Arrays.stream(targets).mapToObj(nodes::get).toList()),
            observed,
            Draws.pValue(observed, reached[0], draws))
        .build();
  }

  /** Member 2p is participant p, and member 2p + 1 the same with the names exchanged. */
  private WeightedMeans bothWays(PaddedRows kernel) {
    double[][] members = new double[2 * cohort.size()][];
    Arrays.setAll(
        members, m -> m % 2 == 0 ? cohort.values()[m / 2] : exchanged(cohort.values()[m / 2]));
    double[] full = layout.connectivity().pairs();
    double[] fallback = exchanged(full);
    Arrays.setAll(fallback, pair -> (fallback[pair] + full[pair]) / 2);
    return new WeightedMeans(members, fallback, kernel);
  }

  private double[] exchanged(double[] pairs) {
    int[] order = IntStream.range(0, layout.size()).map(i -> i == a ? b : i == b ? a : i).toArray();
    return Pairs.select(pairs, order.length, order);
  }

  private Draws.Drawer drawer(WeightedMeans.Batch batch, DiffusionMap map, double observed) {
    long seed = settings.get(CommonOptions.SEED);
    return (first, count, sums) -> {
      SplitMix random = new SplitMix(seed, (long) first * cohort.size());
      for (int slot = 0; slot < count; slot++) {
        for (int p = 0; p < cohort.size(); p++) {
          batch.add(slot, 2 * p + (random.nextDouble() < 0.5 ? 1 : 0));
        }
      }
      batch.average();
      for (int slot = 0; slot < count; slot++) {
        map.connect(batch.mean(slot));
        sums[0] += Draws.reaches(difference(map.coordinates()), observed);
      }
    };
  }

  /** The mean distance from A to the targets, less that from B. */
  private double difference(double[][] coordinates) {
    double sum = 0;
    for (int target : targets) {
      sum += distance(coordinates, a, target) - distance(coordinates, b, target);
    }
    return sum / targets.length;
  }

  private static double distance(double[][] coordinates, int from, int to) {
    double squares = 0;
    for (double[] axis : coordinates) {
      squares += (axis[from] - axis[to]) * (axis[from] - axis[to]);
    }
    return Math.sqrt(squares);
  }
}
