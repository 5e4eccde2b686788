package org.heschl.format.bids;

import java.util.Arrays;
import org.heschl.recording.ForwardingRecording;
import org.heschl.recording.Recording;
import org.heschl.recording.Unscaled;

/** A recording whose channels are each multiplied by a factor; it closes that recording. */
final class Rescaled extends ForwardingRecording {
  private final double[] factors;

  private Rescaled(Recording source, double[] factors) {
    super(source);
    this.factors = factors;
  }

  static Recording of(Recording source, double[] factors) {
    return Arrays.stream(factors).allMatch(f -> f == 1) ? source : new Rescaled(source, factors);
  }

  @Override
  public void read(int[] channels, long start, int count, float[][] into, int offset) {
    source.read(channels, start, count, into, offset);
    for (int c = 0; c < channels.length; c++) {
      for (int i = offset; i < offset + count; i++) {
        into[c][i] = (float) (into[c][i] * factors[channels[c]]);
      }
    }
  }

  @Override
  public Recording select(int[] chosen) {
    return of(source.select(chosen), Arrays.stream(chosen).mapToDouble(c -> factors[c]).toArray());
  }

  @Override
  public Unscaled unscaled() {
    Unscaled stored = source.unscaled();
    return new Unscaled(
        stored.samples(), timesFactors(stored.gains()), timesFactors(stored.offsets()));
  }

  private double[] timesFactors(double[] values) {
    double[] products = new double[factors.length];
    Arrays.setAll(products, c -> values[c] * factors[c]);
    return products;
  }

  @Override
  public void close() {
    source.close();
  }
}
