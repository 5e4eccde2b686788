package org.heschl.analysis.networks;

import java.util.Arrays;
import org.heschl.recording.InputException;
import org.heschl.recording.Numbers;
import org.heschl.recording.Recording;
import org.heschl.signal.Breaks;
import org.heschl.signal.filter.Sampling;
import org.heschl.stats.Ranks;

/**
 * Finds when speech begins in a microphone channel: at the first five 10 ms frames in a row, 0.2 to
 * 3 s after the stimulus, whose RMS is above 4 times the median of the half second before it.
 */
final class VoiceDetector {
  private static final double FRAMES_PER_S = 100;
  private static final int QUIET_FRAMES = 50;
  private static final int EARLIEST_FRAME = 20;
  private static final int LATEST_FRAME = 300;
  private static final int LOUD_FRAMES = 5;
  private static final double LOUDNESS = 4;

  private final Recording microphone;
  private final Breaks breaks;

  /** Takes a recording whose only channel is the microphone. */
  VoiceDetector(Recording microphone) {
    this.microphone = microphone;
    breaks = Breaks.of(microphone);
    if (microphone.samplingRateHz() < FRAMES_PER_S) {
      throw new InputException(
          microphone.name(),
          "its microphone is sampled at "
              + Numbers.brief(microphone.samplingRateHz())
              + " Hz, too slowly for frames of 10 ms",
          "Give the voice onsets in a column of the events, and leave --mic out.");
    }
  }

  /** The voice onset after a stimulus, in seconds from the first sample; NaN if there is none. */
  double onsetAfter(double stimulusS) {
    long[] edges = new long[QUIET_FRAMES + LATEST_FRAME + LOUD_FRAMES + 1];
    double rateHz = microphone.samplingRateHz();
    Arrays.setAll(
        edges, e -> Sampling.round((stimulusS + (e - QUIET_FRAMES) / FRAMES_PER_S) * rateHz));
    long end = edges[edges.length - 1];
    if (end <= edges[0] || !breaks.isClean(edges[0], end)) {
      return Double.NaN;
    }
    double[] rms =
        frameRms(microphone.read(new int[] {0}, edges[0], (int) (end - edges[0]))[0], edges);
    double threshold = LOUDNESS * Ranks.median(Arrays.copyOf(rms, QUIET_FRAMES));
    int loud = 0;
    for (int frame = EARLIEST_FRAME; frame < LATEST_FRAME + LOUD_FRAMES; frame++) {
      loud = rms[QUIET_FRAMES + frame] > threshold ? loud + 1 : 0;
      if (loud == LOUD_FRAMES) {
        return stimulusS + (frame + 1 - LOUD_FRAMES) / FRAMES_PER_S;
      }
    }
    return Double.NaN;
  }

  /** One missing sample makes the mean, and so every frame, NaN: no voice is then found. */
  private static double[] frameRms(float[] clip, long[] edges) {
    double sum = 0;
    for (float sample : clip) {
      sum += sample;
    }
    double mean = sum / clip.length;
    double[] rms = new double[edges.length - 1];
    for (int frame = 0; frame < rms.length; frame++) {
      int from = (int) (edges[frame] - edges[0]);
      int to = (int) (edges[frame + 1] - edges[0]);
      double squares = 0;
      for (int i = from; i < to; i++) {
        squares += (clip[i] - mean) * (clip[i] - mean);
      }
      rms[frame] = Math.sqrt(squares / (to - from));
    }
    return rms;
  }
}
