package org.heschl.format.bids;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.heschl.format.Warnings;
import org.heschl.format.table.Labels;
import org.heschl.recording.Event;
import org.heschl.recording.Words;

/** Labels of events that do not mean what they seem to. */
final class EventLabels {
  /** Words that only happen to start like a mark of bad time. */
  private static final Pattern PLAIN_WORD =
      Pattern.compile(
          "bad(ge[drs]?|gers|ly|minton|dies?|dy|e[nr]?|ness|lands|inage|aud)(?!\\p{L}).*",
          Pattern.CASE_INSENSITIVE | Pattern.DOTALL);

  /** These may be a mark, as "badblink" is, or a word that was played. */
  private static final Pattern DOUBTFUL = Pattern.compile("[bB]ad\\p{Ll}*|BAD\\p{Lu}+");

  private static final String CHANNEL = "channel";

  private EventLabels() {}

  /** The event with plain spaces in its label, and a stimulus if it is a word or was asked for. */
  static Event settle(Event event, List<String> stimuli) {
    String label = Words.withPlainSpaces(event.label());
    Event plain =
        label.equals(event.label())
            ? event
            : new Event(event.onsetS(), event.durationS(), label, event.columns());
    return plain.marksBadTime() && (stimuli.contains(label) || PLAIN_WORD.matcher(label).matches())
        ? plain.asStimulus()
        : plain;
  }

  /**
   * Spells the channels that bad time names as the recording does. Where it has none of them, the
   * time is lost to all channels, and not to none.
   */
  static List<Event> withKnownChannels(
      Path file, List<Event> events, List<String> names, Warnings warnings) {
    if (events.stream().noneMatch(Event::marksBadTime)) {
      return events;
    }
    Map<String, String> known = new HashMap<>();
    names.forEach(name -> known.putIfAbsent(NameJoin.loose(name), name));
    Set<String> unknown = new TreeSet<>();
    List<Event> settled = new ArrayList<>();
    for (Event event : events) {
      String cell = event.marksBadTime() ? event.column(CHANNEL).orElse("") : "";
      if (cell.isEmpty() || names.contains(cell)) {
        settled.add(event);
        continue;
      }
      List<String> found = new ArrayList<>();
      for (String word : cell.replaceAll("[\\[\\]\"]", "").split("\\s*[,;]\\s*", -1)) {
        String name = names.contains(word) ? word : known.get(NameJoin.loose(word));
        if (name != null) {
          found.add(name);
        } else if (!word.matches("(?i)all|0|")) {
          unknown.add(word);
        }
      }
      Map<String, String> columns = new HashMap<>(event.columns());
      columns.compute(CHANNEL, (column, old) -> found.isEmpty() ? null : String.join(",", found));
      settled.add(new Event(event.onsetS(), event.durationS(), event.label(), columns));
    }
    if (!unknown.isEmpty()) {
      warnings.add(
          file,
          "marks bad time for channels that the recording lacks: "
              + Words.list(unknown)
              + ". A row that names no other costs all channels");
    }
    return settled;
  }

  /** Warns of the labels in a table that may be slips. */
  static void doubt(Path file, List<Event> events, Warnings warnings) {
    Map<String, String> byLowerCase = new HashMap<>();
    Set<String> twins = new TreeSet<>();
    Set<String> words = new TreeSet<>();
    for (Event event : events) {
      String first = byLowerCase.putIfAbsent(Labels.key(event.label()), event.label());
      if (first != null && !first.equals(event.label())) {
        twins.add(first + " and " + event.label()); // One would silently miss --conditions.
      }
      if (event.marksBadTime() && DOUBTFUL.matcher(event.label()).matches()) {
        words.add(event.label());
      }
    }
    if (!twins.isEmpty()) {
      warnings.add(
          file,
          "has labels that differ only in case or a full stop, and are kept apart: "
              + Words.list(twins));
    }
    if (!words.isEmpty()) {
      warnings.add(
          file,
          "has labels that mark bad time, since they start with 'bad': "
              + Words.list(words)
              + ". If they are stimuli, name them in --conditions");
    }
  }
}
