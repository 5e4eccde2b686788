package org.heschl.analysis.timescales;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.heschl.analysis.Context;
import org.heschl.analysis.Settings;
import org.heschl.analysis.timescales.TimescaleTables.ComponentRow;
import org.heschl.analysis.timescales.TimescaleTables.LoadingRow;
import org.heschl.pipeline.Outputs;
import org.heschl.stats.Ranks;
import org.heschl.stats.linalg.Nmf;

/** Step 12: the non-negative components of a region's spectra, numbered by rising main peak. */
final class Components {
  private static final int FOLDS = 5;

  /** The rules by which the authors found a component's second peak. */
  private static final int PEAK_DISTANCE = 20;

  private static final double PEAK_PROMINENCE = 0.035;

  private Components() {}

  static void factorise(
      List<Spectrum> region,
      Frequencies frequencies,
      Settings settings,
      Comparisons comparisons,
      Outputs outputs,
      Context context) {
    String roi = settings.get(TimescaleOptions.ROI);
    int count = settings.get(TimescaleOptions.COMPONENTS);
    long needed = Math.max(FOLDS, 2L * count);
    if (region.size() < needed || frequencies.count() < count) {
      context.note(
          "Components were skipped: finding "
              + count
              + " takes "
              + (region.size() < needed
                  ? needed + " channels in " + roi + ", which has " + region.size()
                  : "as many frequencies, and there are " + frequencies.count())
              + ".");
      return;
    }
    double least =
        Math.min(
            0,
            region.stream()
                .flatMapToDouble(each -> Arrays.stream(each.scaled()))
                .min()
                .orElseThrow());
    double[][] x =
        region.stream()
            .map(each -> Arrays.stream(each.scaled()).map(v -> v - least).toArray())
            .toArray(double[][]::new);
    double penalty = settings.get(TimescaleOptions.NMF_PENALTY);
    // The last fit leaves no fold out, and is the one that is reported.
    List<Nmf> fits =
        context
            .workers()
            .map(
                FOLDS + 1,
                fold ->
                    fold == FOLDS
                        ? Nmf.fit(x, count, penalty)
                        : Nmf.fit(rows(x, fold, false), count, penalty)
                            .project(rows(x, fold, true), penalty));
    List<double[][]> products = fits.stream().map(Nmf::product).toList();
    double[][] heldOut =
        IntStream.range(0, x.length)
            .mapToObj(row -> products.get(row % FOLDS)[row / FOLDS])
            .toArray(double[][]::new);
    comparisons.summarise("nmf_r2", explained(x, products.get(FOLDS)));
    comparisons.summarise("nmf_r2_cv", explained(x, heldOut));

    Nmf fit = byMainPeak(fits.get(FOLDS));
    List<Dominance.Pattern> patterns = describe(fit.components(), frequencies, outputs);
    Dominance.compare(
        region.stream().map(Spectrum::key).toList(),
        fit.weights(),
        patterns,
        roi,
        comparisons,
        outputs);
  }

  private static double[][] rows(double[][] x, int fold, boolean inside) {
    return IntStream.range(0, x.length)
        .filter(row -> (row % FOLDS == fold) == inside)
        .mapToObj(row -> x[row])
        .toArray(double[][]::new);
  }

  /**
   * R squared at each frequency, averaged. A frequency that does not vary scores 1 if met, else 0.
   */
  private static double explained(double[][] x, double[][] predicted) {
    double sum = 0;
    for (int f = 0; f < x[0].length; f++) {
      double mean = 0;
      for (double[] row : x) {
        mean += row[f];
      }
      mean /= x.length;
      double total = 0;
      double residual = 0;
      for (int row = 0; row < x.length; row++) {
        total += Math.pow(x[row][f] - mean, 2);
        residual += Math.pow(x[row][f] - predicted[row][f], 2);
      }
      sum += total > 0 ? 1 - residual / total : residual == 0 ? 1 : 0;
    }
    return sum / x[0].length;
  }

  private static Nmf byMainPeak(Nmf fit) {
    List<Integer> order =
        IntStream.range(0, fit.components().length)
            .boxed()
            .sorted(Comparator.comparingInt(c -> Ranks.largest(fit.components()[c])))
            .toList();
    return new Nmf(
        order.stream().map(c -> fit.weights()[c]).toArray(double[][]::new),
        order.stream().map(c -> fit.components()[c]).toArray(double[][]::new));
  }

  private static List<Dominance.Pattern> describe(
      double[][] components, Frequencies frequencies, Outputs outputs) {
    List<LoadingRow> loadings = new ArrayList<>();
    List<ComponentRow> peaks = new ArrayList<>();
    List<Dominance.Pattern> patterns =
        Arrays.stream(components)
            .map(shape -> Dominance.Pattern.of(frequencies.at(Ranks.largest(shape))))
            .toList();
    for (int c = 0; c < components.length; c++) {
      for (int f = 0; f < frequencies.count(); f++) {
        loadings.add(new LoadingRow(c + 1, frequencies.at(f), components[c][f]));
      }
      int main = Ranks.largest(components[c]);
      int second =
          Arrays.stream(frequencies.peaks(components[c], PEAK_DISTANCE, PEAK_PROMINENCE))
              .filter(peak -> peak != main)
              .findFirst()
              .orElse(-1);
      peaks.add(
          new ComponentRow(c + 1, frequencies.at(main), frequencies.at(second), patterns.get(c)));
    }
    outputs.table(TimescaleTables.LOADINGS, loadings).table(TimescaleTables.COMPONENTS, peaks);
    return patterns;
  }
}
