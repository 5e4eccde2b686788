package org.heschl.preprocess.events;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.heschl.recording.Blocks;
import org.heschl.recording.Recording;

/**
 * The lowest and highest value of a line in each tenth of a second. It tells the noise, the size of
 * the pulses and the resting level, so that only the stretches with pulses need be read again.
 */
final class Envelope {
  /** Five cycles of the mains, whose hum therefore counts as noise. */
  private static final double STRETCH_S = 0.1;

  private static final int STRETCHES_PER_READ = 256;

  /** The line must be quiet in this share of the stretches. */
  private static final double QUIET_SHARE = 0.1;

  /** The least range of a pulse over that of the noise: about 12 standard deviations of it. */
  private static final double CLEARANCE = 4;

  /** Takes in codes of 1 to 16 units, but not the few per cent that cross over from a neighbour. */
  private static final double SMALLEST_PULSE = 0.08;

  /** A line without noise may still flicker in its last bit. */
  private static final double LEAST_NOISE = 0.002;

  /** So many stretches at both ends of the recording, at one level, show where the line rests. */
  private static final int STRETCHES_AT_REST = 10;

  /** Some samples from {@code start} on, and their extremes. */
  record Stretch(long start, float low, float high) {
    double range() {
      return high - low;
    }

    double middle() {
      return (low + high) / 2.0;
    }
  }

  private final int length;
  private final List<Stretch> stretches;

  private Envelope(int length, List<Stretch> stretches) {
    this.length = length;
    this.stretches = stretches;
  }

  /** Reads the recording's first channel once. Stretches without a sample are left out. */
  static Envelope of(Recording line) {
    int length = (int) Math.max(8, Math.min(1 << 14, STRETCH_S * line.samplingRateHz()));
    List<Stretch> stretches = new ArrayList<>();
    Blocks.scan(
        line,
        length * STRETCHES_PER_READ,
        (start, samples, count) -> {
          for (int from = 0; from < count; from += length) {
            float low = Float.POSITIVE_INFINITY;
            float high = Float.NEGATIVE_INFINITY;
            for (int i = from; i < Math.min(count, from + length); i++) {
              low = samples[i] < low ? samples[i] : low;
              high = samples[i] > high ? samples[i] : high;
            }
            if (Float.isFinite(low) && Float.isFinite(high)) {
              stretches.add(new Stretch(start + from, low, high));
            }
          }
          return true;
        });
    return new Envelope(length, stretches);
  }

  /** The samples in each stretch. */
  int length() {
    return length;
  }

  List<Stretch> stretches() {
    return stretches;
  }

  /** Without the constant values with which an export fills up the ends of a noisy line. */
  Envelope withoutPadding() {
    int[] varying =
        IntStream.range(0, stretches.size()).filter(s -> stretches.get(s).range() > 0).toArray();
    if (varying.length < 3) {
      return this;
    }
    // The step to the padding lies in the stretch beside it.
    int from = varying[0] == 0 ? 0 : varying[0] + 1;
    int last = varying[varying.length - 1];
    Envelope inner =
        new Envelope(
            length, stretches.subList(from, last == stretches.size() - 1 ? last + 1 : last));
    return inner.noise() > 0 ? inner : this;
  }

  /** The range of a quiet stretch. */
  double noise() {
    double[] ranges = sortedRanges();
    return ranges.length == 0 ? 0 : ranges[(int) (QUIET_SHARE * ranges.length)];
  }

  /** How far from rest the line must go in a pulse; empty if nothing stands clear of the noise. */
  OptionalDouble threshold() {
    double[] ranges = sortedRanges();
    if (ranges.length == 0) {
      return OptionalDouble.empty();
    }
    double noise = Math.max(noise(), LEAST_NOISE * ranges[ranges.length - 1]);
    double[] active = Arrays.stream(ranges).filter(range -> range > 2 * noise).toArray();
    // A median weighted by size heeds neither one huge artefact nor many small ones.
    double remaining = Arrays.stream(active).sum() / 2;
    double usual = 0;
    for (int i = 0; remaining > 0; i++) {
      usual = active[i];
      remaining -= usual;
    }
    return usual > CLEARANCE * noise
        ? OptionalDouble.of(Math.max(SMALLEST_PULSE * usual, 1.5 * noise))
        : OptionalDouble.empty();
  }

  /** A range within which the line counts as still, where {@link #threshold} gives none. */
  double stillness() {
    return threshold().orElse(1.5 * noise());
  }

  /**
   * The resting level in each stretch. It starts from the level at both ends of the recording if
   * that is one, else from the level that is held longest, and follows slow drift from there.
   */
  double[] restingLevels(double threshold) {
    int anchor = stretchAtRest(threshold);
    double[] levels = new double[stretches.size()];
    for (int step : new int[] {-1, 1}) {
      double rest = stretches.get(anchor).middle();
      for (int s = anchor; s >= 0 && s < levels.length; s += step) {
        Stretch stretch = stretches.get(s);
        if (stretch.range() <= threshold && Math.abs(stretch.middle() - rest) <= threshold / 2) {
          rest = stretch.middle();
        }
        levels[s] = rest;
      }
    }
    return levels;
  }

  private int stretchAtRest(double threshold) {
    int count = stretches.size();
    int[] stillFor = new int[count];
    int longest = 0;
    for (int s = 0; s < count; s++) {
      boolean continues =
          s > 0 && Math.abs(stretches.get(s).middle() - stretches.get(s - 1).middle()) <= threshold;
      stillFor[s] = stretches.get(s).range() > threshold ? 0 : continues ? stillFor[s - 1] + 1 : 1;
      longest = stillFor[s] > stillFor[longest] ? s : longest;
    }
    boolean endsAgree =
        count > STRETCHES_AT_REST
            && stillFor[STRETCHES_AT_REST - 1] == STRETCHES_AT_REST
            && stillFor[count - 1] >= STRETCHES_AT_REST
            && Math.abs(stretches.get(0).middle() - stretches.get(count - 1).middle()) <= threshold;
    return endsAgree ? 0 : longest - stillFor[longest] / 2;
  }

  private double[] sortedRanges() {
    return stretches.stream().mapToDouble(Stretch::range).sorted().toArray();
  }
}
