package org.heschl.analysis.tonotopy;

import java.util.Collection;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.statistics.inference.ChiSquareTest;
import org.heschl.analysis.Context;
import org.heschl.analysis.Settings;
import org.heschl.recording.InputException;
import org.heschl.recording.Numbers;
import org.heschl.recording.Table;
import org.heschl.recording.Words;
import org.heschl.signal.strf.Hearing;
import org.heschl.signal.strf.ReceptiveFields;
import org.heschl.signal.strf.ToneBlocks;
import org.heschl.signal.strf.Tones;
import org.heschl.stats.Groups;
import org.heschl.stats.permutation.Shifts;

/** Whether the tones that a participant heard can give receptive fields, and a test of them. */
final class DesignCheck {
  /** A best frequency must lie between two others. */
  private static final int FEWEST_FREQUENCIES = 3;

  private static final int MOST_FREQUENCIES = 256;

  /** With fewer tones of each frequency, most cells of a field are empty. */
  private static final int FEW_TONES_PER_FREQUENCY = 10;

  /** Runs of one frequency that are this long on average are no accident. */
  private static final int TONES_PER_BLOCK = 3;

  /** Counts are unequal if they differ by this factor, and by more than a random train's do. */
  private static final int UNEQUAL_RATIO = 2;

  private static final double UNEQUAL_P = 0.001;

  private DesignCheck() {}

  /** Refuses what gives no field, and warns of what weakens one. */
  static void run(
      Hearing hearing, Shifts shifts, String source, Settings settings, Context context) {
    Tones usable = hearing.usableTones();
    int rows = usable.axisHz().length;
    requireRows(rows, source);
    context.leaveOutTrials(
        Table.MISSING, hearing.toneCount() - usable.count(), "onset in a gap or in bad time");
    if (!hearing.hasSilence()) {
      double neededS =
          settings.get(TonotopyOptions.SILENCE_AFTER) + settings.get(TonotopyOptions.SILENCE_MIN);
      throw new InputException(
          source,
          "its tones leave no clean silence to score activity against: none starts %s s or more after the one before"
              .formatted(Numbers.brief(neededS)),
          "Lower --silence-after or --silence-min, or play the train of 'heschl stimulus'.");
    }
    if (usable.count() < FEW_TONES_PER_FREQUENCY * rows) {
      context.warn(
          "With only %s at %s frequencies the receptive fields are noisy; the published train has about 1800."
              .formatted(Words.count(usable.count(), "tone"), rows));
    }
    warnOfBlocks(usable, context);
    warnOfUnequalCounts(usable, context);
    if (shifts.count() > 0 && shifts.count() < TonotopyOptions.FEWEST_USEFUL_SHIFTS) {
      context.warn(
          "With fewer than 19 shifts no p-value can reach 0.05, and no site be significant.");
    }
    if (!hearing.hasRoomFor(shifts)) {
      context.warn(
          "The shifts are less than 0.5 s apart, so the smallest leave a response in the field and p-values are too large. Use fewer --shifts.");
    }
  }

  private static void warnOfBlocks(Tones tones, Context context) {
    int blocks = new ToneBlocks(tones).count();
    if (tones.count() >= TONES_PER_BLOCK * blocks) {
      context.warn(
          "The tones come in %s of one frequency, so a slow change of the signal looks like tuning. The test of tuning allows for that, and may then find little: play the frequencies in random order."
              .formatted(Words.count(blocks, "block")));
    }
  }

  private static void warnOfUnequalCounts(Tones tones, Context context) {
    Collection<List<Integer>> rows =
        Groups.ofIndices(tones.count(), k -> tones.frequenciesHz()[k]).values();
    long[] counts = rows.stream().mapToLong(List::size).sorted().toArray();
    long most = counts[counts.length - 1];
    if (most >= UNEQUAL_RATIO * counts[0]
        && ChiSquareTest.withDefaults().test(counts).getPValue() < UNEQUAL_P) {
      context.warn(
          "Some frequencies were played more often than others (from %s to %s times). The fields and the tests allow for the counts, but cortex adapts to a common tone, which moves best frequencies towards the rare ones."
              .formatted(counts[0], most));
    }
  }

  private static void requireRows(int rows, String source) {
    if (rows < FEWEST_FREQUENCIES || rows > MOST_FREQUENCIES) {
      throw new InputException(
          source,
          "its usable tones have %s, and a receptive field needs from %s to %s"
              .formatted(
                  rows == 1 ? "1 frequency" : rows + " different frequencies",
                  FEWEST_FREQUENCIES,
                  MOST_FREQUENCIES),
          rows > MOST_FREQUENCIES
              ? "Round the frequencies to a common scale, such as quarter octaves."
              : "Play the train of 'heschl stimulus', and check which time is marked bad.");
    }
  }

  /** Refuses fields of which the sites' own breaks have left none. */
  static void requireSome(ReceptiveFields fields, Hearing hearing, String source) {
    if (IntStream.range(0, hearing.siteCount()).noneMatch(fields::has)) {
      throw new InputException(
          source,
          "lost time leaves no channel with a silence and a tone of every frequency",
          "Mark the missing time as bad in the events, so that all channels leave it out alike.");
    }
  }
}
