package org.heschl.stats.permutation;

import java.util.Arrays;
import org.heschl.stats.Summary;

/**
 * P values from statistics that are all at hand. The data's own labelling counts as a draw, so p =
 * (1 + draws that reach the observed value) / (1 + draws), which is never 0 (Phipson and Smyth
 * 2010). It is NaN without draws or for an observed NaN; a drawn NaN reaches nothing.
 *
 * <p>Values within 1e-12 of each other are tied, so give statistics in units that make them far
 * larger than that.
 */
public final class PValues {
  /** Rounding must not make a drawn value that equals the observed one count as smaller. */
  private static final double TIE = 1e-12;

  private static final double LEAST_DEVIATION = 1e-12;

  private PValues() {}

  /** The p value of the upper tail. */
  public static double of(double observed, double[] drawn) {
    double least = leastReaching(observed);
    int reached = 0;
    for (double value : drawn) {
      reached += value >= least ? 1 : 0;
    }
    return share(observed, reached, drawn.length);
  }

  /**
   * P values of the upper tail that hold for a whole family, whose members' null distributions may
   * differ. Each member's values are standardised, the observed one among them, and that one is
   * compared with each draw's largest over the members.
   *
   * @param drawn shaped [member][draw]; all members share the draws
   */
  public static double[] familyWise(double[] observed, double[][] drawn) {
    Maxima maxima = new Maxima(drawn.length == 0 ? 0 : drawn[0].length, Tail.UPPER);
    double[] scores = new double[observed.length];
    for (int member = 0; member < observed.length; member++) {
      double[] all = standardised(observed[member], drawn[member]);
      scores[member] = all[all.length - 1];
      maxima.addMember(all);
    }
    return Arrays.stream(scores).map(maxima::p).toArray();
  }

  /** Some drawn values and, last, the observed one, in standard deviations from their mean. */
  public static double[] standardised(double observed, double[] drawn) {
    int draws = drawn.length;
    double[] all = Arrays.copyOf(drawn, draws + 1);
    all[draws] = observed;
    double mean = Summary.mean(all);
    double sd = Math.max(LEAST_DEVIATION, Summary.sd(all) * Math.sqrt(draws / (draws + 1.0)));
    return Arrays.stream(all).map(value -> (value - mean) / sd).toArray();
  }

  static double leastReaching(double observed) {
    return Double.isInfinite(observed)
        ? observed
        : observed - TIE * Math.max(1, Math.abs(observed));
  }

  static double share(double observed, int reached, int draws) {
    return draws == 0 || Double.isNaN(observed) ? Double.NaN : (1.0 + reached) / (1 + draws);
  }
}
