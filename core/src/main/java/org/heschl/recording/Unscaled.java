package org.heschl.recording;

import java.util.Arrays;

/**
 * Internal. The numbers of a recording as its file stores them, which a float holds exactly, for a
 * method that the rounding of scaled values would disturb. A value is {@code stored * gain +
 * offset}.
 *
 * @param samples only to be read: it has the recording's channel indices, clock and gaps, and is
 *     open as long as the recording is
 * @param gains one for each channel, like {@code offsets}
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
public record Unscaled(Recording samples, double[] gains, double[] offsets) {
  /** Takes the values themselves as the stored numbers, which is always right. */
  static Unscaled identity(Recording recording) {
    double[] ones = new double[recording.channels().size()];
    Arrays.fill(ones, 1);
    return new Unscaled(recording, ones, new double[ones.length]);
  }

  Unscaled select(int[] chosen) {
    return new Unscaled(
        new Selection(samples, chosen),
        Arrays.stream(chosen).mapToDouble(c -> gains[c]).toArray(),
        Arrays.stream(chosen).mapToDouble(c -> offsets[c]).toArray());
  }
}
