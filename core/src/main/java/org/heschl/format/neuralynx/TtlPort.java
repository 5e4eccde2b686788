package org.heschl.format.neuralynx;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.heschl.recording.Event;

/** The changes of one port of TTL lines. Each is a record, so a pulse makes two. */
final class TtlPort {
  /** Lines that switch together may be read a tick apart. No trigger is this short. */
  private static final double SETTLING_S = 1e-4;

  /** A level of rest follows each pulse, less those that overlap. */
  private static final double LEAST_SHARE_OF_RETURNS = 0.2;

  private static final int NO_REST = -1;

  private record Change(Event event, int state) {}

  private final List<Change> changes = new ArrayList<>();

  void add(Event event, int state) {
    changes.add(new Change(event, state));
  }

  /**
   * The changes that switch a line on. If the port never rests it holds states, and all but 0
   * count.
   */
  List<Event> triggers() {
    changes.sort(Comparator.comparingDouble(change -> change.event.onsetS()));
    int rest = restingState();
    List<Event> triggers = new ArrayList<>();
    int before = rest;
    for (int k = 0; k < changes.size(); k++) {
      int state = changes.get(k).state;
      if (k + 1 < changes.size() && heldS(k) < SETTLING_S && changes.get(k + 1).state != rest) {
        continue;
      }
      boolean onlyFalls = state != before && ((state ^ rest) & ~(before ^ rest)) == 0;
      if (rest == NO_REST ? state != 0 : state != rest && !onlyFalls) {
        triggers.add(changes.get(k).event);
      }
      before = state;
    }
    return triggers;
  }

  /**
   * It is 0 if the port keeps returning to that; else a state in which it spends most of its time.
   */
  private int restingState() {
    Map<Integer, Integer> visits = new HashMap<>();
    Map<Integer, Double> timesS = new HashMap<>();
    for (int k = 0; k < changes.size(); k++) {
      if (k == 0 || changes.get(k).state != changes.get(k - 1).state) {
        visits.merge(changes.get(k).state, 1, Integer::sum);
      }
      timesS.merge(changes.get(k).state, k + 1 < changes.size() ? heldS(k) : 0, Double::sum);
    }
    double fewest = LEAST_SHARE_OF_RETURNS * changes.size();
    if (visits.getOrDefault(0, 0) >= fewest) {
      return 0;
    }
    double wholeS = timesS.values().stream().mapToDouble(Double::doubleValue).sum();
    return timesS.entrySet().stream()
        .filter(
            time ->
                time.getValue() > 0.75 * wholeS
                    && visits.getOrDefault(time.getKey(), 0) >= Math.max(2, fewest))
        .map(Map.Entry::getKey)
        .findAny()
        .orElse(NO_REST);
  }

  private double heldS(int k) {
    return changes.get(k + 1).event.onsetS() - changes.get(k).event.onsetS();
  }
}
