package org.heschl.stats.timeseries;

import static org.heschl.kernel.linalg.LaneAlgebra.WIDTH;
import static org.heschl.stats.timeseries.LaggedSums.SOURCES;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.statistics.distribution.FDistribution;
import org.heschl.parallel.Workers;
import org.heschl.stats.Groups;
import org.heschl.stats.timeseries.Missing.Runs;
import us.hebi.matlab.mat.types.Sources;

/**
 * Granger tests between all series of different owners. From x to y, g = ln(RSS0 / RSS1): RSS0 is
 * what a constant and p lags of y leave of y, and RSS1 what is left when p lags of x join them.
 *
 * <p>A pair is tested on the samples that both series have together with their p predecessors. Its
 * g is NaN if those are too few, or if the regressors are collinear.
 */
public final class Granger {
  private final int order;
  private final int[] owners;
  private final double[] g;

  /** By series: its place among the groups of series that have the same samples. */
  private final int[] groupOf;

  /** By two groups: how many samples their regressions predict. */
  private final int[][] rowCounts;

  private Granger(int order, int[] owners, int groupCount) {
    this.order = order;
    this.owners = owners.clone();
    this.g = new double[Math.multiplyExact(owners.length, owners.length)];
    Arrays.fill(g, Double.NaN);
    this.groupOf = new int[owners.length];
    this.rowCounts = new int[groupCount][groupCount];
  }

  /**
   * Runs the tests.
   *
   * @param series of one length, NaN where a sample is missing; not modified
   * @param owners by series; two series of one owner are not tested
   */
  public static Granger between(double[][] series, int[] owners, int order, Workers workers) {
    List<Map.Entry<BitSet, List<Integer>>> groups =
        new ArrayList<>(
            Groups.ofIndices(series.length, s -> Missing.present(series[s])).entrySet());
    Granger tests = new Granger(order, owners, groups.size());
    for (int a = 0; a < groups.size(); a++) {
      List<Integer> first = groups.get(a).getValue();
      for (int member : first) {
        tests.groupOf[member] = a;
      }
      for (int b = a; b < groups.size(); b++) {
        List<Integer> second = groups.get(b).getValue();
        Runs rows =
            Missing.predictable(
                Missing.common(groups.get(a).getKey(), groups.get(b).getKey()), order);
        tests.rowCounts[a][b] = rows.samples();
        tests.rowCounts[b][a] = rows.samples();
        if (freedom(rows.samples(), order) > 0) {
          Side sources = Side.of(series, first, order, rows, workers);
          Side targets = a == b ? sources : Side.of(series, second, order, rows, workers);
          tests.new Meeting(series, sources, targets, a == b, workers).testAll();
        }
      }
    }
    return tests;
  }

  /** Some series, prepared for the rows of one regression. */
  private record Side(int[] members, List<LagBlock> blocks) {
    static Side of(
        double[][] series, List<Integer> members, int order, Runs rows, Workers workers) {
      int[] indices = members.stream().mapToInt(member -> member).toArray();
      return new Side(
          indices,
          workers.mapParts(
              indices.length,
              WIDTH,
              (from, to) ->
                  LagBlock.of(scores(series, Arrays.copyOfRange(indices, from, to)), order, rows)));
    }
  }

  private static int[] part(int[] members, int part, int size) {
    return Arrays.copyOfRange(members, part * size, Math.min(members.length, (part + 1) * size));
  }

  private static double[][] scores(double[][] series, int[] members) {
    double[][] scores = new double[members.length][];
    Arrays.setAll(scores, m -> Series.zeroFilled(Series.standardised(series[members[m]])));
    return scores;
  }

  /** The tests between two groups, or within one. There a pair's earlier member is its source. */
  private final class Meeting {
    private final double[][] series;
    private final Side sources;
    private final Side targets;
    private final boolean oneGroup;
    private final Workers workers;
    private final LaggedSums sums;
    private final List<double[]> spectra;

    Meeting(double[][] series, Side sources, Side targets, boolean oneGroup, Workers workers) {
      this.series = series;
      this.sources = sources;
      this.targets = targets;
      this.oneGroup = oneGroup;
      this.workers = workers;
      LaggedSums plan = new LaggedSums(order, targets.blocks.get(0).rows);
      this.sums = plan;
      this.spectra =
          workers.map(targets.blocks.size(), b -> plan.transformTargets(targets.blocks.get(b)));
    }

    void testAll() {
      workers.forEachPart(
          sources.members.length, SOURCES, () -> sums.new Sources(), this::testPart);
    }

    private void testPart(LaggedSums.Sources work, int from, int to) {
      int[] members = Arrays.copyOfRange(sources.members, from, to);
      double[][] scores = scores(series, members);
      work.set(scores);
      GrangerPairs pairs = new GrangerPairs(order);
      LagBlock x = sources.blocks.get(0).blank();
      for (int block = 0; block < spectra.size(); block++) {
        int[] partners = part(targets.members, block, WIDTH);
        boolean met = false;
        for (int s = 0, place = from; s < members.length; s++, place++) {
          if (hasPair(members[s], partners)) {
            if (!met) {
              work.meet(spectra.get(block));
              met = true;
            }
            x.repeat(sources.blocks.get(place / WIDTH), place % WIDTH);
            pairs.testAgainstLanes(work, s, scores[s], x, targets.blocks.get(block));
            store(members[s], partners, pairs);
          }
        }
      }
    }

    private boolean isPair(int source, int target) {
      return owners[source] != owners[target] && (!oneGroup || source < target);
    }

    private boolean hasPair(int source, int[] partners) {
      for (int partner : partners) {
        if (isPair(source, partner)) {
          return true;
        }
      }
      return false;
    }

    private void store(int source, int[] partners, GrangerPairs pairs) {
      for (int lane = 0; lane < partners.length; lane++) {
        if (isPair(source, partners[lane])) {
          g[source * owners.length + partners[lane]] = Math.max(0, pairs.forward[lane]);
          g[partners[lane] * owners.length + source] = Math.max(0, pairs.backward[lane]);
        }
      }
    }
  }

  /** The residual degrees of freedom of the full model: n - 3p - 1 if no sample is missing. */
  private static int freedom(int rows, int order) {
    return rows - 2 * order - 1;
  }

  private int freedomOf(int source, int target) {
    return freedom(rowCounts[groupOf[source]][groupOf[target]], order);
  }

  /** ln(RSS0 / RSS1); NaN if the pair was not tested, or cannot be. */
  public double g(int source, int target) {
    return g[source * owners.length + target];
  }

  /** Every g, source by target. It is not a copy, since it grows with the square of the series. */
  public double[] matrix() {
    return g;
  }

  /** The upper tail of F = (e^g - 1) v / p on (p, v) degrees of freedom; NaN where g is. */
  public double p(int source, int target) {
    if (Double.isNaN(g(source, target))) {
      return Double.NaN;
    }
    int freedom = freedomOf(source, target);
    return FDistribution.of(order, freedom)
        .survivalProbability(Math.expm1(g(source, target)) * freedom / order);
  }

  /** A test of p &lt; level that works p out only for pairs near the critical g or past it. */
  public Verdicts at(double level) {
    Map<Integer, Double> byFreedom = new HashMap<>();
    double[][] nearlyCritical = new double[rowCounts.length][rowCounts.length];
    for (int a = 0; a < rowCounts.length; a++) {
      for (int b = 0; b < rowCounts.length; b++) {
        nearlyCritical[a][b] =
            byFreedom.computeIfAbsent(
                freedom(rowCounts[a][b], order),
                v -> v > 0 ? 0.999 * criticalG(level, v) : Double.NaN);
      }
    }
    return (source, target) ->
        g(source, target) > nearlyCritical[groupOf[source]][groupOf[target]]
            && p(source, target) < level;
  }

  private double criticalG(double level, int freedom) {
    return Math.log1p(
        FDistribution.of(order, freedom).inverseSurvivalProbability(level) * order / freedom);
  }

  /** Which links pass a test. */
  @FunctionalInterface
  public interface Verdicts {
    /** Whether this one does. */
    boolean passes(int source, int target);
  }
}
