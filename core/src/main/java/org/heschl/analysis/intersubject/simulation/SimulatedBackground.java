package org.heschl.analysis.intersubject.simulation;

import java.util.Arrays;
import org.heschl.signal.Noise;
import org.heschl.signal.filter.Butterworth;
import org.heschl.stats.timeseries.Series;

/** Internal. How the amplitude of a simulated channel varies by itself. */
public enum SimulatedBackground {
  /** Not at all. */
  STEADY,
  /** Slowly, by about a tenth. */
  DRIFT,
  /** As {@link #DRIFT}, with up to four brief surges a minute, like interictal spikes. */
  BURSTS;

  /** The rate of every simulated amplitude. */
  static final int RATE_HZ = 100;

  private static final double DRIFT_HZ = 0.1;
  private static final double DRIFT_SD = 0.08;
  private static final int MOST_BURSTS_PER_MINUTE = 4;
  private static final double BURST_SD_S = 0.04;
  private static final double BURST_LOG_GAIN = 1.6;

  /** The logarithm of the factor on the amplitude. */
  double[] logGain(int count, Noise noise) {
    double[] gain = new double[count];
    if (this != STEADY) {
      double[] drift = smoothNoise(count, DRIFT_HZ, noise);
      Arrays.setAll(gain, i -> DRIFT_SD * drift[i]);
    }
    int bursts =
        this == BURSTS ? noise.index(1 + MOST_BURSTS_PER_MINUTE * count / (60 * RATE_HZ)) : 0;
    for (int b = 0; b < bursts; b++) {
      int centre = noise.index(count);
      for (int i = Math.max(0, centre - RATE_HZ); i < Math.min(count, centre + RATE_HZ); i++) {
        double away = (i - centre) / (BURST_SD_S * RATE_HZ);
        gain[i] += BURST_LOG_GAIN * Math.exp(-away * away / 2);
      }
    }
    return gain;
  }

  /** Standardised noise with nothing above a frequency. */
  public static double[] smoothNoise(int count, double highestHz, Noise noise) {
    int settling = (int) (3 * RATE_HZ / highestHz);
    float[] white = new float[count + 2 * settling];
    noise.addWhite(white, 1);
    Butterworth.lowPass(2, highestHz, RATE_HZ).filter(new float[][] {white}, 0);
    double[] middle = new double[count];
    Arrays.setAll(middle, i -> white[settling + i]);
    return Series.standardised(middle);
  }
}
