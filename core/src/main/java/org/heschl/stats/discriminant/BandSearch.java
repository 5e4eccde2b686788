package org.heschl.stats.discriminant;

import static org.heschl.kernel.linalg.BandScan.LENGTHS;
import static org.heschl.kernel.linalg.SignPatterns.PANEL;

import java.util.HashMap;
import java.util.Map;
import org.heschl.kernel.linalg.BandScan;

/**
 * Finds one contrast's best {@linkplain BandScan band} at one channel and window, for a panel of
 * labellings at a time. It is the work space of one thread.
 *
 * <p>With labels y of +1 and -1, a covariance here is the sum of (y - mean y) x. The sum of y x
 * comes as a part for each side, and -mean y times the sum of x is the feature's offset.
 */
final class BandSearch {
  /** Standardised features whose squared deviations sum to less than this are all alike. */
  private static final float LEAST_SCATTER = 1e-3f;

  /** Frequencies {@code low} to {@code high}, both included. */
  record Band(int low, int high, float r2) {
    static final Band NONE = new Band(0, 0, 0);
  }

  private final SideSpectra sideA;
  private final SideSpectra sideB;
  private final int samples;
  private final float labelMean;
  private final float labelScatter;
  private final double criticalR;
  private final float[] offsets;
  private final float[] limits;

  /**
   * What turns each short band's squared covariance into r^2; long bands are found as they come.
   */
  private final float[] table;

  private final Map<Integer, Float> longBands = new HashMap<>();
  private final float[] panelBest = new float[PANEL];

  /** A feature is marked where |r| is above {@code criticalR}. */
  BandSearch(
      SideSpectra sideA, SideSpectra sideB, Samples.Design design, int width, double criticalR) {
    this.sideA = sideA;
    this.sideB = sideB;
    samples = design.count();
    labelMean = (float) design.mean();
    labelScatter = (float) design.scatter();
    this.criticalR = criticalR;
    offsets = new float[width];
    limits = new float[width];
    table = new float[width * LENGTHS];
  }

  /** To be called whenever the sides have been loaded. */
  void prepare() {
    for (int f = 0; f < limits.length; f++) {
      prepareFeature(f, sideA.moments(), sideB.moments());
    }
    longBands.clear();
  }

  private void prepareFeature(int f, float[] a, float[] b) {
    int at = f * LENGTHS;
    for (int i = at; i < at + LENGTHS; i++) {
      table[i] = inverse(a[i] + b[i], a[table.length + i] + b[table.length + i]);
    }
    offsets[f] = -labelMean * (a[at] + b[at]);
    limits[f] = (float) (criticalR / Math.sqrt(table[at]));
  }

  private float inverse(float sum, float squares) {
    float scatter = squares - sum * sum / samples;
    return 1 / (labelScatter * (scatter > LEAST_SCATTER ? scatter : LEAST_SCATTER));
  }

  private float inverseScatter(int low, int high) {
    if (high - low < LENGTHS) {
      return table[low * LENGTHS + high - low];
    }
    return longBands.computeIfAbsent(
        low * limits.length + high,
        key -> {
          double[] moments = new double[2];
          sideA.addMoments(low, high, moments);
          sideB.addMoments(low, high, moments);
          return inverse((float) moments[0], (float) moments[1]);
        });
  }

  /**
   * Raises {@code best[at]} and after to the r^2 of the panel's labellings, where those are larger.
   *
   * @param a side A's part of the covariances, shaped [frequency][labelling]; likewise {@code b}
   */
  void raise(float[] a, float[] b, float[] best, int at) {
    BandScan.INSTANCE.scan(a, b, offsets, limits, table, panelBest);
    for (int l = 0; l < PANEL; l++) {
      if (panelBest[l] > best[at + l]) {
        float r2 = Float.isFinite(panelBest[l]) ? panelBest[l] : bestBand(a, b, l).r2();
        best[at + l] = Math.max(best[at + l], r2);
      }
    }
  }

  /** The plain search, for one labelling of the panel. */
  Band bestBand(float[] a, float[] b, int labelling) {
    Band best = Band.NONE;
    for (int low = 0, end = 1; low < limits.length; low = end++) {
      float sum = covariance(a, b, low, labelling);
      if (Math.abs(sum) > limits[low]) {
        float sign = Math.signum(sum);
        while (end < limits.length && sign * covariance(a, b, end, labelling) > limits[end]) {
          sum += covariance(a, b, end++, labelling);
        }
        float r2 = sum * sum * inverseScatter(low, end - 1);
        best = r2 > best.r2() ? new Band(low, end - 1, r2) : best;
      }
    }
    return best;
  }

  /** Puts each marked feature's r^2 with the panel's first labelling, with the sign of r. */
  void putSignedR2(float[] a, float[] b, float[] into, int at) {
    for (int f = 0; f < limits.length; f++) {
      float covariance = covariance(a, b, f, 0);
      if (Math.abs(covariance) > limits[f]) {
        into[at + f] = covariance * Math.abs(covariance) * table[f * LENGTHS];
      }
    }
  }

  private float covariance(float[] a, float[] b, int frequency, int labelling) {
    return a[frequency * PANEL + labelling] + b[frequency * PANEL + labelling] + offsets[frequency];
  }
}
