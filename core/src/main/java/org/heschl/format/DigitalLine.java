package org.heschl.format;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Decides which changes of a digital trigger line are events, as docs/events.md describes. */
public final class DigitalLine {
  /** A level that the line keeps returning to is its rest if it has this share of the time. */
  private static final double SHARE_OF_REST = 0.6;

  /** Codes that last as long as their stimuli may fill much of the time, with 0 between them. */
  private static final double SHARE_OF_REST_BESIDE_ZERO = 0.9;

  /**
   * A time for which the line holds one code.
   *
   * @param brief whether it is so short that it may be a glitch
   * @param seen whether its start was recorded, as it was not at the first sample or after a gap
   */
  public record Hold(double onsetS, double durationS, long code, boolean brief, boolean seen) {}

  private DigitalLine() {}

  /** The holds, of all that a line has in order, whose starts are events. */
  public static List<Hold> events(List<Hold> all) {
    List<Hold> holds = withoutGlitches(all, 0);
    OptionalLong rest = restingLevel(holds);
    if (rest.isPresent()) {
      return departures(withoutGlitches(all, rest.getAsLong()), rest.getAsLong());
    }
    boolean changes = holds.stream().filter(hold -> hold.code != 0).count() > 1;
    return holds.stream()
        .filter(hold -> hold.code != 0 && (hold.seen || (changes && hold.onsetS == 0)))
        .toList();
  }

  /** Whether a line that has a rest is in a pulse at its first sample; that one is no event. */
  static boolean startsInPulse(List<Hold> all) {
    OptionalLong rest = restingLevel(withoutGlitches(all, 0));
    return all.size() > 1
        && rest.isPresent()
        && all.get(0).code != 0
        && all.get(0).code != rest.getAsLong();
  }

  /** The wires of a code may switch a sample apart, which shows as another code on its edge. */
  private static List<Hold> withoutGlitches(List<Hold> holds, long rest) {
    return IntStream.range(0, holds.size())
        .filter(i -> !isGlitch(holds, i, rest))
        .mapToObj(holds::get)
        .toList();
  }

  private static boolean isGlitch(List<Hold> holds, int i, long rest) {
    if (!holds.get(i).brief || holds.get(i).code == rest || i == 0 || i == holds.size() - 1) {
      return false;
    }
    Hold before = holds.get(i - 1);
    Hold after = holds.get(i + 1);
    return before.code != after.code
        && ((before.code != rest && !before.brief) || (after.code != rest && !after.brief));
  }

  /** Empty for a line that holds states. A 0 at either end may be padding, and proves nothing. */
  private static OptionalLong restingLevel(List<Hold> holds) {
    int from = !holds.isEmpty() && holds.get(0).code == 0 ? 1 : 0;
    int to = holds.size() > from && holds.get(holds.size() - 1).code == 0 ? -1 : 0;
    List<Hold> inner = holds.subList(from, holds.size() + to);
    if (inner.isEmpty()) {
      return OptionalLong.of(0);
    }
    Map<Long, Double> secondsByCode = new HashMap<>();
    holds.forEach(hold -> secondsByCode.merge(hold.code, hold.durationS, Double::sum));
    long usual =
        secondsByCode.entrySet().stream().max(Map.Entry.comparingByValue()).orElseThrow().getKey();
    double totalS = holds.stream().mapToDouble(Hold::durationS).sum();
    double share = secondsByCode.getOrDefault(usual, 0.0) / totalS;
    Map<Long, Long> visits =
        inner.stream().collect(Collectors.groupingBy(Hold::code, Collectors.counting()));
    long zeros = visits.getOrDefault(0L, 0L);
    boolean rests;
    if (4 * zeros < visits.getOrDefault(usual, 0L)) {
      boolean stuckBits =
          inner.get(0).code == usual
              && inner.get(inner.size() - 1).code == usual
              && visits.keySet().stream().allMatch(code -> (code & usual) == usual);
      rests = share >= SHARE_OF_REST || stuckBits;
    } else {
      // Pulses down to 0. A pause or two within a long block would look the same.
      rests = share >= SHARE_OF_REST_BESIDE_ZERO && inner.size() == holds.size() && zeros > 2;
    }
    if (rests && isReturnedTo(inner, usual)) {
      return OptionalLong.of(usual);
    }
    return usual == 0 || zeros > 0 ? OptionalLong.of(0) : OptionalLong.empty();
  }

  /** A code that is logged twice in a row was sent twice, which a resting level never is. */
  private static boolean isReturnedTo(List<Hold> holds, long code) {
    return holds.stream().filter(hold -> hold.code == code).count() > 1
        && IntStream.range(1, holds.size())
            .noneMatch(
                i ->
                    holds.get(i).seen
                        && holds.get(i).code == code
                        && holds.get(i - 1).code == code);
  }

  private static List<Hold> departures(List<Hold> holds, long rest) {
    List<Hold> events = new ArrayList<>();
    Set<Long> sinceRest = new HashSet<>();
    long before = 0;
    for (int i = 0; i < holds.size(); i++) {
      Hold hold = holds.get(i);
      long active = hold.code ^ rest;
      boolean isFresh = sinceRest.add(active) && (active & ~before) != 0;
      boolean isPadding = hold.code == 0 && i == holds.size() - 1;
      if (active == 0) {
        sinceRest = new HashSet<>();
      } else if (hold.seen && !isPadding && (active >= before || isFresh)) {
        events.add(hold);
      }
      before = active;
    }
    return events;
  }
}
