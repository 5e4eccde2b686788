package org.heschl.signal.spectrum;

import java.util.function.IntToDoubleFunction;
import org.heschl.kernel.fft.LaneFft;
import org.heschl.kernel.spectral.Envelopes;

/**
 * A filter whose output is wanted at every n-th sample only. Keeping those samples is the same as
 * folding the filtered spectrum onto an n-th of its length, so the inverse transform is that short.
 */
final class FoldedFilter {
  private final LaneFft inverse;
  private final int firstBin;
  private final float[] gains;

  /** Where the bins from the first on go, until they have been once round. */
  private final int[] targets;

  /**
   * Takes the gain of the bins from {@code firstBin} to {@code lastBin}; all others get 0.
   *
   * @param centreBin is moved to 0 Hz, which leaves the amplitude as it is
   */
  FoldedFilter(
      LaneFft inverse, int firstBin, int lastBin, int centreBin, IntToDoubleFunction gain) {
    this.inverse = inverse;
    this.firstBin = firstBin;
    gains = new float[lastBin - firstBin + 1];
    for (int b = 0; b < gains.length; b++) {
      gains[b] = (float) gain.applyAsDouble(firstBin + b);
    }
    targets = new int[inverse.length()];
    for (int b = 0; b < targets.length; b++) {
      targets[b] = inverse.inputAt(Math.floorMod(firstBin + b - centreBin, targets.length));
    }
  }

  void apply(float[] spectrum, float[] output) {
    Envelopes.INSTANCE.fold(spectrum, firstBin, gains, targets, output);
    inverse.inverse(output);
  }
}
