package org.heschl.format.edf;

import java.nio.ByteBuffer;
import java.util.Set;
import java.util.TreeSet;
import org.heschl.format.BinaryFile;
import org.heschl.format.SampleType;
import org.heschl.format.Scale;
import org.heschl.format.Warnings;
import org.heschl.recording.Words;

/**
 * Judges whether the header's scale applies to a trigger. Amplifiers store the codes themselves,
 * under a header that repeats the gain of the EEG. Programs that export EDF scale the codes like
 * any signal. The levels that the trigger holds tell which.
 */
final class TriggerScale {
  private static final int ENOUGH_LEVELS = 9;

  /** How seldom stored codes may fall on whole numbers by chance, for the scale to be believed. */
  private static final double GREATEST_CHANCE = 0.02;

  private final Scale stated;
  private final Set<Double> levels = new TreeSet<>();

  private TriggerScale(Scale stated) {
    this.stated = stated;
  }

  /**
   * The scale that gives a trigger's codes.
   *
   * @param ownRange whether its physical range is lopsided, as no gain of the EEG is
   */
  static Scale of(
      BinaryFile file, EdfHeader header, EdfSignal trigger, boolean ownRange, Warnings warnings) {
    Scale stated = trigger.scale();

    if (Math.abs(stated.gain()) >= 0.5) {
      return ownRange && header.type() == SampleType.INT16 ? stated : Scale.NONE;
    }
    TriggerScale seen = new TriggerScale(stated);
    seen.scan(file, header, trigger);
    if (!seen.givesCodes()) {
      return ownRange && header.type() == SampleType.INT16 && !seen.holdsSmallCodes()
          ? stated
          : Scale.NONE;
    }
    if (ownRange || seen.isBeyondChance()) {
      return stated;
    }
    if (seen.levels.size() > 1) {
      warnings.add(
          file.path(),
          "stores the codes "
              + Words.list(seen.levels.stream().map(Math::round).toList())
              + " in "
              + trigger.channel().name()
              + ", which were kept; by its header's range they would be "
              + Words.list(seen.levels.stream().map(seen::code).toList())
              + ". If those are meant, give the events with --events");
    }
    return Scale.NONE;
  }

  /** Reads the trigger's own bytes, and only until its levels settle the matter. */
  private void scan(BinaryFile file, EdfHeader header, EdfSignal trigger) {
    int size = header.type().bytes();
    double last = Double.NaN;
    try (BinaryFile.Block block = file.block()) {
      for (long r = 0; r < header.recordCount() && !isSettled(); r++) {
        int length = Math.min(trigger.samples(), BinaryFile.BLOCK_BYTES) * size;
        ByteBuffer bytes = block.read(header.position(r) + trigger.offset(), length);
        for (int at = 0; at < length && levels.size() < ENOUGH_LEVELS; at += size) {
          double level = header.type().get(bytes, at);
          if (level != last) {
            levels.add(level);
            last = level;
          }
        }
      }
    }
  }

  private boolean isSettled() {
    return levels.size() >= ENOUGH_LEVELS || (levels.size() > 1 && !givesCodes());
  }

  /** Whether each level is a whole number of its own, to within the step that a writer cuts off. */
  private boolean givesCodes() {
    double step = Math.abs(stated.gain());
    return levels.stream()
            .allMatch(
                level ->
                    code(level) >= 0
                        && Math.abs(value(level) - code(level)) <= Math.max(1.01 * step, 1e-4))
        && levels.stream().map(this::code).distinct().count() == levels.size();
  }

  /** Codes such as 10, 20 and 30 under a gain of 0.1 are whole by design. */
  private boolean isBeyondChance() {
    double step = Math.abs(stated.gain());
    boolean round = step > 0.01 && levels.stream().allMatch(level -> level % 5 == 0);
    return !round && Math.pow(2 * step, levels.size() - 1) < GREATEST_CHANCE;
  }

  /** Whether it stores 0 and a few bytes, which the scale would put in the middle of its range. */
  private boolean holdsSmallCodes() {
    return levels.contains(0.0) && levels.stream().allMatch(level -> level >= 0 && level <= 0xff);
  }

  private double value(double level) {
    return level * stated.gain() + stated.offset();
  }

  private long code(double level) {
    return Math.round(value(level));
  }
}
