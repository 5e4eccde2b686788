package org.heschl.analysis.geometry;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.heschl.recording.InputException;
import org.heschl.recording.Words;
import org.heschl.stats.Pairs;

/**
 * Internal. A symmetric matrix between named nodes.
 *
 * @param pairs in the order of {@link Pairs}; NaN where a pair was not measured
 */
public record Connectivity(List<String> nodes, double[] pairs) {
  /** The least number of nodes that can be embedded. */
  static final int LEAST_NODES = 4;

  /** Takes (C + C') / 2 of a square matrix, and ignores its diagonal. */
  public static double[] bothWays(double[][] square) {
    double[] pairs = new double[Pairs.count(square.length)];
    Pairs.forEach(square.length, (a, b, pair) -> pairs[pair] = (square[a][b] + square[b][a]) / 2);
    return pairs;
  }

  /** The distinct names in the order of their code points. */
  public static List<String> sorted(Collection<String> names) {
    return names.stream().distinct().sorted(Words.BY_CODE_POINTS).toList();
  }

  int size() {
    return nodes.size();
  }

  /** This matrix on other nodes; those that it lacks have NaN. */
  public Connectivity on(List<String> others) {
    return new Connectivity(others, Pairs.select(pairs, size(), placesOf(others)));
  }

  /** The index of each name among the nodes, or -1. */
  int[] placesOf(List<String> names) {
    Map<String, Integer> places = new HashMap<>();
    nodes.forEach(node -> places.put(node, places.size()));
    return names.stream().mapToInt(name -> places.getOrDefault(name, -1)).toArray();
  }

  /** The indices of the distinct nodes that a flag names, all of which must exist. */
  int[] find(String flag, List<String> names) {
    for (String name : names) {
      if (!nodes.contains(name)) {
        throw new InputException(
            flag,
            "there is no region '" + name + "' among those embedded: " + Words.list(nodes),
            Words.suggestion(name, nodes)
                + "Name one of those in "
                + flag
                + "; if too few participants have it, lower --min-participants.");
      }
    }
    return placesOf(names.stream().distinct().toList());
  }

  /** The mean over the pairs of sites between each two regions, given each node's region. */
  Connectivity pooled(List<String> regionOfNode) {
    Connectivity regions = new Connectivity(sorted(regionOfNode), new double[0]);
    int[] region = regions.placesOf(regionOfNode);
    double[] means = new double[Pairs.count(regions.size())];
    int[] sites = new int[regions.size()];
    Arrays.stream(region).forEach(r -> sites[r]++);
    Pairs.forEach(
        size(),
        (a, b, pair) -> {
          if (region[a] != region[b]) {
            means[Pairs.index(sites.length, region[a], region[b])] += pairs[pair];
          }
        });
    Pairs.forEach(sites.length, (a, b, pair) -> means[pair] /= sites[a] * sites[b]);
    return new Connectivity(regions.nodes, means);
  }

  /**
   * Refuses values that no embedding can take.
   *
   * @param mayLackPairs whether NaN stands for a pair that other participants can supply
   */
  void requireUsable(String source, boolean mayLackPairs) {
    int[] faults = new int[size()];
    List<String> examples = new ArrayList<>();
    Pairs.forEach(
        size(),
        (a, b, pair) -> {
          // The bound keeps sums of squares finite.
          if (Double.isNaN(pairs[pair]) ? !mayLackPairs : Math.abs(pairs[pair]) > 1e100) {
            faults[a]++;
            faults[b]++;
            if (examples.isEmpty()) {
              examples.add(nodes.get(a) + " and " + nodes.get(b));
            }
          }
        });
    if (!examples.isEmpty()) {
      int most = Arrays.stream(faults).max().orElseThrow();
      int least = most == size() - 1 ? most : 1; // An empty row spoils a cell of every other.
      List<String> rows = new ArrayList<>();
      for (int i = 0; i < size(); i++) {
        if (faults[i] >= least) {
          rows.add(nodes.get(i));
        }
      }
      throw new InputException(
          source,
          (mayLackPairs ? "it has infinite values" : "it has missing (n/a, NaN) or infinite values")
              + " in the rows of "
              + Words.list(rows)
              + ", the first between "
              + examples.get(0),
          "Fill them in, or name the other nodes with --channels. Only in a folder of matrices,"
              + " one for each participant, may a pair be n/a.");
    }
  }
}
