package org.heschl.analysis.tonotopy;

import java.util.List;
import java.util.stream.IntStream;
import org.heschl.analysis.Context;
import org.heschl.analysis.Progress;
import org.heschl.recording.Recording;
import org.heschl.signal.filter.Decimator;
import org.heschl.signal.filter.Decimator.Filtered;
import org.heschl.signal.filter.GammaFilter;

/** The amplitude of high gamma, at the samples that are kept of the potential. */
final class GammaAmplitude {
  /** Power is smoothed by a Gaussian of this SD, so that a burst has one peak and not several. */
  private static final double SMOOTHING_S = 0.008;

  private static final double REACH_SD = 2.5;

  private GammaAmplitude() {}

  /** Shaped [channel][sample], for every {@code step}-th sample. */
  static float[][] of(Recording signal, int step, Context context) {
    double[][] taps = GammaFilter.at(signal.samplingRateHz()).orElseThrow().taps();
    int[] channels = IntStream.range(0, signal.channels().size()).toArray();
    Decimator real = new Decimator(signal, taps[0], step);
    Decimator imaginary = new Decimator(signal, taps[1], step);
    try (Progress.Stage stage = context.stage("high gamma", 2L * real.sampleCount())) {
      List<Filtered> x = real.filter(channels, context.workers(), stage::advance);
      List<Filtered> y = imaginary.filter(channels, context.workers(), stage::advance);
      double sd = SMOOTHING_S * real.rateHz();
      return context
          .workers()
          .map(channels.length, c -> amplitude(x.get(c).samples(), y.get(c).samples(), sd))
          .toArray(float[][]::new);
    }
  }

  /** Overwrites both parts, and returns one of them. Its scale means nothing. */
  private static float[] amplitude(float[] x, float[] y, double sdSamples) {
    for (int i = 0; i < x.length; i++) {
      y[i] = x[i] * x[i] + y[i] * y[i];
      x[i] = y[i];
    }
    for (int away = 1; away <= REACH_SD * sdSamples; away++) {
      float weight = (float) StrictMath.exp(-away * away / (2 * sdSamples * sdSamples));
      for (int i = away; i < x.length; i++) {
        x[i] += weight * y[i - away];
        x[i - away] += weight * y[i];
      }
    }
    for (int i = 0; i < x.length; i++) {
      x[i] = (float) Math.sqrt(x[i]);
    }
    return x;
  }
}
