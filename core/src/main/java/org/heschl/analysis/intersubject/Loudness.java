package org.heschl.analysis.intersubject;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.heschl.analysis.Context;
import org.heschl.recording.InputException;
import org.heschl.recording.Numbers;
import org.heschl.recording.Recording;
import org.heschl.signal.filter.Butterworth;
import org.heschl.signal.filter.Sampling;

/** Internal. A waveform's intensity: its mean square in frames of 10 ms, low-passed. */
public final class Loudness {
  private static final int FRAME_HZ = 100;

  /** Frames past the last one needed are filtered for so long; by then the filter has forgotten. */
  private static final double MEMORY_CYCLES = 30;

  private Loudness() {}

  /**
   * Gives the {@linkplain Sound#intensity intensity}; a sound that ends early is followed by
   * silence.
   */
  public static double[] of(Recording sound, Sound.Times times, Context context) {
    double rateHz = sound.samplingRateHz();
    if (rateHz < FRAME_HZ) {
      throw new InputException(
          sound.name(),
          "it is sampled at " + Numbers.brief(rateHz) + " Hz, too slowly for a sound",
          "Name the sound as it was played.");
    }
    double cutoffHz = times.cutoffHz();
    int[] kept =
        IntStream.range(0, times.count())
            .map(
                k ->
                    Math.toIntExact(
                        Sampling.round(FRAME_HZ * times.startS())
                            + Sampling.round(FRAME_HZ * k * times.intervalS())))
            .toArray();
    int needed = kept[kept.length - 1] + 1;
    int held =
        (int)
            Math.min(
                sound.sampleCount() * FRAME_HZ / rateHz,
                needed + FRAME_HZ * MEMORY_CYCLES / cutoffHz);
    if (held < needed) {
      context.warn(
          "The sound lasts "
              + Numbers.brief(sound.sampleCount() / rateHz)
              + " s, and the analysed task goes on to "
              + Numbers.brief((double) needed / FRAME_HZ)
              + " s. The rest was taken to be silent.");
    }
    int frames = Math.max(2, Math.max(held, needed));
    float[] power = new float[frames];
    fillFrames(sound, held, power);
    Butterworth.lowPass(4, cutoffHz, FRAME_HZ).filter(new float[][] {power}, FRAME_HZ);
    return Arrays.stream(kept).mapToDouble(frame -> power[frame]).toArray();
  }

  private static void fillFrames(Recording sound, int frames, float[] power) {
    int[] channels = IntStream.range(0, sound.channels().size()).toArray();
    int framesPerRead =
        (int) Math.max(1, Math.min(FRAME_HZ, 1e7 / sound.samplingRateHz() / channels.length));
    for (int first = 0; first < frames; first += framesPerRead) {
      int end = Math.min(frames, first + framesPerRead);
      long start = edge(sound, first);
      float[][] samples = sound.read(channels, start, (int) (edge(sound, end) - start));
      for (int frame = first; frame < end; frame++) {
        power[frame] =
            meanSquare(
                samples,
                (int) (edge(sound, frame) - start),
                (int) (edge(sound, frame + 1) - start));
        if (!Float.isFinite(power[frame])) {
          throw new InputException(
              sound.name(),
              "a sample near " + Numbers.brief((double) frame / FRAME_HZ) + " s is not a number",
              "Export the sound again.");
        }
      }
    }
  }

  private static long edge(Recording sound, int frame) {
    return Sampling.round(frame * sound.samplingRateHz() / FRAME_HZ);
  }

  /** Each channel is squared by itself: the mean of two that are opposed would be silence. */
  private static float meanSquare(float[][] samples, int from, int to) {
    double squares = 0;
    for (float[] channel : samples) {
      for (int i = from; i < to; i++) {
        squares += (double) channel[i] * channel[i];
      }
    }
    return (float) (squares / samples.length / (to - from));
  }
}
