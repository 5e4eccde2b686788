package org.heschl.preprocess.events;

import static org.heschl.stats.Ranks.median;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.heschl.preprocess.events.Envelope.Stretch;
import org.heschl.preprocess.events.Lobes.Lobe;
import org.heschl.recording.Channel;
import org.heschl.recording.Event;
import org.heschl.recording.InputException;
import org.heschl.recording.Numbers;
import org.heschl.recording.Recording;
import org.heschl.recording.Table;
import org.heschl.recording.Words;

/**
 * Finds the onsets on an analogue trigger line, whether it holds pulses, pulses behind a high-pass
 * or the sound itself. docs/events.md gives the rules. The line is streamed once, and its active
 * stretches are read again.
 */
public final class AnalogueLine {
  /** Quiet for less than this is within one sound, as between the clicks of a 40 Hz train. */
  private static final double WITHIN_SOUND_S = 0.03;

  /** Quiet for less than this may be within one word. */
  private static final double WITHIN_WORD_S = 0.25;

  /** A burst with at least so many lobes oscillates; a pulse behind a high-pass has two. */
  private static final int LOBES_OF_SOUND = 4;

  /** How far round its first lobe an onset is sought, and a pulse's height measured. */
  private static final double EDGE_S = 0.05;

  /** Heights that differ by this share of the greatest may be different codes. */
  private static final double STEP_OF_HEIGHT = 0.03;

  /**
   * What a line holds.
   *
   * @param summary such as "178 upward pulses of 2 heights (1: 1.5 V, 2: 3 V)"
   */
  public record Onsets(List<Event> events, String summary) {}

  /** The first sample of a pulse, and its height. */
  private record Pulse(long start, double height) {}

  private final Recording line;
  private final Channel channel;
  private final double rateHz;
  private final Envelope envelope;
  private final double noise;

  private AnalogueLine(Recording line, Envelope envelope) {
    this.line = line;
    this.channel = line.channels().get(0);
    this.rateHz = line.samplingRateHz();
    this.envelope = envelope;
    this.noise = envelope.noise();
  }

  /**
   * The onsets in a recording's first channel. They are labelled 1, or 1, 2, ... from the lowest
   * height up. What is under way at the first sample, or after a gap, is none.
   *
   * @param level the value that each pulse crosses, in the channel's unit; found if empty
   * @throws InputException if there are none
   */
  public static Onsets find(Recording line, Optional<Double> level) {
    AnalogueLine finder = new AnalogueLine(line, Envelope.of(line).withoutPadding());
    List<Lobe> lobes = level.map(finder::lobesBeyond).orElseGet(finder::clearLobes);
    Onsets onsets = lobes.isEmpty() ? new Onsets(List.of(), "") : finder.onsets(lobes);
    if (onsets.events.isEmpty()) {
      throw finder.nothingFound(level);
    }
    return onsets;
  }

  private List<Lobe> clearLobes() {
    return envelope.threshold().stream()
        .mapToObj(least -> Lobes.of(line, envelope, envelope.restingLevels(least), s -> least))
        .findFirst()
        .orElse(List.of());
  }

  private List<Lobe> lobesBeyond(double level) {
    if (envelope.stretches().isEmpty()) {
      return List.of();
    }
    double[] rest = envelope.restingLevels(envelope.stillness());
    return Lobes.of(line, envelope, rest, s -> Math.abs(level - rest[s]));
  }

  private Onsets onsets(List<Lobe> lobes) {
    List<Integer> bursts = startsAfter(lobes, WITHIN_SOUND_S);
    double[] sizes =
        IntStream.range(0, bursts.size())
            .mapToDouble(
                b -> (b + 1 < bursts.size() ? bursts.get(b + 1) : lobes.size()) - bursts.get(b))
            .toArray();
    int sign = median(sizes) >= LOBES_OF_SOUND ? 0 : signOfOnsets(lobes);
    if (sign != 0) {
      return pulses(lobes.stream().filter(lobe -> lobe.sign() == sign).toList(), sign);
    }
    List<Event> events =
        (areWords(lobes, bursts.size()) ? startsAfter(lobes, WITHIN_WORD_S) : bursts)
            .stream()
                .flatMap(i -> startOfSound(lobes.get(i)).stream())
                .map(start -> new Event(start / rateHz, 0, "1"))
                .toList();
    return new Onsets(events, Words.count(events.size(), "sound"));
  }

  /** The indexes of the lobes that follow at least so much quiet. */
  private List<Integer> startsAfter(List<Lobe> lobes, double quietS) {
    return IntStream.range(0, lobes.size())
        .filter(i -> i == 0 || lobes.get(i).start() - lobes.get(i - 1).end() >= quietS * rateHz)
        .boxed()
        .toList();
  }

  /**
   * Words have a few short pauses each, unlike the pauses between them. A train of tones has many.
   */
  private boolean areWords(List<Lobe> lobes, int bursts) {
    int atLeast = startsAfter(lobes, 1.2 * WITHIN_WORD_S).size();
    int atMost = startsAfter(lobes, 0.8 * WITHIN_WORD_S).size();
    return bursts <= 6 * atLeast && atMost - atLeast <= 0.05 * atLeast;
  }

  /** The side to which a pulse starts; 0 for either, as with clicks of alternating polarity. */
  private int signOfOnsets(List<Lobe> lobes) {
    long turns =
        IntStream.range(1, lobes.size())
            .filter(i -> lobes.get(i).sign() != lobes.get(i - 1).sign())
            .count();
    if (turns == 0 || turns < 0.8 * (lobes.size() - 1)) {
      double upward =
          lobes.stream().filter(lobe -> lobe.sign() > 0).count() / (double) lobes.size();
      boolean undershoots = turns > 0 && isFollowedAtOnce(lobes, upward > 0.5 ? 1 : -1);
      return upward > 0.8 || upward < 0.2 || undershoots ? (upward > 0.5 ? 1 : -1) : 0;
    }
    // Behind a high-pass, the two edges of a pulse give lobes to opposite sides.
    double afterUpS = usualIntervalS(lobes, 1);
    double afterDownS = usualIntervalS(lobes, -1);
    double shorterS = Math.min(afterUpS, afterDownS);
    double longerS = Math.max(afterUpS, afterDownS);
    double widthS =
        median(lobes.stream().mapToDouble(lobe -> lobe.end() - lobe.start()).toArray()) / rateHz;
    if (shorterS > 0.8 * longerS && widthS < 0.005) {
      return 0;
    }
    return shorterS < 0.2 && 2 * shorterS < longerS
        ? (afterUpS < afterDownS ? 1 : -1)
        : lobes.get(0).sign();
  }

  /** Whether most lobes to the other side start as one to this side ends. */
  private boolean isFollowedAtOnce(List<Lobe> lobes, int sign) {
    double[] quiet =
        IntStream.range(1, lobes.size())
            .filter(i -> lobes.get(i).sign() != sign)
            .mapToDouble(i -> lobes.get(i).start() - lobes.get(i - 1).end())
            .toArray();
    return median(quiet) < WITHIN_SOUND_S * rateHz;
  }

  private double usualIntervalS(List<Lobe> lobes, int sign) {
    return median(
        IntStream.range(1, lobes.size())
            .filter(i -> lobes.get(i - 1).sign() == sign)
            .mapToDouble(i -> (lobes.get(i).start() - lobes.get(i - 1).start()) / rateHz)
            .toArray());
  }

  private Onsets pulses(List<Lobe> lobes, int sign) {
    List<Pulse> pulses = lobes.stream().flatMap(lobe -> pulse(lobe).stream()).toList();
    double[] heights =
        lowestOfEachHeight(pulses.stream().mapToDouble(Pulse::height).sorted().toArray());
    List<Event> events = new ArrayList<>();
    for (Pulse pulse : pulses) {
      long label = Arrays.stream(heights).filter(lowest -> lowest <= pulse.height).count();
      events.add(new Event(pulse.start / rateHz, 0, Long.toString(label)));
    }
    List<String> legend =
        IntStream.range(0, heights.length)
            .mapToObj(h -> (h + 1) + ": " + withUnit(heights[h], 2))
            .toList();
    return new Onsets(
        events,
        Words.count(events.size(), sign > 0 ? "upward pulse" : "downward pulse")
            + (heights.length > 1
                ? " of " + heights.length + " heights (" + Words.list(legend) + ")"
                : ""));
  }

  /** A pulse starts where it is half-way up, which a symmetric filter does not shift. */
  private Optional<Pulse> pulse(Lobe lobe) {
    int lead = (int) Math.min(lobe.start(), Math.round(EDGE_S * rateHz));
    int length =
        (int) Math.max(1, Math.min(lobe.end() - lobe.start(), Math.round(EDGE_S * rateHz)));
    double[] away = distances(lobe, lead, length);
    double half =
        Arrays.stream(away, lead, away.length).filter(Double::isFinite).max().orElseThrow() / 2;
    int first = lead;
    while (!(away[first] >= half)) {
      first++;
    }
    while (first > 0 && away[first - 1] >= half) {
      first--;
    }
    if (first == 0 || Double.isNaN(away[first - 1])) {
      return Optional.empty();
    }
    // Behind a high-pass, a pulse stands on the tail of the one before it.
    double foot =
        median(
            Arrays.stream(away, first - Math.min(first, 1 + lead / 3), first)
                .filter(Double::isFinite)
                .toArray());
    double top =
        median(
            Arrays.stream(away, first, away.length).filter(value -> value >= 1.6 * half).toArray());
    return Optional.of(new Pulse(lobe.start() - lead + first, top - foot));
  }

  /**
   * A sound starts where it leaves the noise, which after a soft attack is before its first lobe.
   */
  private Optional<Long> startOfSound(Lobe lobe) {
    int lead = (int) Math.min(lobe.start(), Math.round(WITHIN_SOUND_S * rateHz));
    double[] away = distances(lobe, lead, 1);
    double audible = Math.max(1.25 * noise, 0.02 * lobe.size());
    int first = lead;
    for (int i = lead - 1; i >= 0 && first - i <= Math.max(2, 0.003 * rateHz); i--) {
      first = Math.abs(away[i]) > audible ? i : first;
    }
    boolean isSeen =
        lead == Math.round(WITHIN_SOUND_S * rateHz) && Arrays.stream(away).noneMatch(Double::isNaN);
    return isSeen ? Optional.of(lobe.start() - lead + first) : Optional.empty();
  }

  /** The samples round the start of a lobe, as distances from rest towards its side. */
  private double[] distances(Lobe lobe, int before, int after) {
    float[] samples = line.read(new int[] {0}, lobe.start() - before, before + after)[0];
    return IntStream.range(0, samples.length)
        .mapToDouble(i -> lobe.sign() * (samples[i] - lobe.rest()))
        .toArray();
  }

  /** Heights are codes only if they fall into groups, each narrower than any step between two. */
  private double[] lowestOfEachHeight(double[] sorted) {
    if (sorted.length == 0) {
      return sorted;
    }
    double leastStep = Math.max(STEP_OF_HEIGHT * median(sorted), noise);
    int[] firsts =
        IntStream.range(0, sorted.length)
            .filter(i -> i == 0 || sorted[i] - sorted[i - 1] > leastStep)
            .toArray();
    double widest = 0;
    double narrowestStep = Double.POSITIVE_INFINITY;
    for (int g = 0; g < firsts.length; g++) {
      int next = g + 1 < firsts.length ? firsts[g + 1] : sorted.length;
      widest = Math.max(widest, sorted[next - 1] - sorted[firsts[g]]);
      if (next < sorted.length) {
        narrowestStep = Math.min(narrowestStep, sorted[next] - sorted[next - 1]);
      }
    }
    return Arrays.stream(firsts)
        .limit(widest < narrowestStep ? firsts.length : 1)
        .mapToDouble(i -> sorted[i])
        .toArray();
  }

  private InputException nothingFound(Optional<Double> level) {
    String subject = "its channel " + channel.name();
    double low = envelope.stretches().stream().mapToDouble(Stretch::low).min().orElse(0);
    double high = envelope.stretches().stream().mapToDouble(Stretch::high).max().orElse(0);
    if (low == high) {
      return new InputException(
          line.name(),
          subject + " is flat, so it holds no triggers",
          "Name another with --trigger.");
    }
    String range = "lies between " + withUnit(low, 3) + " and " + withUnit(high, 3);
    return level.isPresent()
        ? new InputException(
            line.name(),
            subject + " " + range + ", and no pulse on it crosses " + withUnit(level.get(), 6),
            "Give --trigger-threshold a value between its rest and its pulses, in that unit, or leave the flag out.")
        : new InputException(
            line.name(),
            subject + " " + range + ", with no pulses or sounds that stand clear of its noise",
            "Name another with --trigger, or give the level that its pulses cross with --trigger-threshold.");
  }

  private String withUnit(double value, int digits) {
    return Numbers.format(value, digits)
        + (channel.unit().equals(Table.MISSING) ? "" : " " + channel.unit());
  }
}
