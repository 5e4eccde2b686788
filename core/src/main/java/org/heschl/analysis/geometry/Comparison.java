package org.heschl.analysis.geometry;

import java.util.List;
import org.heschl.analysis.Context;
import org.heschl.analysis.Settings;
import org.heschl.kernel.linalg.PaddedRows;
import org.heschl.pipeline.Outputs;
import org.heschl.recording.InputException;
import org.heschl.recording.Table;
import org.heschl.recording.Words;
import org.heschl.stats.Pairs;
import org.heschl.stats.Summary;
import org.heschl.stats.embedding.DiffusionMap;

/**
 * Compares two inputs, such as iEEG and fMRI, by the distances between the nodes that both have.
 */
final class Comparison {
  private Comparison() {}

  static void run(
      String who,
      Connectivity first,
      Connectivity second,
      Settings settings,
      Outputs outputs,
      Context context) {
    List<String> shared = shared(first, second);
    Layout own = Layout.of("the nodes shared with --compare", first.on(shared), settings);
    DiffusionMap map = own.newMap(PaddedRows.suiting(0));
    map.connect(second.on(shared).pairs());
    double[][] mapped = map.mapInto(own.basis());
    double[] compared = Pairs.distances(mapped);
    Table.Builder summary = LayoutTables.table("kind", "n_nodes", "r");
    summary.row(who, "shared", shared.size(), Summary.correlation(own.distances(), compared));
    Table.Builder pairs =
        LayoutTables.table("kind", "node_a", "node_b", "distance", "compared_distance");
    addPairs(pairs, List.of(who, "shared"), own, compared);
    if (second.size() > shared.size()) {
      Layout whole = Layout.of("--compare", second, settings);
      GraphCheck.warning(whole).ifPresent(fault -> context.warn("--compare: " + fault));
      double[] inWhole = Pairs.select(whole.distances(), second.size(), second.placesOf(shared));
      summary.row(who, "whole", second.size(), Summary.correlation(own.distances(), inWhole));
      addPairs(pairs, List.of(who, "whole"), own, inWhole);
    }
    outputs
        .table("comparison", summary.build())
        .table("comparison_pairs", pairs.build())
        .table("comparison_embedding", coordinates(who, own, mapped));
  }

  private static List<String> shared(Connectivity first, Connectivity second) {
    List<String> shared = first.nodes().stream().filter(second.nodes()::contains).toList();
    if (shared.size() < Connectivity.LEAST_NODES) {
      throw new InputException(
          "--compare",
          "an embedding needs at least 4 nodes, and the inputs share "
              + shared.size()
              + ": one has "
              + Words.list(first.nodes())
              + "; the other "
              + Words.list(second.nodes()),
          "Name the nodes alike in both; --atlas-names names an atlas's labels.");
    }
    return shared;
  }

  private static void addPairs(Table.Builder table, List<String> key, Layout own, double[] other) {
    List<String> nodes = own.nodes();
    Pairs.forEach(
        nodes.size(),
        (a, b, pair) ->
            table.row(key, nodes.get(a), nodes.get(b), own.distances()[pair], other[pair]));
  }

  private static Table coordinates(String who, Layout own, double[][] mapped) {
    Table.Builder table =
        LayoutTables.table("node", "dimension", "coordinate", "compared_coordinate");
    for (int i = 0; i < own.size(); i++) {
      for (int d = 0; d < own.dimensions(); d++) {
        table.row(who, own.nodes().get(i), d + 1, own.coordinates()[d][i], mapped[d][i]);
      }
    }
    return table.build();
  }
}
