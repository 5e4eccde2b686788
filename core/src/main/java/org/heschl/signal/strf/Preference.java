package org.heschl.signal.strf;

import java.util.Arrays;
import org.heschl.stats.Ranks;

/**
 * How a trace's response depends on frequency.
 *
 * @param z how far the best frequency stands above the others, at the lag where it does so most
 * @param halves the tuning curve at that lag in either half of the tones, shaped [half][frequency]
 * @param noise what those curves leave unexplained, summed into slots of time. All traces have the
 *     same slots, so these are correlated as their noise is.
 */
public record Preference(double z, double[][] halves, float[] noise) {
  /** The length of {@link #noise}. */
  public static final int SLOTS = 256;

  /** The best frequency in one half; NaN if its curve is flat. */
  public double bestHz(int half, double[] axisHz) {
    double[] curve = halves[half];
    return Arrays.stream(curve).anyMatch(value -> value != curve[0])
        ? axisHz[Ranks.largest(curve)]
        : Double.NaN;
  }
}
