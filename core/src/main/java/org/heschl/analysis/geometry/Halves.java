package org.heschl.analysis.geometry;

import static org.heschl.analysis.geometry.PlainCauses.dot;
import static org.heschl.analysis.geometry.RegionShuffles.centred;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.heschl.analysis.Context;
import org.heschl.analysis.geometry.EvidenceTables.Matched;
import org.heschl.analysis.geometry.EvidenceTables.ShuffleRow;
import org.heschl.analysis.geometry.GeometryTables.ReliabilityRow;
import org.heschl.pipeline.Finding;
import org.heschl.pipeline.Outputs;
import org.heschl.stats.test.Paired;

/**
 * Whether there is a pattern to embed at all, since noise too has hubs and clusters: does it repeat
 * between the odd and the even members, who are people or one person's segments?
 *
 * @param beyond the test of what is left without the {@link PlainCauses}, if it was made
 */
record Halves(ReliabilityRow overPairs, ShuffleRow whole, Optional<ShuffleRow> beyond) {
  /** No fit takes out a plain cause entirely, so a smaller share of the pattern proves nothing. */
  private static final double LEAST_SHARE = 0.05;

  /** With fewer pairs than this to spare, the fit leaves nothing to test. */
  private static final int LEAST_FREEDOM = 10;

  private static final int MOST_NOISES = 12;

  /** Tests the whole pattern, if there are two members. */
  static Optional<Halves> of(String who, CohortMatrices members, RegionShuffles shuffles) {
    if (members.size() < 2) {
      return Optional.empty();
    }
    int size = members.regions().size();
    List<CohortMatrices> halves = split(members);
    double[] odd = halves.get(0).mean().pairs();
    double[] even = halves.get(1).mean().pairs();
    double[] none = new double[odd.length];
    double p = shuffles.p(scores(halves.get(0), none), scores(halves.get(1), none), size, 1);
    Paired both = Paired.complete(odd, even);
    return Optional.of(
        new Halves(
            new ReliabilityRow(who, both.count(), both.correlation(), both.pValue()),
            Jackknife.correlation(who, Matched.HALVES, size, odd, even, Double.NaN, p),
            Optional.empty()));
  }

  /**
   * With the test of what is left. Distance is taken out if over half of the pairs have one, and
   * the other pairs are then passed over.
   */
  Halves withBeyond(CohortMatrices members, double[] distancesMm, RegionShuffles shuffles) {
    int size = members.regions().size();
    boolean placed =
        2 * Arrays.stream(distancesMm).filter(Double::isFinite).count() > distancesMm.length;
    double[][] means = new double[2][];
    double[][] scores = new double[2][];
    PlainCauses[] fits = new PlainCauses[2];
    List<CohortMatrices> halves = split(members);
    for (int h = 0; h < 2; h++) {
      double[] mean = halves.get(h).mean().pairs();
      Arrays.setAll(mean, i -> placed ? mean[i] + 0 * distancesMm[i] : mean[i]);
      PlainCauses fit = PlainCauses.fit(mean, size, placed ? distancesMm : new double[0]);
      if (fit.freedom() - fit.terms() < LEAST_FREEDOM) {
        return this;
      }
      fits[h] = fit;
      means[h] = centred(mean);
      scores[h] = scores(halves.get(h), less(mean, fit.rest()));
    }
    // Both halves lost the same few directions, which widens their chance agreement.
    double discount =
        Math.sqrt((1 - (double) fits[0].terms() / fits[0].freedom()) / widening(halves, size));
    // What is tested is that more than the least share is left, and not that anything is.
    double share = dot(fits[0].rest(), fits[1].rest()) / dot(means[0], means[1]);
    discount *= share > LEAST_SHARE ? 1 - LEAST_SHARE / share : 0;
    return new Halves(
        overPairs,
        whole,
        Optional.of(
            Jackknife.correlation(
                whole.participant(),
                placed ? Matched.BEYOND_STRENGTH_AND_DISTANCE : Matched.BEYOND_STRENGTH,
                size,
                fits[0].rest(),
                fits[1].rest(),
                share,
                shuffles.p(scores[0], scores[1], size, discount))));
  }

  /**
   * How many times the variance of the halves' chance agreement exceeds that of independent pairs.
   * Neighbouring sites pick up the same sources, so their pairs share noise, and do so in both
   * halves. Permuting regions would break that up. Differences of members hold noise alone.
   */
  private static double widening(List<CohortMatrices> halves, int size) {
    List<double[]> others = noises(halves.get(1), size);
    double seen = 0;
    double expected = 0;
    for (double[] one : noises(halves.get(0), size)) {
      for (double[] other : others) {
        Paired both = Paired.complete(one, other);
        if (both.count() >= size + LEAST_FREEDOM && Double.isFinite(both.correlation())) {
          seen += Math.pow(both.correlation(), 2);
          expected += 1.0 / (both.count() - size);
        }
      }
    }
    return seen > expected ? seen / expected : 1;
  }

  private static List<double[]> noises(CohortMatrices half, int size) {
    List<double[]> noises = new ArrayList<>();
    for (int m = 1; m < half.size() && noises.size() < MOST_NOISES; m++) {
      double[] difference = less(half.values()[m], half.values()[m - 1]);
      PlainCauses.removeStrengths(difference, size);
      noises.add(difference);
    }
    return noises;
  }

  private static List<CohortMatrices> split(CohortMatrices members) {
    return List.of(members.only(m -> m % 2 == 0), members.only(m -> m % 2 == 1));
  }

  private static double[] less(double[] values, double[] taken) {
    double[] rest = new double[values.length];
    Arrays.setAll(rest, i -> values[i] - taken[i]);
    return rest;
  }

  /**
   * Each pair's sum over members, over the root of its sum of squares. Noise then scatters alike in
   * all pairs, however many members cover them, and each member is scaled so that none rules.
   */
  private static double[] scores(CohortMatrices half, double[] fitted) {
    double[] sums = new double[fitted.length];
    double[] squares = new double[fitted.length];
    for (double[] member : half.values()) {
      double[] own = centred(less(member, fitted));
      long known = Arrays.stream(own).filter(Double::isFinite).count();
      double scale = Math.sqrt(known / dot(own, own));
      for (int i = 0; i < own.length; i++) {
        double z = own[i] * scale;
        if (Double.isFinite(z)) {
          sums[i] += z;
          squares[i] += z * z;
        }
      }
    }
    Arrays.setAll(sums, i -> sums[i] / Math.sqrt(squares[i]));
    return sums;
  }

  static boolean agrees(ShuffleRow test) {
    return test.r() > 0 && test.p() <= Finding.ALPHA;
  }

  /** Adds the rows, and warns of a pattern that holds no more than its plain causes. */
  void write(String subject, Outputs outputs, Context context) {
    outputs.rows(GeometryTables.RELIABILITY).add(overPairs);
    outputs.rows(EvidenceTables.SHUFFLES).add(whole);
    beyond.ifPresent(outputs.rows(EvidenceTables.SHUFFLES)::add);
    beyond
        .filter(rest -> agrees(whole) && !agrees(rest))
        .ifPresent(
            rest ->
                context.warn(
                    subject
                        + ": connectivity repeats, but may hold no network. Little repeats beyond the nodes' overall strengths"
                        + (rest.matched() == Matched.BEYOND_STRENGTH
                            ? ", which a shared reference or uneven signal quality also gives."
                            : " and their distances in the head, which a shared reference and volume conduction also give.")));
  }
}
