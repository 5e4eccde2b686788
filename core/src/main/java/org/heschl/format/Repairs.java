package org.heschl.format;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import org.heschl.recording.Channel;
import org.heschl.recording.Event;
import org.heschl.recording.Recording;
import org.heschl.recording.Relabelled;
import org.heschl.recording.Words;

/** What is mended in the same way whatever the format. */
final class Repairs {
  private Repairs() {}

  /** Takes over a recording, and closes it if it cannot be read. */
  static Recording apply(Recording recording) {
    try {
      return repaired(recording);
    } catch (RuntimeException e) {
      recording.close();
      throw e;
    }
  }

  private static Recording repaired(Recording recording) {
    Warnings warnings = new Warnings();
    recording.warnings().forEach(warnings);
    Set<String> repeated = new TreeSet<>();
    List<Channel> channels = distinctlyNamed(recording.channels(), repeated);
    if (!repeated.isEmpty()) {
      warnings.accept(
          recording.files().get(0).getFileName()
              + " has several channels named "
              + Words.list(repeated)
              + "; -0, -1 and so on were added in the file's order.");
    }
    // Finding the events of an unbroken recording may take a pass over the file, so that waits.
    Supplier<List<Event>> events = () -> sortedEvents(recording);
    if (!recording.gaps().isEmpty()) {
      List<Event> distinct = RepeatedEvents.once(recording, events.get(), warnings);
      events = () -> distinct;
    }
    return new Relabelled(recording, channels, events, recording.files(), warnings.list());
  }

  private static List<Event> sortedEvents(Recording recording) {
    List<Event> events = new ArrayList<>(recording.events());

    events.sort(Comparator.comparingDouble(Event::onsetS));
    return events;
  }

  /** The names that some channels will have once they are told apart. */
  static List<String> distinctNames(List<Channel> channels) {
    return distinctlyNamed(channels, new HashSet<>()).stream().map(Channel::name).toList();
  }

  /** Numbers unnamed channels from 1, and tells namesakes apart as MNE-Python does. */
  private static List<Channel> distinctlyNamed(List<Channel> channels, Set<String> repeated) {
    List<String> names = new ArrayList<>();
    Set<String> taken = new HashSet<>();
    for (Channel channel : channels) {
      String name = channel.name().isBlank() ? Integer.toString(names.size() + 1) : channel.name();
      names.add(name);
      if (!taken.add(name)) {
        repeated.add(name);
      }
    }
    Map<String, Integer> nextSuffix = new HashMap<>();
    List<Channel> renamed = new ArrayList<>();
    for (int c = 0; c < channels.size(); c++) {
      String base = names.get(c);
      String name = base;
      if (repeated.contains(base)) {
        do {
          name = base + "-" + (nextSuffix.merge(base, 1, Integer::sum) - 1);
        } while (!taken.add(name));
      }
      renamed.add(channels.get(c).withName(name));
    }
    return renamed;
  }
}
