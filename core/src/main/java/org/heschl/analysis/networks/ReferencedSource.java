package org.heschl.analysis.networks;

import org.heschl.analysis.networks.NetworkOptions.Reference;
import org.heschl.recording.Recording;
import org.heschl.signal.spectrum.GaborBank;

/** Some channels of a run, less their means over the run and then less the reference. */
final class ReferencedSource implements GaborBank.Source {
  private final Recording run;
  private final int[] channels;
  private final double[] means;
  private final Reference reference;

  ReferencedSource(Recording run, int[] channels, double[] means, Reference reference) {
    this.run = run;
    this.channels = channels;
    this.means = means;
    this.reference = reference;
  }

  @Override
  public void read(long start, int count, float[][] into, int offset) {
    run.read(channels, start, count, into, offset);
    float[] sum = new float[offset + count];
    for (int c = 0; c < channels.length; c++) {
      centre(into[c], (float) means[c], sum, offset);
    }
    if (reference == Reference.AVERAGE) {
      for (int c = 0; c < channels.length; c++) {
        subtract(into[c], 1f / channels.length, sum, offset);
      }
    }
  }

  private static void centre(float[] samples, float mean, float[] sum, int from) {
    for (int i = from; i < sum.length; i++) {
      samples[i] -= mean;
      sum[i] += samples[i];
    }
  }

  private static void subtract(float[] samples, float share, float[] sum, int from) {
    for (int i = from; i < sum.length; i++) {
      samples[i] -= share * sum[i];
    }
  }
}
