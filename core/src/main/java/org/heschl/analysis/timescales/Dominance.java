package org.heschl.analysis.timescales;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.heschl.analysis.timescales.Comparisons.Sides;
import org.heschl.analysis.timescales.TimescaleTables.DominanceRow;
import org.heschl.analysis.timescales.TimescaleTables.WeightRow;
import org.heschl.pipeline.Outputs;

/**
 * Internal. Step 13: whether the hemispheres weigh the theta/gamma and delta/beta patterns
 * differently.
 */
public final class Dominance {
  /** The kind of a component, by its main peak. */
  public enum Pattern {
    DELTA_BETA,
    THETA_GAMMA,
    OTHER;

    static Pattern of(double hz) {
      if (hz < 4 || (13 <= hz && hz < 25)) {
        return DELTA_BETA;
      }
      return hz < 8 || (25 <= hz && hz < 70) ? THETA_GAMMA : OTHER;
    }
  }

  private Dominance() {}

  /** Takes weights shaped [component][site]. */
  static void compare(
      List<ChannelKey> sites,
      double[][] weights,
      List<Pattern> patterns,
      String roi,
      Comparisons comparisons,
      Outputs outputs) {
    List<WeightRow> rows = new ArrayList<>();
    for (int s = 0; s < sites.size(); s++) {
      for (int c = 0; c < weights.length; c++) {
        rows.add(new WeightRow(sites.get(s), c + 1, weights[c][s]));
      }
    }
    outputs.table(TimescaleTables.WEIGHTS, rows);
    for (int c = 0; c < weights.length; c++) {
      comparisons.student("component" + (c + 1), roi, Sides.of(sites, weights[c]));
    }
    double[] slow = patternWeights(weights, patterns, Pattern.DELTA_BETA);
    double[] fast = patternWeights(weights, patterns, Pattern.THETA_GAMMA);
    comparisons.student("delta_beta", roi, Sides.of(sites, slow));
    comparisons.student("theta_gamma", roi, Sides.of(sites, fast));
    comparisons.student("interaction", roi, Sides.of(sites, difference(fast, slow)));
    compareParticipants(sites, slow, fast, roi, comparisons, outputs);
  }

  private static void compareParticipants(
      List<ChannelKey> sites,
      double[] slow,
      double[] fast,
      String roi,
      Comparisons comparisons,
      Outputs outputs) {
    Map<ChannelKey, List<Integer>> members =
        IntStream.range(0, sites.size())
            .boxed()
            .collect(
                Collectors.groupingBy(
                    s -> sites.get(s).region(), LinkedHashMap::new, Collectors.toList()));
    List<ChannelKey> units = List.copyOf(members.keySet());
    double[] meanSlow = means(members, slow);
    double[] meanFast = means(members, fast);
    List<DominanceRow> rows = new ArrayList<>();
    for (int u = 0; u < units.size(); u++) {
      Pattern dominant = meanFast[u] > meanSlow[u] ? Pattern.THETA_GAMMA : Pattern.DELTA_BETA;
      rows.add(
          new DominanceRow(
              units.get(u).participant(),
              units.get(u).hemisphere(),
              meanSlow[u],
              meanFast[u],
              dominant));
    }
    outputs.table(TimescaleTables.DOMINANCE, rows);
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

  private static double[] means(Map<ChannelKey, List<Integer>> members, double[] values) {
    return members.values().stream()
        .mapToDouble(unit -> unit.stream().mapToDouble(s -> values[s]).average().orElseThrow())
        .toArray();
  }

  private static double[] difference(double[] a, double[] b) {
    return IntStream.range(0, a.length).mapToDouble(i -> a[i] - b[i]).toArray();
  }
}
