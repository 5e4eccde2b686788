package org.heschl.analysis.geometry;

import java.util.Arrays;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.heschl.analysis.Context;
import org.heschl.analysis.Progress;
import org.heschl.analysis.geometry.TwoLevels.Exchanges;
import org.heschl.analysis.geometry.TwoLevels.Member;
import org.heschl.stats.Summary;
import org.heschl.stats.embedding.ResampledMaps;
import org.heschl.stats.permutation.Maxima;
import org.heschl.stats.permutation.Tail;
import org.heschl.stats.permutation.Tally;

/**
 * Tests each statistic of a {@link Contrast} by exchanging people's levels: alone, as the paper
 * does, and as one family. For that, each statistic is scored against its own chance values, and
 * each kind's largest score against the chance values of that, so that thousands of pairs do not
 * drown the one scale.
 */
record ContrastDraws(TwoLevels design, Layout layout, int[] subsetPairs, Context context) {
  /** The family's p needs no more draws than these. */
  static final int FAMILY_DRAWS = 9999;

  /** Draws of their own give each statistic's mean and SD under chance. */
  private static final int PILOT_DRAWS = 255;

  /** For each statistic, its own p and that within the family. */
  record Result(double[] p, double[] corrected) {}

  private interface Observer {
    void observe(int draw, double[] statistics, double[] sums);
  }

  Result run(double[] observed, int draws, long seed) {
    Contrast kinds = new Contrast(layout.size(), subsetPairs);
    Scores scores = pilot(observed, ~seed);
    Exchanges exchanges = design.exchanges(draws, seed);
    Tally tally = new Tally(Tail.BOTH, observed);
    double[][] largest = new double[kinds.kinds()][Math.min(exchanges.count(), FAMILY_DRAWS)];
    draw(
        exchanges,
        0,
        (draw, statistics, sums) -> {
          tally.add(statistics);
          for (int k = 0; k < largest.length && draw < largest[k].length; k++) {
            largest[k][draw] = scores.largest(statistics, kinds.start(k), kinds.start(k + 1));
          }
        });

    Maxima family = new Maxima(largest[0].length, Tail.UPPER);
    double[] scaled = new double[observed.length];
    for (int k = 0; k < largest.length; k++) {
      double[] all = Arrays.copyOf(largest[k], largest[k].length + 1);
      all[all.length - 1] = scores.largest(observed, kinds.start(k), kinds.start(k + 1));
      double mean = Summary.mean(all);
      double sd = Math.max(Summary.sd(all), 1e-9);
      family.addMember(Arrays.stream(largest[k]).map(score -> (score - mean) / sd).toArray());
      for (int i = kinds.start(k); i < kinds.start(k + 1); i++) {
        scaled[i] = (scores.largest(observed, i, i + 1) - mean) / sd;
      }
    }
    double[] p = tally.p();
    Arrays.setAll(scaled, i -> Math.max(p[i], family.p(scaled[i])));
    return new Result(p, scaled);
  }

  /**
   * The chance mean and SD of each statistic.
   *
   * @param shifts how many come first that have no sign, and count only when they are large
   */
  private record Scores(double[] means, double[] sds, int shifts) {
    double largest(double[] statistics, int from, int to) {
      double largest = Double.NEGATIVE_INFINITY;
      for (int i = from; i < to; i++) {
        double score = (statistics[i] - means[i]) / sds[i];
        largest = Math.max(largest, i < shifts ? score : Math.abs(score));
      }
      return largest;
    }
  }

  private Scores pilot(double[] observed, long seed) {
    int count = observed.length;
    Exchanges exchanges = design.exchanges(PILOT_DRAWS, seed);
    double[] totals =
        draw(
            exchanges,
            2 * count,
            (draw, statistics, sums) -> {
              for (int i = 0; i < count; i++) {
                sums[i] += statistics[i];
                sums[count + i] += statistics[i] * statistics[i];
              }
            });
    // With the observed values, an enumeration is whole, and favours no draw over them.
    double n = exchanges.count() + 1;
    double[] means = new double[count];
    double[] variances = new double[count];
    for (int i = 0; i < count; i++) {
      means[i] = (totals[i] + observed[i]) / n;
      double squares = (totals[count + i] + observed[i] * observed[i]) / n;
      variances[i] = Math.max(squares - means[i] * means[i], 1e-18);
    }
    // A statistic that hardly moves, and jumps when an edge crosses the threshold, would rule the
    // maximum. So each takes on its kind's mean variance beside its own.
    Contrast kinds = new Contrast(layout.size(), subsetPairs);
    double[] sds = new double[count];
    for (int k = 0; k < kinds.kinds(); k++) {
      double usual =
          Summary.mean(Arrays.copyOfRange(variances, kinds.start(k), kinds.start(k + 1)));
      for (int i = kinds.start(k); i < kinds.start(k + 1); i++) {
        sds[i] = Math.sqrt((variances[i] + usual) / 2);
      }
    }
    return new Scores(means, sds, layout.size());
  }

  private double[] draw(Exchanges exchanges, int length, Observer observer) {
    ResampledMaps.Choice choice =
        (draw, counts) -> {
          boolean[] exchanged = exchanges.of().apply(draw);
          IntStream.range(0, design.members().size())
              .forEach(
                  m -> {
                    int level = design.members().get(m).level();
                    counts[exchanged[design.personOf(m)] ? 1 - level : level][m]++;
                  });
        };
    double[][] basis = layout.basis();
    Supplier<ResampledMaps.Observer> observers =
        () -> {
          Contrast contrast = new Contrast(layout.size(), subsetPairs);
          return (draw, maps, sums) ->
              observer.observe(
                  draw,
                  contrast.measure(maps.apply(0).mapInto(basis), maps.apply(1).mapInto(basis)),
                  sums);
        };
    double[][] matrices = design.members().stream().map(Member::values).toArray(double[][]::new);
    String name = design.paired() ? "two states" : "two groups";
    try (Progress.Stage stage = context.stage(name, exchanges.count())) {
      return layout
          .resampling(matrices, layout.connectivity().pairs(), 2)
          .draw(exchanges.count(), choice, observers, length, context.workers(), stage::advance);
    }
  }
}
