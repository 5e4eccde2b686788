package org.heschl.format.bids;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.heschl.format.Warnings;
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

  /** Warns of the labels in a table that may be slips. */
  static void doubt(Path file, List<Event> events, Warnings warnings) {
    Map<String, String> byLowerCase = new HashMap<>();
    Set<String> twins = new TreeSet<>();
    Set<String> words = new TreeSet<>();
    for (Event event : events) {
      String first = byLowerCase.putIfAbsent(event.label().toLowerCase(Locale.ROOT), event.label());
      if (first != null && !first.equals(event.label())) {
        twins.add(first + " and " + event.label()); // One would silently miss --conditions.
      }
      if (event.marksBadTime() && DOUBTFUL.matcher(event.label()).matches()) {
        words.add(event.label());
      }
    }
    if (!twins.isEmpty()) {
      warnings.add(
          file, "has labels that differ only in case, and are kept apart: " + Words.list(twins));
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
