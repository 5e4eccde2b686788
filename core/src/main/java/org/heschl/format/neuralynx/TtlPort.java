package org.heschl.format.neuralynx;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.heschl.format.DigitalLine;
import org.heschl.format.DigitalLine.Hold;
import org.heschl.recording.Event;

/** The changes of one port of TTL lines. Each is a record, so a pulse makes two. */
final class TtlPort {
  /** Lines that switch together may be read a tick apart. No trigger is this short. */
  private static final double SETTLING_S = 1e-4;

  private record Change(Event event, int state) {}

  private final List<Change> changes = new ArrayList<>();

  void add(Event event, int state) {
    changes.add(new Change(event, state));
  }

  /** The changes that start a trigger. */
  List<Event> triggers() {
    changes.sort(Comparator.comparingDouble(change -> change.event.onsetS()));
    Map<Hold, Event> eventByHold = new LinkedHashMap<>();
    for (int k = 0; k < changes.size(); k++) {
      Event event = changes.get(k).event;
      boolean isLast = k + 1 == changes.size();
      double heldS = isLast ? 0 : changes.get(k + 1).event.onsetS() - event.onsetS();
      eventByHold.put(
          new Hold(
              event.onsetS(), heldS, changes.get(k).state, !isLast && heldS < SETTLING_S, true),
          event);
    }
    return DigitalLine.events(List.copyOf(eventByHold.keySet())).stream()
        .map(eventByHold::get)
        .toList();
  }
}
