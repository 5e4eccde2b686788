package org.heschl.analysis.timescales;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.heschl.analysis.Context;
import org.heschl.analysis.Settings;
import org.heschl.recording.InputException;
import org.heschl.recording.Numbers;
import org.heschl.stats.Peaks;

/** The frequencies of a spectrum, rising; there are at least two. */
record Frequencies(double[] hz) {
  /** Above this share of the sampling rate, amplifiers filter and wavelets alias. */
  static final double HIGHEST_SHARE = 0.4;

  /** The step in ln f of the published grid: 200 points from 2 to 250 Hz. */
  private static final double PUBLISHED_STEP = Math.log(125) / 199;

  /** Those that the options ask for and the rate allows. */
  static Frequencies upTo(double rateHz, Settings settings, String source) {
    double low = settings.get(TimescaleOptions.FMIN);
    double high = settings.get(TimescaleOptions.FMAX);
    int count = settings.get(TimescaleOptions.N_FREQUENCIES);
    if (low >= high) {
      throw new InputException(
          "--fmin",
          Numbers.brief(low) + " Hz is not below --fmax, " + Numbers.brief(high) + " Hz",
          "Lower the one or raise the other.");
    }
    double[] hz =
        IntStream.range(0, count)
            .mapToDouble(i -> i == count - 1 ? high : low * Math.pow(high / low, i / (count - 1.0)))
            .filter(f -> f <= HIGHEST_SHARE * rateHz)
            .toArray();
    if (hz.length < 2) {
      throw new InputException(
          source,
          "at its rate of "
              + Numbers.brief(rateHz)
              + " Hz, fewer than two frequencies lie below "
              + Numbers.brief(HIGHEST_SHARE * rateHz)
              + " Hz",
          "Lower --fmin.");
    }
    return new Frequencies(hz);
  }

  /** Those that every participant's rate allows; a warning names what that or short epochs cost. */
  static Frequencies shared(List<ParticipantSpectra> all, Settings settings, Context context) {
    ParticipantSpectra slowest =
        Collections.min(all, Comparator.comparingDouble(ParticipantSpectra::rateHz));
    Frequencies allowed = upTo(slowest.rateHz(), settings, slowest.participant());
    int asked = settings.get(TimescaleOptions.N_FREQUENCIES);
    if (allowed.count() < asked) {
      context.warn(
          "Frequencies above "
              + Numbers.brief(HIGHEST_SHARE * slowest.rateHz())
              + " Hz, 0.4 times the lowest sampling rate, were dropped: "
              + (asked - allowed.count())
              + " of "
              + asked
              + ".");
    }
    ParticipantSpectra shortest =
        Collections.max(all, Comparator.comparingInt(ParticipantSpectra::lowest));
    if (shortest.lowest() > allowed.count() - 2) {
      throw new InputException(
          shortest.participant(),
          "its epochs are too short for any frequency that the rate of "
              + slowest.participant()
              + " allows",
          "Lower --cycles, or leave one of them out with --participant-label.");
    } else if (shortest.lowest() > 0) {
      context.warn(
          "The stored epochs are too short for frequencies below "
              + Numbers.brief(allowed.at(shortest.lowest()))
              + " Hz, which were dropped: "
              + shortest.lowest()
              + " of "
              + asked
              + ". Longer epochs or fewer --cycles reach lower.");
    }
    return allowed;
  }

  /** Those from an index on. */
  Frequencies from(int lowest) {
    return new Frequencies(Arrays.copyOfRange(hz, lowest, hz.length));
  }

  int count() {
    return hz.length;
  }

  /** The frequency at an index; NaN for -1, which stands for no peak. */
  double at(int index) {
    return index < 0 ? Double.NaN : hz[index];
  }

  /** The peaks of a spectrum, highest first; the distance is in points of the published grid. */
  int[] peaks(double[] spectrum, int distance, double prominence) {
    double step = Math.log(hz[hz.length - 1] / hz[0]) / (hz.length - 1);
    int points = (int) Math.max(1, Math.floor(distance * PUBLISHED_STEP / step + 0.5));
    return Peaks.highestFirst(spectrum, Peaks.find(spectrum, points, prominence));
  }

  /** The two highest peaks that count, the lower frequency first; -1 for each that is missing. */
  int[] twoPeaks(double[] spectrum, IntPredicate counts, Settings settings) {
    int[] found =
        peaks(
            spectrum,
            settings.get(TimescaleOptions.PEAK_DISTANCE),
            settings.get(TimescaleOptions.PEAK_PROMINENCE));
    return IntStream.concat(
            Arrays.stream(found).filter(counts).limit(2).sorted(), IntStream.of(-1, -1))
        .limit(2)
        .toArray();
  }
}
