package org.heschl.analysis.tonotopy;

import java.util.Arrays;
import org.heschl.recording.ForwardingRecording;
import org.heschl.recording.Recording;

/**
 * Keeps a few further channels of whatever spans are read. A multiplexed file then need not be read
 * through again for the ECG and for the EOG, which are filtered to bands of their own.
 */
final class Tap extends ForwardingRecording {
  private final int[] tapped;
  private final float[][] kept;

  Tap(Recording source, int[] tapped) {
    super(source);
    this.tapped = tapped.clone();
    this.kept = new float[tapped.length][];
    Arrays.setAll(kept, c -> new float[Math.toIntExact(source.sampleCount())]);
  }

  @Override
  public void read(int[] channels, long start, int count, float[][] into, int offset) {
    int[] all = Arrays.copyOf(channels, channels.length + tapped.length);
    float[][] rows = Arrays.copyOf(into, all.length);
    for (int c = 0; c < tapped.length; c++) {
      all[channels.length + c] = tapped[c];
      rows[channels.length + c] = new float[offset + count];
    }
    source.read(all, start, count, rows, offset);
    for (int c = 0; c < tapped.length; c++) {
      // Threads whose spans overlap write the same values.
      System.arraycopy(rows[channels.length + c], offset, kept[c], (int) start, count);
    }
  }

  /** The tapped channels, in their order, from memory. Spans that were never read are 0. */
  Recording replay() {
    return new ForwardingRecording(source.select(tapped)) {
      @Override
      public void read(int[] channels, long start, int count, float[][] into, int offset) {
        for (int c = 0; c < channels.length; c++) {
          System.arraycopy(kept[channels[c]], (int) start, into[c], offset, count);
        }
      }
    };
  }
}
