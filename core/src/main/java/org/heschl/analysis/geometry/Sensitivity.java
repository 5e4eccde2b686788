package org.heschl.analysis.geometry;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.heschl.analysis.Context;
import org.heschl.analysis.Settings;
import org.heschl.analysis.geometry.Couplings.Way;
import org.heschl.analysis.geometry.FurtherTables.VariantMergeRow;
import org.heschl.analysis.geometry.FurtherTables.VariantStabilityRow;
import org.heschl.analysis.geometry.GeometryOptions.Measure;
import org.heschl.analysis.geometry.GeometryTables.AgreementRow;
import org.heschl.analysis.geometry.GeometryTables.VariantRow;
import org.heschl.pipeline.Outputs;
import org.heschl.recording.Numbers;
import org.heschl.stats.Pairs;
import org.heschl.stats.Summary;

/** Embeds again with one choice changed at a time, to show what depends on it. */
final class Sensitivity {
  private static final double[] THRESHOLDS = {0.1, 0.2, 1.0 / 3, 0.4, 0.5};

  /** A band's bootstrap gives only medians, which so many draws settle. */
  private static final int MOST_DRAWS = 1000;

  private record Variation(String name, Connectivity connectivity, Settings settings) {}

  private Sensitivity() {}

  /** The other bands and measures, by the names of their variants. */
  static Map<String, Way> ways() {
    Map<String, Way> ways = new LinkedHashMap<>();
    List<NamedBand> bands = List.of(NamedBand.values());
    for (NamedBand band : bands.subList(1, bands.size())) {
      ways.put("envelope-" + band, new Way(Measure.ENVELOPE, band.band()));
    }
    for (NamedBand band : List.of(NamedBand.THETA, NamedBand.ALPHA, NamedBand.BETA)) {
      ways.put("wpli-" + band, new Way(Measure.WPLI, band.band()));
    }
    return ways;
  }

  /** Adds the tables. */
  static void run(
      Networks networks, Connectivity main, Settings settings, Outputs outputs, Context context) {
    String who = networks.label();
    List<Variation> all = new ArrayList<>();
    for (double threshold : THRESHOLDS) {
      String name = "threshold-" + Numbers.format(threshold, 2);
      all.add(new Variation(name, main, settings.with(GeometryOptions.THRESHOLD, threshold)));
    }
    all.add(new Variation("multiscale", main, settings.with(GeometryOptions.MULTISCALE, true)));
    Map<String, CohortMatrices> bands = networks.variants(main.nodes());
    bands.forEach((name, cohort) -> all.add(new Variation(name, cohort.mean(), settings)));
    List<Layout> layouts =
        context
            .workers()
            .map(all.size(), v -> Layout.of(who, all.get(v).connectivity, all.get(v).settings));
    List<AgreementRow> agreement = outputs.rows(GeometryTables.SENSITIVITY);
    Pairs.forEach(
        all.size(),
        (a, b, pair) -> {
          double r = Summary.correlation(layouts.get(a).distances(), layouts.get(b).distances());
          agreement.add(new AgreementRow(who, all.get(a).name, all.get(b).name, r));
        });
    for (int v = 0; v < all.size(); v++) {
      addNodes(who, all.get(v).name, layouts.get(v), outputs.rows(GeometryTables.VARIANTS));
      String name = all.get(v).name;
      LayoutRows.merges(who, layouts.get(v).tree())
          .forEach(
              merge ->
                  outputs
                      .rows(FurtherTables.VARIANT_LINKAGE)
                      .add(new VariantMergeRow(name, merge)));
      CohortMatrices cohort = bands.get(name);
      int draws = Math.min(MOST_DRAWS, settings.get(GeometryOptions.BOOTSTRAP));
      if (cohort != null && cohort.size() > 1 && draws > 1) {
        Bootstrap.run(
                cohort, layouts.get(v), settings.with(GeometryOptions.BOOTSTRAP, draws), context)
            .stability()
            .stream()
            .filter(row -> row.cluster() == 1)
            .map(row -> new VariantStabilityRow(who, name, row.nClusters(), row.fowlkesMallows()))
            .forEach(outputs.rows(FurtherTables.VARIANT_STABILITY)::add);
      }
    }
  }

  private static void addNodes(String who, String variant, Layout layout, List<VariantRow> rows) {
    double[] ratios = layout.centreDistanceRatios();
    for (int i = 0; i < layout.size(); i++) {
      for (int k = 2; k <= layout.mostClusters(); k++) {
        int cluster = layout.clusters()[k][i] + 1;
        rows.add(new VariantRow(who, variant, layout.nodes().get(i), ratios[i], k, cluster));
      }
    }
  }
}
