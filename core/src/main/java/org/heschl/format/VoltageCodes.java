package org.heschl.format;

import java.util.function.DoubleToIntFunction;
import org.heschl.recording.Blocks;
import org.heschl.recording.Recording;

/**
 * Reads codes from a trigger channel that is stored as a voltage. It may hold whole numbers that a
 * converter called microvolts or volts. It may hold the pulses of an analogue line, each of which
 * is code 1. Anything else has no one meaning, and is code 0 throughout.
 */
final class VoltageCodes {
  private static final double LARGEST_CODE = 0xffff;

  /** Allows for codes that were spread over the 16 bits of a file. */
  private static final double ROUNDING = 0.02;

  /** Codes are held for some samples; a signal in steps of one microvolt changes at nearly each. */
  private static final int LEAST_MEAN_HOLD = 4;

  /** A pulse of one sample makes half the changes follow another at once; a sound, nearly all. */
  private static final double MOST_HASTY = 0.7;

  private double lowest = Double.POSITIVE_INFINITY;
  private double highest = Double.NEGATIVE_INFINITY;
  private boolean wholeMicrovolts = true;
  private boolean wholeVolts = true;
  private boolean wholeNumbers = true;
  private float last;
  private long count;
  private long changes;
  private long lastChange = -2;
  private long hastyChanges;

  private VoltageCodes() {}

  /** Gives the code of each value of the recording's one channel, if asked in their order. */
  static DoubleToIntFunction of(Recording trigger) {
    VoltageCodes seen = new VoltageCodes();
    Triggers.scan(trigger, (sample, value) -> seen.add(value));
    if (seen.wholeMicrovolts && seen.changes * LEAST_MEAN_HOLD <= seen.count) {
      return volts -> (int) Math.round(volts * 1e6);
    }
    return seen.wholeVolts && seen.highest > 1 - ROUNDING
        ? volts -> (int) Math.round(volts)
        : seen.pulses(trigger);
  }

  /** Whether the one channel holds codes, in its own unit or in millionths of it. */
  static boolean areWhole(Recording trigger) {
    VoltageCodes seen = new VoltageCodes();
    boolean isVoltage = Triggers.isVoltage(trigger, 0);
    Blocks.scan(
        trigger,
        Triggers.BLOCK_SAMPLES,
        (start, samples, count) -> {
          for (int i = 0; i < count; i++) {
            seen.add(samples[i]);
          }
          return seen.wholeMicrovolts || seen.wholeVolts || (seen.wholeNumbers && !isVoltage);
        });
    return seen.changes * LEAST_MEAN_HOLD <= seen.count
        && seen.hastyChanges <= MOST_HASTY * seen.changes
        && (isVoltage
            ? seen.wholeMicrovolts || (seen.wholeVolts && seen.highest > 1 - ROUNDING)
            : seen.wholeNumbers);
  }

  private void add(float volts) {
    if (Float.isFinite(volts)) {
      lowest = Math.min(lowest, volts);
      highest = Math.max(highest, volts);
      wholeMicrovolts &= isCode(volts * 1e6);
      wholeVolts &= isCode(volts);
      wholeNumbers &= volts == Math.rint(volts);
      if (volts != last) {
        changes++;
        hastyChanges += count == lastChange + 1 ? 1 : 0;
        lastChange = count;
      }
      last = volts;
      count++;
    }
  }

  private static boolean isCode(double value) {
    return Math.abs(value - Math.rint(value)) <= ROUNDING
        && value >= -ROUNDING
        && value <= LARGEST_CODE + ROUNDING;
  }

  /**
   * Pulses leave one outer quarter of the range for the other, in which the line spends at most
   * half as long; and between the two, half as long again. A pulse starts half-way, and has not
   * ended until the line is back at rest.
   */
  private DoubleToIntFunction pulses(Recording trigger) {
    long[] lowAndHigh = new long[2];
    Triggers.scan(
        trigger,
        (sample, volts) -> {
          lowAndHigh[0] += height(volts) < 0.25 ? 1 : 0;
          lowAndHigh[1] += height(volts) > 0.75 ? 1 : 0;
        });
    boolean upward = lowAndHigh[0] > lowAndHigh[1];
    long resting = lowAndHigh[upward ? 0 : 1];
    long active = lowAndHigh[upward ? 1 : 0];
    if (2 * active > resting || 2 * (count - resting - active) > active) {
      return volts -> 0;
    }
    int[] code = {0};
    return volts -> {
      double away = upward ? height(volts) : 1 - height(volts);
      code[0] = away > 0.5 ? 1 : away < 0.25 ? 0 : code[0];
      return code[0];
    };
  }

  private double height(double volts) {
    return (volts - lowest) / (highest - lowest);
  }
}
