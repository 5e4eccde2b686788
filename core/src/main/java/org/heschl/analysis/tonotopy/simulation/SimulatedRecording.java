package org.heschl.analysis.tonotopy.simulation;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.heschl.recording.Channel;
import org.heschl.recording.Event;
import org.heschl.recording.MegSensors;
import org.heschl.recording.Recording;
import org.heschl.signal.strf.GaussianFit;
import org.heschl.signal.strf.Tones;
import org.heschl.stats.SplitMix;
import org.jspecify.annotations.Nullable;

/**
 * A recording that is made as it is read, since one of the paper's size would not fit in memory:
 * slow signals, interpolated, and white noise.
 */
record SimulatedRecording(
    double samplingRateHz,
    long sampleCount,
    List<Channel> channels,
    List<Event> events,
    Signals signals,
    @Nullable MegSensors meg)
    implements Recording {

  /** The rate of the slow signals. */
  static final double SLOW_HZ = 250;

  /**
   * What the channels hold.
   *
   * @param slow shaped [channel][sample at {@link #SLOW_HZ}]
   * @param whiteDensity each channel's noise, in its unit per root of a hertz
   */
  record Signals(float[][] slow, double[] whiteDensity, long seed) {}

  /** How many slow samples a duration needs. */
  static int slowCount(double durationS) {
    return (int) Math.ceil(durationS * SLOW_HZ) + 2;
  }

  /** Adds a Gaussian deflection to a slow signal. */
  static void addBump(float[] slow, double centreS, double sdS, double height) {
    int from = Math.max(0, (int) ((centreS - 4 * sdS) * SLOW_HZ));
    int to = Math.min(slow.length, (int) ((centreS + 4 * sdS) * SLOW_HZ) + 1);
    for (int i = from; i < to; i++) {
      double away = (i / SLOW_HZ - centreS) / sdS;
      slow[i] += (float) (height * StrictMath.exp(-away * away / 2));
    }
  }

  /** How strongly a site with a Gaussian tuning curve answers a tone; 1 at its best frequency. */
  static double tuning(double toneHz, double bestHz, double bandwidthOct) {
    double away = Tones.octave(toneHz / bestHz) * GaussianFit.FULL_WIDTH / bandwidthOct;
    return StrictMath.exp(-away * away / 2);
  }

  @Override
  public String format() {
    return "simulated";
  }

  @Override
  public void read(int[] wanted, long start, int count, float[][] into, int offset) {
    Objects.checkFromIndexSize(start, count, sampleCount);
    double slowPerSample = SLOW_HZ / samplingRateHz;
    for (int c = 0; c < wanted.length; c++) {
      float[] slow = signals.slow[wanted[c]];
      SplitMix random = new SplitMix(signals.seed, wanted[c] * sampleCount + start);
      // Uniform noise of width w has the variance w²/12, which is spread over half the rate.
      double width = signals.whiteDensity[wanted[c]] * Math.sqrt(6 * samplingRateHz);
      for (int i = 0; i < count; i++) {
        double at = (start + i) * slowPerSample;
        int before = (int) at;
        double smooth = slow[before] + (at - before) * (slow[before + 1] - slow[before]);
        into[c][offset + i] = (float) (smooth + width * (random.nextDouble() - 0.5));
      }
    }
  }

  @Override
  public <T> Optional<T> detail(Class<T> kind) {
    return Optional.ofNullable(meg).filter(kind::isInstance).map(kind::cast);
  }
}
