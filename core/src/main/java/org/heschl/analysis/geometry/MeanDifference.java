package org.heschl.analysis.geometry;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.heschl.analysis.geometry.TwoLevels.Exchanges;
import org.heschl.analysis.geometry.TwoLevels.Member;
import org.heschl.parallel.Workers;
import org.heschl.stats.Pairs;
import org.heschl.stats.Ranks;
import org.heschl.stats.permutation.PValues;
import org.heschl.stats.timeseries.Series;

/**
 * Tests whether the mean connectivity differs between two levels at all. Noise alone changes an
 * embedding, so one of fewer people, shorter recordings or thinner coverage differs from another
 * even where the brains do not. A mean has no such bias. The statistic is the squared difference of
 * the means less what noise adds to it, over its standard error (Chen and Qin 2010).
 */
final class MeanDifference {
  /** What is summed for a column: its people's count and three powers of their values. */
  private static final int COUNT = 0;

  private static final int SUM = 1;
  private static final int SQUARES = 2;
  private static final int FOURTHS = 3;

  private final TwoLevels design;
  private final int columns;
  private final List<int[]> parts;

  /** Shaped [person][column]: level 0 less level 1 where the person has both, else NaN. */
  private final double[][] differences;

  /** Shaped [member][column]: a value without a partner, less the centre of all such. */
  private final List<double[]> lone = new ArrayList<>();

  private final double[][] pairedSums;

  private final boolean hasLone;

  /** Takes any sets of columns in which a difference may gather. */
  private MeanDifference(TwoLevels design, List<int[]> parts) {
    this.design = design;
    this.parts = parts;
    List<Member> members = design.members();
    columns = members.get(0).values().length;
    differences = new double[design.paired() ? design.people() : 0][columns];
    for (int m = 0; m < members.size(); m++) {
      double[] own = members.get(m).values().clone();
      if (design.paired()) {
        double[] other = members.get(m ^ 1).values();
        if (m % 2 == 0) {
          Arrays.setAll(differences[m / 2], c -> own[c] - other[c]);
        }
        Arrays.setAll(own, c -> Double.isNaN(other[c]) ? own[c] : Double.NaN);
      }
      lone.add(own);
    }
    double[] mean = quietMean(lone);
    lone.forEach(own -> Arrays.setAll(own, c -> own[c] - mean[c]));
    hasLone = Arrays.stream(mean).anyMatch(Double::isFinite);
    pairedSums = new double[4][columns];
    for (double[] own : differences) {
      add(own, pairedSums);
    }
  }

  /**
   * The mean in which each row counts by its precision. Noisy people would draw a plain mean
   * towards themselves, and so seem quieter than they are.
   */
  private static double[] quietMean(List<double[]> rows) {
    double[] plain = Series.meanOf(rows.get(0).length, rows);
    double[] sums = new double[plain.length];
    double[] weights = new double[plain.length];
    for (double[] row : rows) {
      int[] known = IntStream.range(0, row.length).filter(c -> !Double.isNaN(row[c])).toArray();
      double variance =
          Arrays.stream(known).mapToDouble(c -> Math.pow(row[c] - plain[c], 2)).average().orElse(0);
      double weight = 1 / Math.max(variance, 1e-30);
      for (int c : known) {
        sums[c] += weight * row[c];
        weights[c] += weight;
      }
    }
    Arrays.setAll(sums, c -> sums[c] / weights[c]);
    return sums;
  }

  /** The p for matrices of so many regions, in all pairs together or in those of one region. */
  static double ofMatrices(TwoLevels design, int size, long seed, Workers workers) {
    return new MeanDifference(levelled(design), pairsOfRegions(size)).p(seed, workers);
  }

  /** The region whose pairs differ most clearly; -1 without a spread. */
  static int clearestRegion(TwoLevels design, int size) {
    Terms terms =
        new MeanDifference(levelled(design), List.of()).terms(new boolean[design.people()]);
    double[] scores = pairsOfRegions(size).stream().mapToDouble(terms::score).toArray();
    int best = Ranks.largest(scores);
    return scores[best] > 0 ? best : -1;
  }

  private static List<int[]> pairsOfRegions(int size) {
    return IntStream.range(0, size)
        .mapToObj(
            a ->
                IntStream.range(0, size)
                    .filter(b -> b != a)
                    .map(b -> Pairs.index(size, a, b))
                    .toArray())
        .toList();
  }

  /**
   * The mean over pairs of the squared difference, less what noise adds if there is a spread to
   * tell that by.
   */
  static double meanSquare(TwoLevels design) {
    MeanDifference own = new MeanDifference(levelled(design), List.of());
    Terms terms = own.terms(new boolean[design.people()]);
    double weight = Arrays.stream(terms.weight).sum();
    if (weight > 0) {
      return Arrays.stream(terms.excess).sum() / weight;
    }
    double[] one = Series.meanOf(own.columns, own.design.at(0));
    double[] two = Series.meanOf(own.columns, own.design.at(1));
    return IntStream.range(0, one.length)
        .mapToDouble(c -> Math.pow(one[c] - two[c], 2))
        .average()
        .orElseThrow();
  }

  private static TwoLevels levelled(TwoLevels design) {
    List<double[]> values = levelled(design.members().stream().map(Member::values).toList());
    List<Member> members = new ArrayList<>();
    design
        .members()
        .forEach(m -> members.add(new Member(m.person(), m.level(), values.get(members.size()))));
    return new TwoLevels(members, design.paired());
  }

  /** The p for values that are taken as they are. */
  static double ofValues(TwoLevels design, long seed, Workers workers) {
    return new MeanDifference(design, List.of()).p(seed, workers);
  }

  /** Each matrix less the amount by which it lies above the mean, in the pairs that it has. */
  static List<double[]> levelled(List<double[]> matrices) {
    double[] mean = Series.meanOf(matrices.get(0).length, matrices);
    List<double[]> levelled = new ArrayList<>();
    for (double[] own : matrices) {
      double[] rest =
          RegionShuffles.centred(
              IntStream.range(0, mean.length).mapToDouble(c -> own[c] - mean[c]).toArray());
      Arrays.setAll(rest, c -> rest[c] + mean[c]);
      levelled.add(rest);
    }
    return levelled;
  }

  private double p(long seed, Workers workers) {
    Exchanges exchanges = design.exchanges(RegionShuffles.DRAWS, seed);
    double[] observed = scores(new boolean[design.people()]);
    List<double[]> all = workers.map(exchanges.count(), d -> scores(exchanges.of().apply(d)));
    double[][] drawn = new double[observed.length][];
    Arrays.setAll(drawn, s -> all.stream().mapToDouble(draw -> draw[s]).toArray());
    return Arrays.stream(PValues.familyWise(observed, drawn)).min().orElseThrow();
  }

  private static void add(double[] values, double[][] sums) {
    for (int c = 0; c < values.length; c++) {
      if (!Double.isNaN(values[c])) {
        double square = values[c] * values[c];
        sums[COUNT][c]++;
        sums[SUM][c] += values[c];
        sums[SQUARES][c] += square;
        sums[FOURTHS][c] += square * square;
      }
    }
  }

  /** For each column, the weighted excess of its squared difference, and the variance of that. */
  private record Terms(double[] weight, double[] excess, double[] variance) {
    void add(int column, double people, double square, double itsVariance) {
      weight[column] += people;
      excess[column] += people * square;
      variance[column] += people * people * itsVariance;
    }

    double score(int[] part) {
      double sum = 0;
      double spread = 0;
      for (int c : part) {
        sum += excess[c];
        spread += variance[c];
      }
      return spread > 0 ? sum / Math.sqrt(spread) : 0;
    }
  }

  private Terms terms(boolean[] exchanged) {
    Terms terms = new Terms(new double[columns], new double[columns], new double[columns]);
    if (design.paired()) {
      addPaired(exchanged, terms);
    }
    if (hasLone) {
      addLone(dealt(exchanged), terms);
    }
    return terms;
  }

  /** The score of all columns, and the largest of any part. */
  private double[] scores(boolean[] exchanged) {
    Terms terms = terms(exchanged);
    double all = terms.score(IntStream.range(0, columns).toArray());
    return new double[] {all, parts.stream().mapToDouble(terms::score).max().orElse(all)};
  }

  private void addPaired(boolean[] exchanged, Terms terms) {
    double[] signed = new double[columns];
    for (int p = 0; p < differences.length; p++) {
      double sign = exchanged[p] ? -1 : 1;
      for (int c = 0; c < columns; c++) {
        signed[c] += Double.isNaN(differences[p][c]) ? 0 : sign * differences[p][c];
      }
    }
    for (int c = 0; c < columns; c++) {
      double n = pairedSums[COUNT][c];
      if (n > 1) {
        terms.add(c, n, square(pairedSums, c, signed[c]), variance(pairedSums, c));
      }
    }
  }

  /** The sums of each level's lone values, once some people have changed level. */
  private double[][][] dealt(boolean[] exchanged) {
    double[][][] sums = new double[2][4][columns];
    for (int m = 0; m < lone.size(); m++) {
      int level = design.members().get(m).level();
      add(lone.get(m), sums[exchanged[design.personOf(m)] ? 1 - level : level]);
    }
    return sums;
  }

  private void addLone(double[][][] sums, Terms terms) {
    double[][] one = sums[0];
    double[][] two = sums[1];
    for (int c = 0; c < columns; c++) {
      double n = one[COUNT][c];
      double m = two[COUNT][c];
      if (n > 1 && m > 1) {
        terms.add(
            c,
            n * m / (n + m),
            square(one, c, one[SUM][c])
                + square(two, c, two[SUM][c])
                - 2 * one[SUM][c] * two[SUM][c] / (n * m),
            variance(one, c)
                + variance(two, c)
                + 2 * one[SQUARES][c] * two[SQUARES][c] / (n * n * m * m));
      }
    }
  }

  /** The square of a column's mean without bias: the mean product of two people's values. */
  private static double square(double[][] sums, int c, double sum) {
    return (sum * sum - sums[SQUARES][c]) / (sums[COUNT][c] * (sums[COUNT][c] - 1));
  }

  /** Half of the variance of that, were the mean 0. */
  private static double variance(double[][] sums, int c) {
    double couples = sums[COUNT][c] * (sums[COUNT][c] - 1);
    return (sums[SQUARES][c] * sums[SQUARES][c] - sums[FOURTHS][c]) / (couples * couples);
  }
}
