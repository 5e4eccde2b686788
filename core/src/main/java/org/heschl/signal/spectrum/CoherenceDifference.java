package org.heschl.signal.spectrum;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.heschl.kernel.linalg.MatrixProduct;
import org.heschl.stats.permutation.PValues;
import org.heschl.stats.permutation.Shuffles;

/**
 * Tests whether two equally large sets of trials differ in phase coherence at any frequency. The
 * statistic is the largest difference over frequencies, and the trials' labels are shuffled.
 * Threads may share one.
 */
public final class CoherenceDifference {
  private static final int BATCH = 250;

  /**
   * What a test found.
   *
   * @param a the first set's coherence at each frequency, averaged over its lags; like {@code b}
   * @param level the difference that one shuffle in twenty passes at some frequency
   */
  public record Outcome(double[] a, double[] b, double level, double p) {}

  private final int lags;
  private final int draws;
  private final long seed;

  /** By the size of a set: for each draw, the trials that it gives to the first set. */
  private final Map<Integer, BitSet[]> labellings = new ConcurrentHashMap<>();

  /** A test of phasors at so many lags of each frequency. */
  public CoherenceDifference(int lags, int draws, long seed) {
    this.lags = lags;
    this.draws = draws;
    this.seed = seed;
  }

  /**
   * Takes the first set's trials and then the second's, as {@link PhaseCoherence#mapPhases} gives
   * them.
   */
  public Outcome test(List<float[]> trials) {
    int n = trials.size() / 2;
    int width = trials.get(0).length;
    float[] phasors = new float[2 * n * width];
    float[] total = new float[width];
    float[] first = new float[width];
    for (int t = 0; t < 2 * n; t++) {
      System.arraycopy(trials.get(t), 0, phasors, t * width, width);
      for (int i = 0; i < width; i++) {
        total[i] += trials.get(t)[i];
        first[i] += t < n ? trials.get(t)[i] : 0;
      }
    }
    double[] a = new double[width / 2 / lags];
    double[] b = new double[a.length];
    double observed = largestDifference(first, 0, total, n, a, b);
    double[] drawn = shuffled(phasors, total, n);
    double p = PValues.of(observed, drawn);
    Arrays.sort(drawn);
    return new Outcome(
        a, b, drawn[Math.min(draws - 1, (int) Math.ceil(0.95 * (draws + 1)) - 1)], p);
  }

  /** The first set's sums in many draws are one product of their labels with the phasors. */
  private double[] shuffled(float[] phasors, float[] total, int n) {
    BitSet[] inFirst = labellings.computeIfAbsent(n, this::draw);
    float[] labels = new float[BATCH * 2 * n];
    float[] sums = new float[BATCH * total.length];
    double[] scratch = new double[total.length];
    double[] drawn = new double[draws];
    for (int from = 0; from < draws; from += BATCH) {
      int count = Math.min(BATCH, draws - from);
      for (int d = 0; d < count; d++) {
        for (int t = 0; t < 2 * n; t++) {
          labels[d * 2 * n + t] = inFirst[from + d].get(t) ? 1 : 0;
        }
      }
      Arrays.fill(sums, 0);
      MatrixProduct.add(count, total.length, 2 * n, labels, phasors, sums);
      for (int d = 0; d < count; d++) {
        drawn[from + d] = largestDifference(sums, d * total.length, total, n, scratch, scratch);
      }
    }
    return drawn;
  }

  private BitSet[] draw(int n) {
    Shuffles shuffles = new Shuffles(2 * n, seed);
    BitSet[] inFirst = new BitSet[draws];
    for (int d = 0; d < draws; d++) {
      inFirst[d] = new BitSet(2 * n);
      Arrays.stream(shuffles.order(d), 0, n).forEach(inFirst[d]::set);
    }
    return inFirst;
  }

  /** Fills in both sets' coherence, from the first's sums that start at {@code at}. */
  private double largestDifference(
      float[] sums, int at, float[] total, int n, double[] a, double[] b) {
    double largest = 0;
    for (int f = 0; f < total.length / 2 / lags; f++) {
      double first = 0;
      double second = 0;
      for (int i = 2 * lags * f; i < 2 * lags * (f + 1); i += 2) {
        first += length(sums[at + i], sums[at + i + 1]);
        second += length(total[i] - sums[at + i], total[i + 1] - sums[at + i + 1]);
      }
      a[f] = first / lags / n;
      b[f] = second / lags / n;
      largest = Math.max(largest, Math.abs(first - second) / lags / n);
    }
    return largest;
  }

  private static float length(float re, float im) {
    return (float) Math.sqrt(re * re + im * im);
  }
}
