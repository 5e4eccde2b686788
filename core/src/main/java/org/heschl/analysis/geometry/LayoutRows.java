package org.heschl.analysis.geometry;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.heschl.analysis.geometry.Bootstrap.Spread;
import org.heschl.analysis.geometry.GeometryTables.ClusterRow;
import org.heschl.analysis.geometry.GeometryTables.CoordinateRow;
import org.heschl.analysis.geometry.GeometryTables.EigenvalueRow;
import org.heschl.analysis.geometry.GeometryTables.MergeRow;
import org.heschl.analysis.geometry.GeometryTables.NodeRow;
import org.heschl.analysis.geometry.GeometryTables.PairRow;
import org.heschl.analysis.geometry.GeometryTables.SummaryRow;
import org.heschl.analysis.geometry.Reliability.Snr;
import org.heschl.pipeline.Outputs;
import org.heschl.recording.NumericArray;
import org.heschl.stats.Pairs;
import org.heschl.stats.Ranks;
import org.heschl.stats.Summary;
import org.heschl.stats.cluster.Dendrogram;
import org.heschl.stats.cluster.LeafOrder;
import org.heschl.stats.embedding.Embedding;

/** What a layout adds to the tables. The slow parts are found first, on any thread. */
record LayoutRows(String who, Layout layout, Snr snr, double[] fractions, int[] leafOrder) {
  LayoutRows(String who, Layout layout, Snr snr) {
    this(
        who,
        layout,
        snr,
        layout.embedding().distanceFractions(),
        LeafOrder.optimal(layout.tree(), layout.distances()));
  }

  /** Adds the rows; the main layout also gives its two matrices. */
  void write(Optional<Spread> spread, boolean isMain, Outputs outputs) {
    int size = layout.size();
    List<String> names = layout.nodes();
    Embedding embedding = layout.embedding();
    double[] values = layout.connectivity().pairs();
    double r = spread.map(Spread::meanCorrelation).orElse(Double.NaN);
    outputs
        .rows(GeometryTables.SUMMARY)
        .add(
            new SummaryRow(who, size, layout.dimensions(), snr.connectivity(), snr.embedding(), r));
    List<PairRow> pairs = outputs.rows(GeometryTables.PAIRS);
    Pairs.forEach(
        size,
        (a, b, i) -> {
          double sd = spread.isPresent() ? spread.get().distanceSds()[i] : Double.NaN;
          pairs.add(
              new PairRow(
                  who,
                  names.get(a),
                  names.get(b),
                  values[i],
                  embedding.kept()[i],
                  layout.distances()[i],
                  sd));
        });
    List<CoordinateRow> places = outputs.rows(GeometryTables.EMBEDDING);
    for (int i = 0; i < size; i++) {
      for (int d = 0; d < layout.dimensions(); d++) {
        double sd = spread.isPresent() ? spread.get().coordinateSds()[d][i] : Double.NaN;
        places.add(new CoordinateRow(who, names.get(i), d + 1, layout.coordinates()[d][i], sd));
      }
    }
    List<EigenvalueRow> spectrum = outputs.rows(GeometryTables.EIGENVALUES);
    for (int d = 0; d < size - 1; d++) {
      spectrum.add(new EigenvalueRow(who, d + 1, embedding.eigenvalues()[d], fractions[d]));
    }
    double[][] square = Pairs.toSquare(values, size);
    addNodes(square, outputs.rows(GeometryTables.NODES));
    addTree(outputs.rows(GeometryTables.LINKAGE), outputs.rows(GeometryTables.CLUSTERS));
    spread.ifPresent(known -> outputs.table(GeometryTables.STABILITY, known.stability()));
    if (isMain) {
      outputs.array(
          "connectivity", byNode(Arrays.stream(square).flatMapToDouble(Arrays::stream).toArray()));
      outputs.array("diffusion", byNode(embedding.diffusion()));
    }
  }

  private void addNodes(double[][] square, List<NodeRow> rows) {
    int size = layout.size();
    double[] centre = layout.centreDistances();
    double[] ratios = layout.centreDistanceRatios();
    List<Integer> leaves = Arrays.stream(leafOrder).boxed().toList();
    List<Integer> hubs = Ranks.order(size, i -> centre[i]);
    for (int i = 0; i < size; i++) {
      String node = layout.nodes().get(i);
      double mean = Summary.mean(square[i]) * size / (size - 1);
      rows.add(
          new NodeRow(
              who, node, leaves.indexOf(i) + 1, mean, centre[i], ratios[i], hubs.indexOf(i) + 1));
    }
  }

  private void addTree(List<MergeRow> merges, List<ClusterRow> clusters) {
    merges.addAll(merges(who, layout.tree()));
    for (int k = 2; k <= layout.mostClusters(); k++) {
      for (int i = 0; i < layout.size(); i++) {
        clusters.add(new ClusterRow(who, k, layout.nodes().get(i), layout.clusters()[k][i] + 1));
      }
    }
  }

  static List<MergeRow> merges(String who, Dendrogram tree) {
    return IntStream.range(0, tree.heights().length)
        .mapToObj(
            m ->
                new MergeRow(
                    who, tree.left()[m], tree.right()[m], tree.heights()[m], tree.sizes()[m]))
        .toList();
  }

  private NumericArray byNode(double[] values) {
    return NumericArray.of(values, layout.size(), layout.size())
        .withAxes("node", "node")
        .with("node", layout.nodes());
  }
}
