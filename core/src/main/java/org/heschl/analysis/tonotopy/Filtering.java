package org.heschl.analysis.tonotopy;

import org.heschl.analysis.Settings;
import org.heschl.recording.InputException;
import org.heschl.recording.Numbers;
import org.heschl.recording.Recording;
import org.heschl.signal.Band;
import org.heschl.signal.filter.Decimator;
import org.heschl.signal.filter.KaiserBandPass;

/** The first step: a band-pass filter, and a rate brought down to no less than {@code --rate}. */
record Filtering(Band band, double lowestRateHz) {
  /** A band that starts near 0 Hz asks for a filter of any length. */
  private static final double LONGEST_REACH_S = 40;

  static Filtering of(Band band, Settings settings) {
    return new Filtering(band, settings.get(TonotopyOptions.RATE));
  }

  /** The same rate in another band. */
  Filtering in(Band other) {
    return new Filtering(other, lowestRateHz);
  }

  int step(Recording recording) {
    return (int) Math.max(1, Math.floor(recording.samplingRateHz() / lowestRateHz));
  }

  /** How many samples of each channel are kept. */
  long keptSamples(Recording recording) {
    return (recording.sampleCount() + step(recording) - 1) / step(recording);
  }

  /** Whether the kept samples can carry the band. */
  boolean suits(Recording recording) {
    return 2 * KaiserBandPass.upperStopHz(band) <= recording.samplingRateHz() / step(recording);
  }

  Decimator plan(Recording recording) {
    double rateHz = recording.samplingRateHz();
    if (!suits(recording)) {
      String needed = Numbers.brief(2 * KaiserBandPass.upperStopHz(band));
      throw new InputException(
          recording.name(),
          "the band "
              + band
              + " Hz needs "
              + needed
              + " samples a second, and "
              + Numbers.brief(rateHz / step(recording))
              + " are kept",
          step(recording) > 1 ? "Raise --rate, or lower --band." : "Choose a lower --band.");
    }
    if (KaiserBandPass.reach(band, rateHz) > LONGEST_REACH_S * rateHz) {
      throw new InputException(
          TonotopyOptions.BAND.flag(),
          "a filter for "
              + band
              + " Hz would be over "
              + Numbers.brief(2 * LONGEST_REACH_S)
              + " s long",
          "Let the band start at 0.1 Hz or more, and end at 1 Hz or more.");
    }
    return new Decimator(recording, KaiserBandPass.taps(band, rateHz), step(recording));
  }
}
