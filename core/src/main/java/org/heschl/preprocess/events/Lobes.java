package org.heschl.preprocess.events;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.heschl.preprocess.events.Envelope.Stretch;
import org.heschl.recording.InputException;
import org.heschl.recording.Recording;

/** Finds where a line is beyond a threshold, to either side of its resting level. */
final class Lobes {
  /** Noise on a slow edge may take the line back under half the threshold for so long. */
  private static final double BOUNCE_S = 0.002;

  /** A filter's ringing is under this share of the edge that causes it. */
  private static final double RINGING = 0.35;

  private static final double RINGING_S = 0.01;

  /** Twenty minutes of a 1 kHz tone. */
  private static final int MOST = 2_400_000;

  /**
   * A stay on one side, from sample {@code start} up to {@code end}.
   *
   * @param peak its farthest distance from {@code rest}, negative below it
   */
  record Lobe(long start, long end, float peak, float rest) {
    int sign() {
      return peak > 0 ? 1 : -1;
    }

    double size() {
      return Math.abs(peak);
    }
  }

  private final List<Lobe> found = new ArrayList<>();
  private final long bounce;
  private long start;
  private long end;
  private double peak;
  private double restAtStart;

  private Lobes(double rateHz) {
    bounce = Math.round(BOUNCE_S * rateHz);
  }

  /**
   * Reads the stretches in which the line leaves its rest.
   *
   * @param rest the resting level in each of the envelope's stretches
   * @param threshold the distance from it that counts, in each
   */
  static List<Lobe> of(
      Recording line, Envelope envelope, double[] rest, IntToDoubleFunction threshold) {
    Lobes lobes = new Lobes(line.samplingRateHz());
    float[][] samples = new float[1][envelope.length()];
    for (int s = 0; s < rest.length; s++) {
      Stretch stretch = envelope.stretches().get(s);
      double least = threshold.applyAsDouble(s);
      if (Math.max(stretch.high() - rest[s], rest[s] - stretch.low()) > least / 2) {
        int count = (int) Math.min(envelope.length(), line.sampleCount() - stretch.start());
        line.read(new int[] {0}, stretch.start(), count, samples, 0);
        for (int i = 0; i < count; i++) {
          lobes.add(stretch.start() + i, samples[0][i] - rest[s], rest[s], least);
        }
      }
      if (lobes.found.size() > MOST) {
        throw new InputException(
            line.name(),
            "its channel "
                + line.channels().get(0).name()
                + " crosses the threshold over "
                + MOST
                + " times",
            "Name a line of pulses with --trigger, or give the onsets with --events.");
      }
    }
    lobes.close();
    return withoutRinging(lobes.found, Math.round(RINGING_S * line.samplingRateHz()) + 1);
  }

  private void add(long sample, double distance, double rest, double threshold) {
    double size = Math.abs(distance);
    if (size > threshold / 2 && distance * peak > 0 && sample - end <= bounce) {
      peak = size > Math.abs(peak) ? distance : peak;
      end = sample + 1;
    } else if (size > threshold) {
      close();
      start = sample;
      end = sample + 1;
      peak = distance;
      restAtStart = rest;
    }
  }

  private void close() {
    if (peak != 0) {
      found.add(new Lobe(start, end, (float) peak, (float) restAtStart));
    }
  }

  private static List<Lobe> withoutRinging(List<Lobe> lobes, long reach) {
    return IntStream.range(0, lobes.size())
        .filter(i -> !isRinging(lobes, i, reach))
        .mapToObj(lobes::get)
        .toList();
  }

  /** A small lobe close to a large one, or the overshoot that follows one behind a high-pass. */
  private static boolean isRinging(List<Lobe> lobes, int i, long reach) {
    Lobe lobe = lobes.get(i);
    for (int j = Math.max(0, i - 3); j < Math.min(lobes.size(), i + 4); j++) {
      Lobe other = lobes.get(j);
      long apart = j < i ? lobe.start - other.end : other.start - lobe.end;
      boolean overshoots =
          j == i - 1 && other.sign() != lobe.sign() && apart < other.end - other.start;
      if (lobe.size() < RINGING * other.size() && (apart <= reach || overshoots)) {
        return true;
      }
    }
    return false;
  }
}
