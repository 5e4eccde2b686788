package org.heschl.analysis.geometry;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.heschl.analysis.geometry.Bootstrap.Spread;
import org.heschl.pipeline.Outputs;
import org.heschl.recording.Table;
import org.heschl.stats.Pairs;
import org.heschl.stats.Summary;
import org.heschl.stats.cluster.Dendrogram;
import org.heschl.stats.cluster.LeafOrder;
import org.jspecify.annotations.Nullable;

/** The long tables to which every layout, a participant's or the group's, adds its rows. */
final class LayoutTables {
  /** A layout with what is slow to derive from it, so that this can be done on any thread. */
  record Described(Layout layout, double[] distanceFractions, int[] leafOrder) {
    static Described of(Layout layout) {
      return new Described(
          layout,
          layout.embedding().distanceFractions(),
          LeafOrder.optimal(layout.tree(), layout.distances()));
    }
  }

  private final Table.Builder summary =
      table("n_nodes", "n_dimensions", "snr_connectivity", "snr_embedding", "bootstrap_r");
  private final Table.Builder pairs =
      table("node_a", "node_b", "connectivity", "kept", "distance", "distance_sd");
  private final Table.Builder eigenvalues = table("dimension", "eigenvalue", "distance_fraction");
  private final Table.Builder embedding = table("node", "dimension", "coordinate", "coordinate_sd");
  private final Table.Builder nodes =
      table(
          "node",
          "leaf_order",
          "mean_connectivity",
          "centre_distance",
          "centre_distance_ratio",
          "hub_rank");
  private final Table.Builder linkage = table("left", "right", "height", "size");
  private final Table.Builder clusters = table("n_clusters", "node", "cluster");

  /** Starts a table whose first column is the participant. */
  static Table.Builder table(String... columns) {
    return Table.builder(
        IntStream.rangeClosed(0, columns.length)
            .mapToObj(c -> c == 0 ? "participant" : columns[c - 1])
            .toList());
  }

  void add(String who, Described described, SignalToNoise snr, @Nullable Spread spread) {
    Layout layout = described.layout;
    summary.row(
        who,
        layout.size(),
        layout.dimensions(),
        snr.connectivity(),
        snr.embedding(),
        spread == null ? null : spread.meanCorrelation());
    addPairs(who, layout, spread);
    for (int d = 0; d < layout.size() - 1; d++) {
      eigenvalues.row(
          who, d + 1, layout.embedding().eigenvalues()[d], described.distanceFractions[d]);
    }
    addCoordinates(who, layout, spread);
    addNodes(who, layout, described.leafOrder);
    addClusters(who, layout);
  }

  private void addPairs(String who, Layout layout, @Nullable Spread spread) {
    List<String> names = layout.nodes();
    Pairs.forEach(
        names.size(),
        (a, b, pair) ->
            pairs.row(
                who,
                names.get(a),
                names.get(b),
                layout.connectivity().pairs()[pair],
                layout.embedding().kept()[pair],
                layout.distances()[pair],
                spread == null ? null : spread.distanceSds()[pair]));
  }

  private void addCoordinates(String who, Layout layout, @Nullable Spread spread) {
    for (int i = 0; i < layout.size(); i++) {
      for (int d = 0; d < layout.dimensions(); d++) {
        Double sd = spread == null ? null : spread.coordinateSds()[d][i];
        embedding.row(who, layout.nodes().get(i), d + 1, layout.coordinates()[d][i], sd);
      }
    }
  }

  private void addNodes(String who, Layout layout, int[] leafOrder) {
    int size = layout.size();
    double[] centre = layout.centreDistances();
    double[] ratios = layout.centreDistanceRatios();
    double[][] square = Pairs.toSquare(layout.connectivity().pairs(), size);
    int[] leafPlaces = places(leafOrder);
    int[] hubRanks =
        places(
            IntStream.range(0, size)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> centre[i]))
                .mapToInt(i -> i)
                .toArray());
    for (int i = 0; i < size; i++) {
      double mean = Summary.mean(square[i]) * size / (size - 1);
      nodes.row(who, layout.nodes().get(i), leafPlaces[i], mean, centre[i], ratios[i], hubRanks[i]);
    }
  }

  /** Each node's place in an order, from 1. */
  private static int[] places(int[] order) {
    int[] places = new int[order.length];
    for (int place = 0; place < order.length; place++) {
      places[order[place]] = place + 1;
    }
    return places;
  }

  private void addClusters(String who, Layout layout) {
    Dendrogram tree = layout.tree();
    for (int m = 0; m < layout.size() - 1; m++) {
      linkage.row(who, tree.left()[m], tree.right()[m], tree.heights()[m], tree.sizes()[m]);
    }
    for (int k = 2; k <= layout.mostClusters(); k++) {
      for (int i = 0; i < layout.size(); i++) {
        clusters.row(who, k, layout.nodes().get(i), layout.clusters()[k][i] + 1);
      }
    }
  }

  static Table stability(Spread spread) {
    Table.Builder table = table("n_clusters", "cluster", "jaccard", "fowlkes_mallows");
    for (int k = 2; k < spread.jaccard().length; k++) {
      for (int c = 0; c < k; c++) {
        table.row(Geometry.GROUP, k, c + 1, spread.jaccard()[k][c], spread.fowlkesMallows()[k]);
      }
    }
    return table.build();
  }

  void finish(Outputs outputs) {
    outputs
        .table("summary", summary.build())
        .table("pairs", pairs.build())
        .table("eigenvalues", eigenvalues.build())
        .table("embedding", embedding.build())
        .table("nodes", nodes.build())
        .table("linkage", linkage.build())
        .table("clusters", clusters.build());
  }
}
