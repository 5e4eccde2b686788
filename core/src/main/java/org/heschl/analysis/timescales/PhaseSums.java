package org.heschl.analysis.timescales;

import static org.heschl.kernel.fft.LaneFft.LANES;
import static org.heschl.kernel.fft.LaneFft.POINT;

import java.util.List;
import org.heschl.kernel.spectral.Phasors;

/** Steps 7 and 8: a bundle's sums over trials of {@code z / |z|}, for each frequency and lag. */
final class PhaseSums {
  /** One thread's buffers. */
  record WorkSpace(float[] work, float[] z, float[] turn) {
    static WorkSpace of(List<Coefficients> ways) {
      return new WorkSpace(
          new float[ways.stream().mapToInt(Coefficients::workSize).max().orElse(0)],
          new float[ways.stream().mapToInt(way -> way.lags().length).max().orElse(0) * POINT],
          new float[POINT]);
    }
  }

  private final Bundle bundle;
  private final List<Coefficients> ways;

  /** Single precision serves: a sum of n unit phasors errs by about 1e-7 sqrt(n) of n. */
  private final float[][] sums;

  PhaseSums(Bundle bundle, List<Coefficients> ways) {
    this.bundle = bundle;
    this.ways = ways;
    this.sums =
        ways.stream().map(way -> new float[way.lags().length * POINT]).toArray(float[][]::new);
  }

  /**
   * Adds the trials of the bundle's current block. Threads may add different frequencies at once.
   */
  void add(Block block, int frequency, WorkSpace space) {
    Coefficients way = ways.get(frequency);
    way.prepare(bundle, space.work);
    for (int t = 0; t < block.events().length; t++) {
      double angle = way.compute(bundle, space.work, block.events()[t], space.z);
      setTurn(block.firstTrial() + t, angle, space.turn);
      Phasors.KERNEL.addPhases(space.z, way.lags().length, space.turn, sums[frequency]);
    }
  }

  /** A lane that rejects the trial is turned by 0, and so adds nothing. */
  private void setTurn(int trial, double angle, float[] turn) {
    float cos = (float) Math.cos(angle);
    float sin = (float) Math.sin(angle);
    for (int lane = 0; lane < bundle.size(); lane++) {
      boolean kept = bundle.keeps(lane, trial);
      turn[lane] = kept ? cos : 0;
      turn[LANES + lane] = kept ? sin : 0;
    }
  }

  /** Puts a lead's mean and largest coherence over the lags of each frequency in two arrays. */
  void coherence(int lane, double[] mean, double[] largest) {
    for (int f = 0; f < sums.length; f++) {
      double total = 0;
      double top = 0;
      for (int at = lane; at < sums[f].length; at += POINT) {
        double length = length(sums[f], at);
        total += length;
        top = Math.max(top, length);
      }
      mean[f] = Math.min(1, total / ways.get(f).lags().length / bundle.keptCount(lane));
      largest[f] = Math.min(1, top / bundle.keptCount(lane));
    }
  }

  /** A lead's coherence at {@link MapGrid#lagIndexes}, row after row; NaN where there is no lag. */
  float[] map(int lane, int stride, int[][] lagIndexes) {
    int times = lagIndexes[0].length;
    double trials = bundle.keptCount(lane);
    float[] map = new float[lagIndexes.length * times];
    for (int row = 0; row < lagIndexes.length; row++) {
      for (int t = 0; t < times; t++) {
        int lag = lagIndexes[row][t];
        map[row * times + t] =
            lag < 0
                ? Float.NaN
                : (float) Math.min(1, length(sums[row * stride], lag * POINT + lane) / trials);
      }
    }
    return map;
  }

  private static double length(float[] points, int at) {
    double re = points[at];
    double im = points[at + LANES];
    return Math.sqrt(re * re + im * im);
  }
}
