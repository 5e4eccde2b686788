package org.heschl.analysis.timescales;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.heschl.analysis.timescales.Comparisons.Sides;
import org.heschl.pipeline.Outputs;
import org.heschl.recording.Table;

/** Step 13: whether the hemispheres weigh the theta/gamma and delta/beta patterns differently. */
final class Dominance {
  /** The kind of a component, by its main peak. */
  enum Pattern {
    DELTA_BETA,
    THETA_GAMMA,
    OTHER;

    static Pattern of(double hz) {
      if (hz < 4 || (13 <= hz && hz < 25)) {
        return DELTA_BETA;
      }
      return hz < 8 || (25 <= hz && hz < 70) ? THETA_GAMMA : OTHER;
    }

    String label() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  private Dominance() {}

  /** Takes weights shaped [component][site]. */
  static void compare(
      List<Site> sites,
      double[][] weights,
      List<Pattern> patterns,
      String roi,
      Comparisons comparisons,
      Outputs outputs) {
    Table.Builder table = Site.table("component", "weight");
    for (int s = 0; s < sites.size(); s++) {
      for (int c = 0; c < weights.length; c++) {
        table.row(sites.get(s).cells(), c + 1, weights[c][s]);
      }
    }
    outputs.table("weights", table.build());
    for (int c = 0; c < weights.length; c++) {
      comparisons.student("component" + (c + 1), roi, Sides.of(sites, weights[c]));
    }
    double[] slow = patternWeights(weights, patterns, Pattern.DELTA_BETA);
    double[] fast = patternWeights(weights, patterns, Pattern.THETA_GAMMA);
    comparisons.student(Pattern.DELTA_BETA.label(), roi, Sides.of(sites, slow));
    comparisons.student(Pattern.THETA_GAMMA.label(), roi, Sides.of(sites, fast));
    comparisons.student("interaction", roi, Sides.of(sites, difference(fast, slow)));
    compareParticipants(sites, slow, fast, roi, comparisons, outputs);
  }

  private static void compareParticipants(
      List<Site> sites,
      double[] slow,
      double[] fast,
      String roi,
      Comparisons comparisons,
      Outputs outputs) {
    Map<Site, List<Integer>> members =
        IntStream.range(0, sites.size())
            .boxed()
            .collect(
                Collectors.groupingBy(
                    s ->
                        new Site(
                            sites.get(s).participant(),
                            sites.get(s).hemisphere(),
                            roi,
                            Table.MISSING),
                    LinkedHashMap::new,
                    Collectors.toList()));
    List<Site> units = List.copyOf(members.keySet());
    double[] meanSlow = means(members, slow);
    double[] meanFast = means(members, fast);
    Table.Builder table =
        Table.builder("participant", "hemisphere", "delta_beta", "theta_gamma", "dominant");
    for (int u = 0; u < units.size(); u++) {
      Pattern dominant = meanFast[u] > meanSlow[u] ? Pattern.THETA_GAMMA : Pattern.DELTA_BETA;
      table.row(
          units.get(u).participant(),
          units.get(u).hemisphere(),
          meanSlow[u],
          meanFast[u],
          dominant.label());
    }
    outputs.table("dominance", table.build());
    Sides interaction = Sides.of(units, difference(meanFast, meanSlow));
    comparisons.student("interaction_participants", roi, interaction);
    comparisons.summarise(
        "left_theta_gamma",
        (int) Arrays.stream(interaction.left()).filter(lead -> lead > 0).count());
    comparisons.summarise("left_total", interaction.left().length);
    comparisons.summarise(
        "right_delta_beta",
        (int) Arrays.stream(interaction.right()).filter(lead -> lead <= 0).count());
    comparisons.summarise("right_total", interaction.right().length);
  }

  /** Each site's mean weight over the components of a pattern; 0 if it has none. */
  private static double[] patternWeights(
      double[][] weights, List<Pattern> patterns, Pattern pattern) {
    return IntStream.range(0, weights[0].length)
        .mapToDouble(
            site ->
                IntStream.range(0, weights.length)
                    .filter(c -> patterns.get(c) == pattern)
                    .mapToDouble(c -> weights[c][site])
                    .average()
                    .orElse(0))
        .toArray();
  }

  private static double[] means(Map<Site, List<Integer>> members, double[] values) {
    return members.values().stream()
        .mapToDouble(unit -> unit.stream().mapToDouble(s -> values[s]).average().orElseThrow())
        .toArray();
  }

  private static double[] difference(double[] a, double[] b) {
    return IntStream.range(0, a.length).mapToDouble(i -> a[i] - b[i]).toArray();
  }
}
