package org.heschl.analysis.geometry;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.heschl.analysis.Context;
import org.heschl.analysis.Settings;
import org.heschl.analysis.geometry.GeometryOptions.Measure;
import org.heschl.analysis.geometry.ParticipantStep.Method;
import org.heschl.pipeline.Outputs;
import org.heschl.recording.Numbers;
import org.heschl.recording.Table;
import org.heschl.stats.Pairs;
import org.heschl.stats.Summary;

/** Embeds again with one choice changed at a time, to show what depends on it. */
final class Sensitivity {
  private static final double[] THRESHOLDS = {0.1, 0.2, 1.0 / 3, 0.4, 0.5};

  private record Trial(String name, Connectivity connectivity, Settings settings) {}

  private Sensitivity() {}

  /** The other bands and measures, by the names of their variants. */
  static Map<String, Method> methods() {
    Map<String, Method> methods = new LinkedHashMap<>();
    List<NamedBand> bands = List.of(NamedBand.values());
    for (NamedBand band : bands.subList(1, bands.size())) {
      methods.put("envelope-" + band, new Method(Measure.ENVELOPE, band.band()));
    }
    for (NamedBand band : List.of(NamedBand.THETA, NamedBand.ALPHA, NamedBand.BETA)) {
      methods.put("wpli-" + band, new Method(Measure.WPLI, band.band()));
    }
    return methods;
  }

  /**
   * Adds the two tables.
   *
   * @param measured the matrices of other bands and measures on the main one's nodes, by name
   */
  static void run(
      String who,
      Connectivity main,
      Map<String, Connectivity> measured,
      Settings settings,
      Outputs outputs,
      Context context) {
    List<Trial> trials = new ArrayList<>();
    for (double threshold : THRESHOLDS) {
      String name = "threshold-" + Numbers.format(threshold, 2);
      trials.add(new Trial(name, main, settings.with(GeometryOptions.THRESHOLD, threshold)));
    }
    trials.add(new Trial("multiscale", main, settings.with(GeometryOptions.MULTISCALE, true)));
    measured.forEach((name, matrix) -> trials.add(new Trial(name, matrix, settings)));
    List<Layout> layouts =
        context
            .workers()
            .map(
                trials.size(),
                v -> Layout.of(who, trials.get(v).connectivity, trials.get(v).settings));
    Table.Builder agreement = LayoutTables.table("variant_a", "variant_b", "r");
    Pairs.forEach(
        trials.size(),
        (a, b, pair) ->
            agreement.row(
                who,
                trials.get(a).name,
                trials.get(b).name,
                Summary.correlation(layouts.get(a).distances(), layouts.get(b).distances())));
    Table.Builder nodes =
        LayoutTables.table("variant", "node", "centre_distance_ratio", "n_clusters", "cluster");
    for (int v = 0; v < trials.size(); v++) {
      addNodes(nodes, List.of(who, trials.get(v).name), layouts.get(v));
    }
    outputs.table("sensitivity", agreement.build()).table("variants", nodes.build());
  }

  private static void addNodes(Table.Builder table, List<String> key, Layout layout) {
    double[] ratios = layout.centreDistanceRatios();
    for (int i = 0; i < layout.size(); i++) {
      for (int k = 2; k <= layout.mostClusters(); k++) {
        table.row(key, layout.nodes().get(i), ratios[i], k, layout.clusters()[k][i] + 1);
      }
    }
  }
}
