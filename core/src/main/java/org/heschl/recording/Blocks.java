package org.heschl.recording;

import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** Internal. Streams the first channel of a recording. */
public final class Blocks {
  private Blocks() {}

  /** Takes the first {@code count} of some samples, and says whether it wants more. */
  @FunctionalInterface
  public interface Visitor {
    boolean visit(long start, float[] samples, int count);
  }

  /**
   * Visits blocks of {@code length} samples in order, less most of any long gap. The array is
   * reused, and the last block may be shorter.
   */
  public static void scan(Recording recording, int length, Visitor visitor) {
    float[][] block = new float[1][length];
    NavigableMap<Long, Long> gapEnds = new TreeMap<>();
    recording.gaps().forEach(gap -> gapEnds.put(gap.start(), gap.end()));
    for (long start = 0; start < recording.sampleCount(); ) {
      long end = Math.min(start + length, recording.sampleCount());
      recording.read(new int[] {0}, start, (int) (end - start), block, 0);
      if (!visitor.visit(start, block[0], (int) (end - start))) {
        return;
      }
      // A wrong time stamp can make a gap of years, so pass over the one that the block ends in.
      Map.Entry<Long, Long> gap = gapEnds.lowerEntry(end);
      start = gap == null ? end : Math.max(end, gap.getValue());
    }
  }
}
