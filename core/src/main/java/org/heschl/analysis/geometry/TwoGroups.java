package org.heschl.analysis.geometry;

import static org.heschl.pipeline.Finding.GROUP;
import static org.heschl.recording.Table.MISSING;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.heschl.analysis.CommonOptions;
import org.heschl.analysis.Context;
import org.heschl.analysis.Progress;
import org.heschl.analysis.Settings;
import org.heschl.analysis.geometry.GeometryTables.ContrastRow;
import org.heschl.analysis.geometry.GeometryTables.GroupDistanceRow;
import org.heschl.analysis.geometry.GeometryTables.ResponseRow;
import org.heschl.analysis.geometry.GeometryTables.ResponsiveRow;
import org.heschl.pipeline.Outputs;
import org.heschl.recording.Words;
import org.heschl.stats.Pairs;
import org.heschl.stats.Summary;
import org.heschl.stats.embedding.ResampledMaps;
import org.heschl.stats.linalg.Vectors;
import org.heschl.stats.permutation.Shuffles;
import org.heschl.stats.permutation.Tail;
import org.heschl.stats.permutation.Tally;
import org.heschl.stats.test.Fdr;
import org.heschl.stats.test.Paired;

/**
 * Compares the layouts of two groups, each mapped into the space of everyone's mean, by permuting
 * who is in which. The statistics lie in one array: each region's shift, each pair's difference,
 * the scale, and the subset's scale.
 */
final class TwoGroups {
  private final Settings settings;
  private final List<String> levels;

  /** 0 or 1 for each participant of the cohort. */
  private final int[] groups;

  private final CohortMatrices cohort;
  private final Layout layout;
  private final int[] subsetPairs;
  private final int scaleAt;

  /** Forms the groups and finds the regions that both cover, or refuses the settings. */
  TwoGroups(Networks networks, Grouping grouping, Settings settings, Context context) {
    this.settings = settings;
    List<String> members = networks.members();
    levels = grouping.levels(members);
    int[] groupOf = grouping.levelsOf(members).stream().mapToInt(levels::indexOf).toArray();
    groups = Arrays.stream(groupOf).filter(group -> group >= 0).toArray();
    cohort = prune(networks.cohort().only(p -> groupOf[p] >= 0));
    layout = Layout.of("the two groups", cohort.mean(), settings);
    int[] subset = layout.connectivity().find("--subset", settings.get(GeometryOptions.SUBSET));
    subsetPairs = new int[Pairs.count(subset.length)];
    Pairs.forEach(
        subset.length,
        (a, b, i) -> subsetPairs[i] = Pairs.index(layout.size(), subset[a], subset[b]));
    scaleAt = layout.size() + layout.distances().length;
    context.note(
        "Group 1 is %s and group 2 is %s; both cover %s."
            .formatted(describe(0), describe(1), Words.count(layout.size(), "region")));
    List<String> others = members.stream().filter(m -> groupOf[members.indexOf(m)] < 0).toList();
    if (!others.isEmpty()) {
      context.warn("In neither group, for want of a level: " + Words.list(others) + ".");
    }
  }

  private CohortMatrices group(int group, CohortMatrices both) {
    return both.only(p -> groups[p] == group);
  }

  private String describe(int group) {
    return levels.get(group) + " (" + Words.count(group(group, cohort).size(), "participant") + ")";
  }

  private CohortMatrices prune(CohortMatrices grouped) {
    int[] lesser = group(0, grouped).coverage();
    int[] other = group(1, grouped).coverage();
    Arrays.setAll(lesser, pair -> Math.min(lesser[pair], other[pair]));
    int smaller = Math.min(group(0, grouped).size(), group(1, grouped).size());
    return grouped.pruned(
        lesser, Math.min(settings.get(GeometryOptions.MIN_PARTICIPANTS), smaller));
  }

  /** Tests the groups, and relates the shifts to the regions' responses if there are any. */
  void test(List<ResponseRow> responses, Outputs outputs, Context context) {
    Contrast actual = new Contrast();
    double[] observed = actual.measure(g -> layout.place(group(g, cohort).mean()));
    List<ContrastRow> rows = outputs.rows(GeometryTables.GROUPS);
    addTests(observed, permute(observed, context), rows);
    double[] x = actual.distances[0];
    double[] y = actual.distances[1];
    double slope = Vectors.dot(x, y) / Vectors.dot(x, x);
    rows.add(overall("r", Summary.correlation(x, y), Double.NaN));
    rows.add(overall("slope", slope, Double.NaN));
    List<String> nodes = layout.nodes();
    if (!responses.isEmpty()) {
      var regions = nodes.stream().map(node -> SiteResponses.inRegion(node, responses)).toList();
      double[] shifts = Arrays.copyOf(observed, layout.size());
      rows.add(rho("rho_early", shifts, regions.stream().mapToDouble(ResponsiveRow::earlyPercent)));
      rows.add(rho("rho_late", shifts, regions.stream().mapToDouble(ResponsiveRow::latePercent)));
      rows.add(
          rho(
              "rho_early_published",
              shifts,
              regions.stream().mapToDouble(ResponsiveRow::earlyPercentPublished)));
      rows.add(
          rho(
              "rho_late_published",
              shifts,
              regions.stream().mapToDouble(ResponsiveRow::latePercentPublished)));
    }
    List<GroupDistanceRow> distances = outputs.rows(GeometryTables.GROUP_DISTANCES);
    for (int g = 0; g < 2; g++) {
      String level = levels.get(g);
      int count = group(g, cohort).size();
      double[] own = actual.distances[g];
      Pairs.forEach(
          nodes.size(),
          (a, b, i) ->
              distances.add(
                  new GroupDistanceRow(GROUP, level, count, nodes.get(a), nodes.get(b), own[i])));
    }
  }

  /** The p value of each statistic. */
  private double[] permute(double[] observed, Context context) {
    int draws = settings.get(GeometryOptions.PERMUTATIONS);
    Shuffles shuffles = new Shuffles(groups.length, settings.get(CommonOptions.SEED));
    ResampledMaps.Choice choice =
        (draw, counts) -> {
          int[] order = shuffles.order(draw);
          IntStream.range(0, order.length).forEach(p -> counts[groups[order[p]]][p]++);
        };
    Tally tally = new Tally(Tail.BOTH, observed);
    double[][] basis = layout.basis();
    Supplier<ResampledMaps.Observer> counters =
        () -> {
          Contrast drawn = new Contrast();
          return (draw, maps, sums) -> tally.add(drawn.measure(g -> maps.apply(g).mapInto(basis)));
        };
    try (Progress.Stage stage = context.stage("two groups", draws)) {
      layout
          .resampling(cohort.values(), layout.connectivity().pairs(), 2)
          .draw(draws, choice, counters, 0, context.workers(), stage::advance);
    }
    return tally.p();
  }

  private void addTests(double[] observed, double[] p, List<ContrastRow> rows) {
    List<String> nodes = layout.nodes();
    int size = nodes.size();
    double[] shiftQ = Fdr.adjust(Arrays.copyOf(p, size));
    for (int i = 0; i < size; i++) {
      rows.add(
          new ContrastRow(GROUP, "shift", nodes.get(i), MISSING, observed[i], p[i], shiftQ[i]));
    }
    double[] q = Fdr.adjust(Arrays.copyOfRange(p, size, scaleAt));
    Pairs.forEach(
        size,
        (a, b, i) ->
            rows.add(
                new ContrastRow(
                    GROUP,
                    "difference",
                    nodes.get(a),
                    nodes.get(b),
                    observed[size + i],
                    p[size + i],
                    q[i])));
    rows.add(overall("scale", observed[scaleAt], p[scaleAt]));
    if (subsetPairs.length > 0) {
      rows.add(overall("subset_scale", observed[scaleAt + 1], p[scaleAt + 1]));
    }
  }

  private static ContrastRow overall(String statistic, double value, double p) {
    return new ContrastRow(GROUP, statistic, MISSING, MISSING, value, p, Double.NaN);
  }

  private static ContrastRow rho(String name, double[] shifts, DoubleStream percents) {
    Paired ranks = Paired.complete(shifts, percents.toArray()).ranked();
    return overall(name, ranks.correlation(), ranks.pValue());
  }

  /** The two groups' distances and their statistics, which each measurement overwrites. */
  private final class Contrast {
    private final double[][] distances = new double[2][layout.distances().length];
    private final double[] statistics = new double[scaleAt + 2];

    double[] measure(IntFunction<double[][]> coordinatesOfGroup) {
      double[][] one = coordinatesOfGroup.apply(0);
      double[][] two = coordinatesOfGroup.apply(1);
      int size = layout.size();
      for (int i = 0; i < size; i++) {
        statistics[i] = Layout.distance(one, i, two, i);
      }
      double[] first = distances[0];
      double[] second = distances[1];
      Pairs.fillDistances(one, first);
      Pairs.fillDistances(two, second);
      double firstMean = Summary.mean(first);
      double secondMean = Summary.mean(second);
      for (int pair = 0; pair < first.length; pair++) {
        statistics[size + pair] = first[pair] / firstMean - second[pair] / secondMean;
      }
      statistics[scaleAt] = StrictMath.log(firstMean / secondMean);
      statistics[scaleAt + 1] =
          StrictMath.log(subsetSum(first) / subsetSum(second)) - statistics[scaleAt];
      return statistics;
    }

    private double subsetSum(double[] all) {
      return Arrays.stream(subsetPairs).mapToDouble(pair -> all[pair]).sum();
    }
  }
}
