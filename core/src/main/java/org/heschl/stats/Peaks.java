package org.heschl.stats;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Finds peaks as SciPy's {@code find_peaks} does. */
public final class Peaks {
  private Peaks() {}

  /**
   * The indices, rising, of the local maxima that survive two rules in this order.
   *
   * @param distance from the highest down, each survivor deletes those nearer than this; 1 for none
   * @param prominence the least {@link #prominence} that is kept
   */
  public static int[] find(double[] values, int distance, double prominence) {
    return Arrays.stream(thinned(values, localMaxima(values), distance))
        .filter(peak -> prominence(values, peak) >= prominence)
        .toArray();
  }

  /** Peaks from the highest down; of equal ones, the first comes first. */
  public static int[] highestFirst(double[] values, int[] peaks) {
    return Ranks.order(peaks.length, p -> -values[peaks[p]]).stream()
        .mapToInt(p -> peaks[p])
        .toArray();
  }

  /** A peak less the larger of two minima, each taken as far as a higher sample or the end. */
  public static double prominence(double[] values, int peak) {
    return values[peak] - Math.max(lowestBeside(values, peak, -1), lowestBeside(values, peak, 1));
  }

  private static double lowestBeside(double[] values, int peak, int step) {
    double lowest = values[peak];
    for (int i = peak; i >= 0 && i < values.length && values[i] <= values[peak]; i += step) {
      lowest = Math.min(lowest, values[i]);
    }
    return lowest;
  }

  /** A flat top counts once, at its middle rounded down; the two ends never count. */
  private static int[] localMaxima(double[] values) {
    IntStream.Builder maxima = IntStream.builder();
    for (int i = 1; i < values.length - 1; i++) {
      if (values[i - 1] < values[i]) {
        int after = i + 1;
        while (after < values.length - 1 && values[after] == values[i]) {
          after++;
        }
        if (values[after] < values[i]) {
          maxima.add((i + after - 1) / 2);
        }
      }
    }
    return maxima.build().toArray();
  }

  private static int[] thinned(double[] values, int[] peaks, int distance) {
    if (distance <= 1) {
      return peaks;
    }
    boolean[] deleted = new boolean[peaks.length];
    // Of two equally high peaks the later wins, as in SciPy.
    List<Integer> rising = Ranks.order(peaks.length, p -> values[peaks[p]]);
    for (int place = peaks.length - 1; place >= 0; place--) {
      int p = rising.get(place);
      for (int step = -1; step <= 1 && !deleted[p]; step += 2) {
        for (int q = p + step;
            q >= 0 && q < peaks.length && Math.abs(peaks[q] - peaks[p]) < distance;
            q += step) {
          deleted[q] = true;
        }
      }
    }
    return IntStream.range(0, peaks.length).filter(p -> !deleted[p]).map(p -> peaks[p]).toArray();
  }
}
