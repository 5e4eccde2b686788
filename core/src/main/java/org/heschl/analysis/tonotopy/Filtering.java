package org.heschl.analysis.tonotopy;

import java.util.List;
import org.heschl.analysis.Settings;
import org.heschl.recording.InputException;
import org.heschl.recording.Numbers;
import org.heschl.recording.Recording;
import org.heschl.recording.Span;
import org.heschl.signal.Band;
import org.heschl.signal.Breaks;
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

  /** The time of the last sample that is kept. */
  double lastSampleS(Recording recording) {
    long last = (recording.sampleCount() - 1) / step(recording);
    return last / (recording.samplingRateHz() / step(recording));
  }

  /**
   * Some spans, merged and trimmed so that, end to end, they keep the same samples as the whole.
   */
  List<Span> trimmed(List<Span> spans, Recording recording) {
    int q = step(recording);
    long end = recording.sampleCount();
    return new Breaks(end, spans)
        .spans().stream()
            .map(s -> new Span((s.start() + q - 1) / q * q, s.end() == end ? end : s.end() / q * q))
            .toList();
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
          "the band %s Hz needs %s samples a second, and %s are kept"
              .formatted(band, needed, Numbers.brief(rateHz / step(recording))),
          step(recording) > 1 ? "Raise --rate, or lower --band." : "Choose a lower --band.");
    }
    if (KaiserBandPass.reach(band, rateHz) > LONGEST_REACH_S * rateHz) {
      throw new InputException(
          TonotopyOptions.BAND.flag(),
          "a filter for %s Hz would be over %s s long"
              .formatted(band, Numbers.brief(2 * LONGEST_REACH_S)),
          "Let the band start at 0.1 Hz or more, and end at 1 Hz or more.");
    }
    return new Decimator(recording, KaiserBandPass.taps(band, rateHz), step(recording));
  }
}
