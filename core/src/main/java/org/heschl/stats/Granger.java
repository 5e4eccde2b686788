package org.heschl.stats;

import static org.heschl.kernel.LaneAlgebra.WIDTH;
import static org.heschl.stats.LagBlock.MARGIN;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.statistics.distribution.FDistribution;
import org.heschl.kernel.Workers;
import org.heschl.stats.Missing.Runs;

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
        new ArrayList<>(Missing.groups(series).entrySet());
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
          tests.testAll(
              sources,
              a == b ? sources : Side.of(series, second, order, rows, workers),
              a == b,
              workers);
        }
      }
    }
    return tests;
  }

  /** Some series, prepared for the rows of one regression. */
  private record Side(int[] members, double[][] padded, double[][] onRows, List<LagBlock> blocks) {
    static Side of(
        double[][] series, List<Integer> members, int order, Runs rows, Workers workers) {
      double[][] padded = new double[members.size()][series[0].length + 2 * MARGIN];
      double[][] onRows = new double[members.size()][series[0].length + 2 * MARGIN + order];
      List<LagBlock> blocks =
          workers.map(
              (members.size() + WIDTH - 1) / WIDTH,
              block -> {
                double[][] scores = new double[Math.min(WIDTH, members.size() - block * WIDTH)][];
                for (int lane = 0, m = block * WIDTH; lane < scores.length; lane++, m++) {
                  scores[lane] = Series.zeroFilled(Series.standardised(series[members.get(m)]));
                  System.arraycopy(scores[lane], 0, padded[m], MARGIN, scores[lane].length);
                  for (int r = 0; r < rows.count(); r++) {
                    int from = rows.from()[r];
                    System.arraycopy(
                        scores[lane], from, onRows[m], MARGIN + from, rows.to()[r] - from);
                  }
                }
                return LagBlock.of(scores, order, rows);
              });
      return new Side(
          members.stream().mapToInt(member -> member).toArray(), padded, onRows, blocks);
    }
  }

  private void testAll(Side sources, Side targets, boolean same, Workers workers) {
    int blockCount = targets.blocks.size();
    // The last blocks have the most partners, and go first so that the threads finish together.
    workers.forEach(blockCount, task -> testBlock(sources, targets, blockCount - 1 - task, same));
  }

  private void testBlock(Side sources, Side targets, int block, boolean same) {
    GrangerPairs pairs = new GrangerPairs(order);
    LagBlock y = targets.blocks.get(block);
    LagBlock x = y.blank();
    int first = block * WIDTH;

    int[] partners =
        Arrays.copyOfRange(targets.members, first, Math.min(first + WIDTH, targets.members.length));
    // Among the members of one group, each pair is taken once, with its earlier member as x.
    int sourceCount = same ? first + partners.length : sources.members.length;
    for (int s = 0; s < sourceCount; s++) {
      if (hasStranger(sources.members[s], partners)) {
        x.repeat(sources.blocks.get(s / WIDTH), s % WIDTH);
        pairs.testAgainstLanes(sources.padded[s], sources.onRows[s], x, y);
        store(sources.members[s], partners, same ? Math.max(0, s + 1 - first) : 0, pairs);
      }
    }
  }

  private boolean hasStranger(int source, int[] partners) {
    for (int partner : partners) {
      if (owners[partner] != owners[source]) {
        return true;
      }
    }
    return false;
  }

  private void store(int source, int[] partners, int firstLane, GrangerPairs pairs) {
    for (int lane = firstLane; lane < partners.length; lane++) {
      if (owners[partners[lane]] != owners[source]) {
        g[source * owners.length + partners[lane]] = Math.max(0, pairs.forward[lane]);
        g[partners[lane] * owners.length + source] = Math.max(0, pairs.backward[lane]);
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
    Map<Integer, Double> nearlyCritical = new ConcurrentHashMap<>();
    return (source, target) ->
        !Double.isNaN(g(source, target))
            && g(source, target)
                > nearlyCritical.computeIfAbsent(
                    freedomOf(source, target), v -> 0.999 * criticalG(level, v))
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
