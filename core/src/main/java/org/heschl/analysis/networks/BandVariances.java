package org.heschl.analysis.networks;

import static org.heschl.kernel.BandScan.LENGTHS;

import java.util.HashMap;
import java.util.Map;
import org.heschl.kernel.BandScan;

/**
 * How much the sum over a band of frequencies varies among the samples of one channel and window.
 * Short bands are tabulated; the few long ones that a search meets are computed as they come.
 */
final class BandVariances {
  /** Standardised features whose squared deviations sum to less than this are all alike. */
  private static final float LEAST_SCATTER = 1e-3f;

  private final int samples;
  private final int width;
  private final int stride;

  /** For each sample, the running sum of its features: a band's sum is a difference of two. */
  private final float[] running;

  private final float[] table;
  private final Map<Integer, Float> longBands = new HashMap<>();

  BandVariances(int samples, int width) {
    this.samples = samples;
    this.width = width;
    stride = width + LENGTHS;
    running = new float[samples * stride];
    table = new float[width * LENGTHS];
  }

  void setSample(int sample, float[] values, int at) {
    float sum = 0;
    for (int f = 0; f < width; f++) {
      sum += values[at + f];
      running[sample * stride + f + 1] = sum;
    }
  }

  /** To be called once all samples are set. */
  void tabulate() {
    for (int f = 0; f < width; f++) {
      BandScan.INSTANCE.tabulate(running, stride, samples, f, table);
    }
    for (int i = 0; i < table.length; i++) {
      table[i] = checked(table[i]);
    }
    longBands.clear();
  }

  private static float checked(float inverse) {
    return inverse > 0 && inverse < 1 / LEAST_SCATTER ? inverse : 0;
  }

  /** As {@link BandScan} takes it. */
  float[] table() {
    return table;
  }

  /**
   * 1 over the sum of squared deviations of a band's sum, both ends included; 0 if it is constant.
   */
  float inverse(int low, int high) {
    return high - low < LENGTHS
        ? table[low * LENGTHS + high - low]
        : longBands.computeIfAbsent(low * width + high, key -> compute(low, high));
  }

  private float compute(int low, int high) {
    double sum = 0;
    double squares = 0;
    for (int at = 0; at < running.length; at += stride) {
      double band = running[at + high + 1] - running[at + low];
      sum += band;
      squares += band * band;
    }
    return checked((float) (1 / (squares - sum * sum / samples)));
  }
}
