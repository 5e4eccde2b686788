package org.heschl.analysis.geometry;

import java.util.List;
import org.heschl.analysis.Context;
import org.heschl.analysis.Settings;
import org.heschl.analysis.geometry.GeometryTables.ComparedPairRow;
import org.heschl.analysis.geometry.GeometryTables.ComparedPlaceRow;
import org.heschl.analysis.geometry.GeometryTables.ComparisonRow;
import org.heschl.pipeline.Outputs;
import org.heschl.recording.InputException;
import org.heschl.recording.Words;
import org.heschl.stats.Pairs;
import org.heschl.stats.Summary;

/**
 * Compares two inputs, such as iEEG and fMRI, by the distances between the nodes that both have.
 */
final class InputComparison {
  private InputComparison() {}

  static void run(
      String who,
      Connectivity first,
      Connectivity second,
      Settings settings,
      Outputs outputs,
      Context context) {
    List<String> shared = shared(first, second);
    Layout own = Layout.of("the nodes shared with --compare", first.on(shared), settings);
    double[][] mapped = own.place(second.on(shared));
    add(who, "shared", shared.size(), own, Pairs.distances(mapped), outputs);
    if (second.size() > shared.size()) {
      Layout whole = Layout.of("--compare", second, settings);
      GraphCheck.warn("--compare", whole, context);
      double[] inWhole = Pairs.select(whole.distances(), second.size(), second.placesOf(shared));
      add(who, "whole", second.size(), own, inWhole, outputs);
    }
    List<ComparedPlaceRow> places = outputs.rows(GeometryTables.COMPARISON_EMBEDDING);
    for (int i = 0; i < own.size(); i++) {
      for (int d = 0; d < own.dimensions(); d++) {
        places.add(
            new ComparedPlaceRow(who, shared.get(i), d + 1, own.coordinates()[d][i], mapped[d][i]));
      }
    }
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

  private static void add(
      String who, String kind, int size, Layout own, double[] other, Outputs outputs) {
    List<String> nodes = own.nodes();
    double[] first = own.distances();
    double r = Summary.correlation(first, other);
    outputs.rows(GeometryTables.COMPARISON).add(new ComparisonRow(who, kind, size, r));
    List<ComparedPairRow> rows = outputs.rows(GeometryTables.COMPARISON_PAIRS);
    Pairs.forEach(
        nodes.size(),
        (a, b, i) ->
            rows.add(
                new ComparedPairRow(who, kind, nodes.get(a), nodes.get(b), first[i], other[i])));
  }
}
