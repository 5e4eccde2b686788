package org.heschl.analysis.geometry;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.heschl.analysis.CommonOptions;
import org.heschl.analysis.Context;
import org.heschl.analysis.Settings;
import org.heschl.kernel.linalg.PaddedRows;
import org.heschl.pipeline.Outputs;
import org.heschl.recording.Table;
import org.heschl.recording.Words;
import org.heschl.stats.Pairs;
import org.heschl.stats.SplitMix;
import org.heschl.stats.Summary;
import org.heschl.stats.embedding.DiffusionMap;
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

  private final Layout layout;
  private final int[] subsetPairs;
  private final PaddedRows kernel;
  private final WeightedMeans means;
  private final int scaleAt;

  /** Forms the groups and finds the regions that both cover, or refuses the settings. */
  TwoGroups(
      List<String> members, Cohort all, Grouping grouping, Settings settings, Context context) {
    this.settings = settings;
    levels = grouping.levels(members);
    int[] groupOfMember = grouping.levelsOf(members).stream().mapToInt(levels::indexOf).toArray();
    int[] grouped = IntStream.range(0, all.size()).filter(p -> groupOfMember[p] >= 0).toArray();
    groups = Arrays.stream(grouped).map(p -> groupOfMember[p]).toArray();
    Cohort cohort = prune(all.only(grouped));
    layout = Layout.of("the two groups", cohort.mean(), settings);
    subsetPairs = pairsAmong(settings.get(GeometryOptions.SUBSET));
    kernel = Draws.kernel(settings.get(GeometryOptions.PERMUTATIONS), layout.size());
    means = new WeightedMeans(cohort.values(), layout.connectivity().pairs(), kernel);
    scaleAt = layout.size() + layout.distances().length;
    context.note(
        "Group 1 is "
            + describe(0)
            + " and group 2 is "
            + describe(1)
            + "; both cover "
            + Words.count(layout.size(), "region")
            + ".");
    if (grouped.length < members.size()) {
      List<String> others =
          IntStream.range(0, all.size())
              .filter(p -> groupOfMember[p] < 0)
              .mapToObj(members::get)
              .toList();
      context.warn("In neither group, for want of a level: " + Words.list(others) + ".");
    }
  }

  private int[] membersOf(int group) {
    return IntStream.range(0, groups.length).filter(p -> groups[p] == group).toArray();
  }

  private String describe(int group) {
    return levels.get(group) + " (" + Words.count(membersOf(group).length, "participant") + ")";
  }

  private Cohort prune(Cohort grouped) {
    Cohort first = grouped.only(membersOf(0));
    Cohort second = grouped.only(membersOf(1));
    int[] lesser = first.coverage();
    int[] other = second.coverage();
    Arrays.setAll(lesser, pair -> Math.min(lesser[pair], other[pair]));
    int smaller = Math.min(first.size(), second.size());
    return grouped.pruned(
        lesser, Math.min(settings.get(GeometryOptions.MIN_PARTICIPANTS), smaller));
  }

  private int[] pairsAmong(List<String> names) {
    int[] nodes = layout.connectivity().find("--subset", names);
    int[] pairs = new int[Pairs.count(nodes.length)];
    Pairs.forEach(
        nodes.length, (a, b, pair) -> pairs[pair] = Pairs.index(layout.size(), nodes[a], nodes[b]));
    return pairs;
  }

  /** Tests the groups, and relates the shifts to the regions' responsiveness if that is known. */
  void run(Optional<Responsiveness> responsiveness, Outputs outputs, Context context) {
    Drawer actual = new Drawer();
    actual.assign(0, IntStream.range(0, groups.length).toArray());
    actual.batch.average();
    double[] observed = actual.measure(0);
    int draws = settings.get(GeometryOptions.PERMUTATIONS);
    double[] p =
        Draws.sum(
            "two groups",
            draws,
            WeightedMeans.BATCH / 2,
            observed.length,
            () -> new Drawer().against(observed),
            context);
    Arrays.setAll(p, i -> Draws.pValue(observed[i], p[i], draws));
    Table.Builder table =
        Table.builder("participant", "statistic", "node_a", "node_b", "value", "p", "q");
    addTests(table, observed, p);
    addOverall(table, "r", Summary.correlation(actual.first, actual.second), Double.NaN);
    addOverall(table, "slope", slopeThroughZero(actual.first, actual.second), Double.NaN);
    double[] shifts = Arrays.copyOf(observed, layout.size());
    responsiveness.ifPresent(
        known -> {
          addRho(table, "rho_early", shifts, known.earlyPercents(layout.nodes()));
          addRho(table, "rho_late", shifts, known.latePercents(layout.nodes()));
        });
    outputs.table("groups", table.build()).table("group_distances", distanceTable(actual));
  }

  private void addTests(Table.Builder table, double[] observed, double[] p) {
    List<String> nodes = layout.nodes();
    int size = nodes.size();
    double[] shiftQ = Fdr.adjust(Arrays.copyOf(p, size));
    for (int i = 0; i < size; i++) {
      table.row(Geometry.GROUP, "shift", nodes.get(i), null, observed[i], p[i], shiftQ[i]);
    }
    double[] pairQ = Fdr.adjust(Arrays.copyOfRange(p, size, scaleAt));
    Pairs.forEach(
        size,
        (a, b, pair) ->
            table.row(
                List.of(Geometry.GROUP, "difference", nodes.get(a), nodes.get(b)),
                observed[size + pair],
                p[size + pair],
                pairQ[pair]));
    addOverall(table, "scale", observed[scaleAt], p[scaleAt]);
    if (subsetPairs.length > 0) {
      addOverall(table, "subset_scale", observed[scaleAt + 1], p[scaleAt + 1]);
    }
  }

  private static void addOverall(Table.Builder table, String statistic, double value, double p) {
    table.row(Geometry.GROUP, statistic, null, null, value, p, null);
  }

  private static void addRho(Table.Builder table, String name, double[] shifts, double[] percents) {
    Paired ranks = Paired.complete(shifts, percents).ranked();
    addOverall(table, name, ranks.correlation(), ranks.pValue());
  }

  private static double slopeThroughZero(double[] x, double[] y) {
    return IntStream.range(0, x.length).mapToDouble(i -> x[i] * y[i]).sum()
        / Arrays.stream(x).map(value -> value * value).sum();
  }

  private Table distanceTable(Drawer actual) {
    Table.Builder table =
        Table.builder("participant", "level", "n_participants", "node_a", "node_b", "distance");
    List<String> nodes = layout.nodes();
    for (int group = 0; group < 2; group++) {
      List<Object> key = new ArrayList<>(List.of(Geometry.GROUP, levels.get(group)));
      key.add(membersOf(group).length);
      double[] distances = group == 0 ? actual.first : actual.second;
      Pairs.forEach(
          nodes.size(),
          (a, b, pair) -> table.row(key, nodes.get(a), nodes.get(b), distances[pair]));
    }
    return table.build();
  }

  /** The work space of one thread. A draw takes two slots of a batch, one for each group. */
  private final class Drawer {
    private final WeightedMeans.Batch batch = means.new Batch();
    private final DiffusionMap map = layout.newMap(kernel);
    private final double[][] basis = layout.basis();
    private final double[] first = new double[layout.distances().length];
    private final double[] second = new double[first.length];
    private final double[] statistics = new double[scaleAt + 2];

    Draws.Drawer against(double[] observed) {
      long seed = settings.get(CommonOptions.SEED);
      return (firstDraw, count, sums) -> {
        SplitMix random = new SplitMix(seed, (long) firstDraw * groups.length);
        for (int draw = 0; draw < count; draw++) {
          assign(draw, random.nextPermutation(groups.length));
        }
        batch.average();
        for (int draw = 0; draw < count; draw++) {
          countReached(measure(draw), observed, sums);
        }
      };
    }

    private static void countReached(double[] drawn, double[] observed, double[] counts) {
      for (int i = 0; i < drawn.length; i++) {
        counts[i] += Draws.reaches(drawn[i], observed[i]);
      }
    }

    /** Gives participant i the group of participant {@code order[i]}. */
    void assign(int draw, int[] order) {
      for (int p = 0; p < order.length; p++) {
        batch.add(2 * draw + groups[order[p]], p);
      }
    }

    double[] measure(int draw) {
      double[][] one = place(2 * draw, first);
      double[][] two = place(2 * draw + 1, second);
      int size = layout.size();
      for (int i = 0; i < size; i++) {
        double squares = 0;
        for (int d = 0; d < one.length; d++) {
          squares += (one[d][i] - two[d][i]) * (one[d][i] - two[d][i]);
        }
        statistics[i] = Math.sqrt(squares);
      }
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

    private double[][] place(int slot, double[] distances) {
      map.connect(batch.mean(slot));
      double[][] mapped = map.mapInto(basis);
      Pairs.fillDistances(mapped, distances);
      return mapped;
    }

    private double subsetSum(double[] distances) {
      double sum = 0;
      for (int pair : subsetPairs) {
        sum += distances[pair];
      }
      return sum;
    }
  }
}
