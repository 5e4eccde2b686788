package org.heschl.format;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.heschl.recording.Channel;
import org.heschl.recording.Event;

/**
 * Collects a file's events, of which some concern only certain channels. Those get the column
 * {@code channel}, and one that the file writes once for each channel becomes one event.
 */
public final class ChannelMarks {
  /** Lists the names of the channels, with commas between them. */
  public static final String COLUMN = "channel";

  private final List<String> names;
  private final Map<String, List<Integer>> byName = new HashMap<>();
  private final List<Event> general = new ArrayList<>();
  private final Map<Event, Set<Integer>> particular = new LinkedHashMap<>();

  /** Takes the channels as the file names them, namesakes included. */
  public ChannelMarks(List<Channel> channels) {
    names = Repairs.distinctNames(channels);
    for (int c = 0; c < names.size(); c++) {
      for (String name : new HashSet<>(List.of(channels.get(c).name(), names.get(c)))) {
        byName.computeIfAbsent(name, key -> new ArrayList<>()).add(c);
      }
    }
  }

  /** The indices of the channels that have a name. */
  public List<Integer> named(String name) {
    return byName.getOrDefault(name, List.of());
  }

  /** The index of the channel that has a number, counted from 1, if there is one. */
  public List<Integer> numbered(double number) {
    return number >= 1 && number <= names.size() && number == Math.rint(number)
        ? List.of((int) number - 1)
        : List.of();
  }

  /** Adds an event of some channels; with none, it holds for all. */
  public void add(Event event, List<Integer> channels) {
    if (channels.isEmpty()) {
      general.add(event);
    } else {
      particular.computeIfAbsent(event, key -> new TreeSet<>()).addAll(channels);
    }
  }

  /** The events, sorted by onset. */
  public List<Event> events() {
    List<Event> events = new ArrayList<>(general);
    particular.forEach((event, channels) -> events.add(naming(event, channels)));
    events.sort(Comparator.comparingDouble(Event::onsetS));
    return events;
  }

  /** A name with a comma cannot be listed, and then the event holds for all. */
  private Event naming(Event event, Set<Integer> channels) {
    List<String> listed = channels.stream().map(names::get).toList();
    if (listed.stream().anyMatch(name -> name.contains(","))) {
      return event;
    }
    Map<String, String> columns = new HashMap<>(event.columns());
    columns.put(COLUMN, String.join(",", listed));
    return new Event(event.onsetS(), event.durationS(), event.label(), columns);
  }
}
