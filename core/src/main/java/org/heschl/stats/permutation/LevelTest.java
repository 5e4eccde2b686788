package org.heschl.stats.permutation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.TDistribution;

/**
 * Compares two levels, such as hemispheres or states, over people who were measured at one or both.
 * With the draws of {@link Relabellings} the paired test, the test of two groups and any mixture of
 * them are one test, in which everybody counts once. The members of a family share the draws, and
 * are corrected by their maximum.
 */
public final class LevelTest {
  private static final int DRAWS = 9999;

  /** One comparison of a family: each person's value at either level, or NaN for none. */
  public record Member(double[] first, double[] second) {
    /** The comparison of values with zero, for which a swap is a flip of the sign. */
    public static Member againstZero(double[] values) {
      return new Member(values, Arrays.stream(values).map(value -> 0 * value).toArray());
    }
  }

  /**
   * What came of one member.
   *
   * @param effect the first level less the second
   * @param low with {@code high}, the ends of its 95 % interval, from Student's t
   * @param people how many entered the effect
   * @param p NaN if so few people could not reach the level of the test
   */
  public record Result(
      double effect, double low, double high, int people, double p, double pCorrected) {
    public boolean isTested() {
      return !Double.isNaN(p);
    }
  }

  private LevelTest() {}

  /** Tests a family whose members list the same people in the same order. */
  public static List<Result> of(List<Member> family, Tail tail, double alpha, long seed) {
    if (family.isEmpty()) {
      return List.of();
    }
    boolean[] asGiven = new boolean[family.get(0).first.length];
    List<Comparison> observed = family.stream().map(m -> new Comparison(m, asGiven)).toList();
    List<Member> tested =
        IntStream.range(0, family.size())
            .filter(m -> observed.get(m).leastP(tail) <= alpha)
            .mapToObj(family::get)
            .toList();
    List<boolean[]> draws = tested.isEmpty() ? List.of() : draws(tested, seed);
    Maxima maxima = new Maxima(draws.size(), tail);
    double[] p = new double[family.size()];
    Arrays.fill(p, Double.NaN);
    for (int m = 0; m < p.length; m++) {
      Member member = family.get(m);
      if (observed.get(m).leastP(tail) <= alpha) {
        double[] drawn =
            draws.stream()
                .mapToDouble(d -> tail.extremity(new Comparison(member, d).z()))
                .toArray();
        maxima.addMember(drawn);
        p[m] = PValues.of(tail.extremity(observed.get(m).z()), drawn);
      }
    }
    return IntStream.range(0, p.length)
        .mapToObj(
            m ->
                observed
                    .get(m)
                    .result(p[m], Double.isNaN(p[m]) ? p[m] : maxima.p(observed.get(m).z())))
        .toList();
  }

  /** For each draw, whose levels it exchanges. */
  private static List<boolean[]> draws(List<Member> family, long seed) {
    int people = family.get(0).first.length;
    boolean[] hasFirst = new boolean[people];
    boolean[] hasSecond = new boolean[people];
    for (Member member : family) {
      for (int i = 0; i < people; i++) {
        hasFirst[i] |= !Double.isNaN(member.first[i]);
        hasSecond[i] |= !Double.isNaN(member.second[i]);
      }
    }
    return Relabellings.of(hasFirst, hasSecond, DRAWS, seed);
  }

  /** Welford's running mean and sum of squared deviations. */
  private static final class Sample {
    private int count;
    private double mean;
    private double squares;

    void add(double value) {
      double step = value - mean;
      mean += step / ++count;
      squares += step * (value - mean);
    }

    double squaredError() {
      return squares / (count - 1) / count;
    }
  }

  /** A member under one labelling. Its paired and its unpaired part weigh as their people do. */
  private static final class Comparison {
    private final Sample differences = new Sample();
    private final Sample first = new Sample();
    private final Sample second = new Sample();

    Comparison(Member member, boolean[] exchanged) {
      for (int i = 0; i < exchanged.length; i++) {
        double a = exchanged[i] ? member.second[i] : member.first[i];
        double b = exchanged[i] ? member.first[i] : member.second[i];
        if (!Double.isNaN(a - b)) {
          differences.add(a - b);
        } else if (!Double.isNaN(a)) {
          first.add(a);
        } else if (!Double.isNaN(b)) {
          second.add(b);
        }
      }
    }

    /**
     * Those who have one level tell nothing, unless somebody has only the other. Two of them have
     * no spread, and are passed over beside pairs.
     */
    private int unpaired() {
      int count = first.count + second.count;
      return Math.min(first.count, second.count) == 0 || (count == 2 && differences.count > 0)
          ? 0
          : count;
    }

    /** Whether each group has a spread of its own, so that Welch's error can be had. */
    private boolean isWelch() {
      return Math.min(first.count, second.count) > 1;
    }

    private double squaredGroupError() {
      return isWelch()
          ? first.squaredError() + second.squaredError()
          : (first.squares + second.squares)
              / (unpaired() - 2)
              * (1.0 / first.count + 1.0 / second.count);
    }

    /**
     * A score that rises with t, but is bounded and of about unit spread for any number of people,
     * so that no small member rules the maximum.
     */
    double z() {
      int pairs = differences.count;
      int others = unpaired();
      double sum = 0;
      if (pairs > 0) {
        double error = pairs > 1 ? differences.squaredError() : 0;
        sum += pairs * cosine(differences.mean, (pairs - 1) * error);
      }
      if (others > 0) {
        double error = others > 2 ? squaredGroupError() : 0;
        double r = cosine(first.mean - second.mean, (others - 2) * error);
        sum += Math.sqrt(others * (others - 1.0)) * r;
      }
      return sum / Math.sqrt(pairs + others);
    }

    private static double cosine(double effect, double squaredRest) {
      return effect == 0 ? 0 : effect / Math.sqrt(effect * effect + squaredRest);
    }

    double leastP(Tail tail) {
      double ways = Math.pow(2, differences.count);
      for (int i = 1; i <= first.count && unpaired() > 0; i++) {
        ways *= (double) (second.count + i) / i;
      }
      boolean hasMirror = unpaired() == 0 || first.count == second.count;
      return (tail == Tail.BOTH && hasMirror ? 2 : 1) / ways;
    }

    /** The interval has Satterthwaite's degrees of freedom. */
    Result result(double p, double pCorrected) {
      int people = differences.count + unpaired();
      double paired = (double) differences.count / people;
      double effect = paired * differences.mean + (1 - paired) * (first.mean - second.mean);
      List<double[]> parts = new ArrayList<>();
      double weight = (1 - paired) * (1 - paired);
      if (differences.count > 1) {
        parts.add(
            new double[] {paired * paired * differences.squaredError(), differences.count - 1});
      } else {
        // A lone pair has no spread of its own, and is taken to vary as two people do.
        weight += paired * paired * 2 / (1.0 / first.count + 1.0 / second.count);
      }
      if (isWelch()) {
        parts.add(new double[] {weight * first.squaredError(), first.count - 1});
        parts.add(new double[] {weight * second.squaredError(), second.count - 1});
      } else if (unpaired() > 0) {
        parts.add(new double[] {weight * squaredGroupError(), unpaired() - 2});
      }
      double variance = parts.stream().mapToDouble(part -> part[0]).sum();
      double freedom =
          variance * variance / parts.stream().mapToDouble(v -> v[0] * v[0] / v[1]).sum();
      double half =
          freedom > 0
              ? Math.sqrt(variance) * TDistribution.of(freedom).inverseSurvivalProbability(0.025)
              : Double.NaN;
      return new Result(effect, effect - half, effect + half, people, p, pCorrected);
    }
  }
}
