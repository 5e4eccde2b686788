package org.heschl.analysis.intersubject;

import static org.heschl.kernel.fft.LaneFft.LANES;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Re-referenced channels in memory, in groups of up to 16. Sample t of a group's channel c lies at
 * {@code [t * 16 + c]}. Lanes beyond its channels hold 0.
 */
final class LaneBatch {
  /** Samples of a group that are filled together: 16 KiB, for the L1 cache. */
  private static final int TILE = 256;

  private final List<float[]> groups = new ArrayList<>();
  private int[] widths = {};

  /** Makes room for groups of so many channels, each in an array of this length. */
  void arrange(int[] groupWidths, int length) {
    release();
    widths = groupWidths;
    while (groups.size() < widths.length) {
      groups.add(SpareArrays.take(length));
    }
  }

  void release() {
    groups.forEach(SpareArrays::leave);
    groups.clear();
  }

  float[] lanes(int group) {
    return groups.get(group);
  }

  /**
   * Stores a block of every group's channels. Threads may store different blocks at once.
   *
   * @param samples shaped [channel][sample of the block]
   * @param reference subtracted from each; by sample of the segment
   */
  void put(float[][] samples, float[] reference, int start, int count) {
    for (int g = 0, first = 0; g < widths.length; first += widths[g++]) {
      for (int from = 0; from < count; from += TILE) {
        int to = Math.min(count, from + TILE);
        if (widths[g] < LANES) {
          Arrays.fill(groups.get(g), (start + from) * LANES, (start + to) * LANES, 0);
        }
        for (int lane = 0; lane < widths[g]; lane++) {
          intoLane(samples[first + lane], from, to, reference, start, groups.get(g), lane);
        }
      }
    }
  }

  private static void intoLane(
      float[] samples, int from, int to, float[] reference, int start, float[] lanes, int lane) {
    int at = start * LANES + lane;
    for (int i = from; i < to; i++) {
      lanes[at + i * LANES] = samples[i] - reference[start + i];
    }
  }
}
