package org.heschl.stats.discriminant;

import java.util.Arrays;
import java.util.List;
import org.heschl.stats.discriminant.Labellings.Statistic;
import org.heschl.stats.permutation.PValues;

/** A contrast's largest standardised statistic over its windows, under each labelling. */
@SuppressWarnings("ArrayRecordComponent")
public record Peak(double observed, double[] drawn) {
  /** That of some windows, against their exchanges. */
  public static Peak of(List<Statistic> windows) {
    int draws = windows.get(0).exchanged().length;
    double[] largest = new double[draws + 1];
    Arrays.fill(largest, Double.NEGATIVE_INFINITY);
    for (Statistic window : windows) {
      double[] scores = PValues.standardised(window.observed(), window.exchanged());
      Arrays.setAll(largest, draw -> Math.max(largest[draw], scores[draw]));
    }
    return new Peak(largest[draws], Arrays.copyOf(largest, draws));
  }

  /**
   * P values that hold for all of a study's contrasts at once. Each contrast's draws are shifted
   * against the others', which makes them independent. That is exact between participants, and errs
   * on the safe side between contrasts that share trials. Unlike Bonferroni's, the least p does not
   * grow with the number of contrasts.
   */
  public static double[] familyWise(List<Peak> contrasts) {
    double[][] shifted = new double[contrasts.size()][];
    for (int c = 0; c < shifted.length; c++) {
      double[] drawn = contrasts.get(c).drawn;
      int shift = c;
      shifted[c] = new double[drawn.length];
      Arrays.setAll(shifted[c], draw -> drawn[(draw + shift) % drawn.length]);
    }
    return PValues.familyWise(contrasts.stream().mapToDouble(Peak::observed).toArray(), shifted);
  }
}
