package org.heschl.pipeline;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.heschl.analysis.CommonOptions;
import org.heschl.analysis.Option;
import org.heschl.analysis.Settings;
import org.heschl.recording.Channel;
import org.heschl.recording.Event;
import org.heschl.recording.InputException;
import org.heschl.recording.Recording;
import org.heschl.recording.Words;

/**
 * Refuses a mistyped name in {@code --channels} or {@code --conditions}: one that no run of any
 * participant has. A name that only some have is no slip, since implants and tasks differ.
 */
public final class NameCheck {
  private NameCheck() {}

  /** Checks both flags. It opens nothing if neither is given, and stops once all names are seen. */
  public static void require(Input input, List<Input.Participant> participants, Settings settings) {
    List<Input.Run> runs =
        participants.stream().flatMap(participant -> participant.runs().stream()).toList();
    require(
        input.path(),
        runs,
        CommonOptions.CHANNELS,
        "channel",
        run -> run.channels().stream().map(Channel::name),
        settings);
    require(
        input.path(),
        runs,
        CommonOptions.CONDITIONS,
        "event label",
        run -> run.events().stream().map(Event::label).sorted(),
        settings);
  }

  private static void require(
      Path input,
      List<Input.Run> runs,
      Option<List<String>> option,
      String noun,
      Function<Recording, Stream<String>> namesIn,
      Settings settings) {
    List<String> unseen = new ArrayList<>(settings.get(option));
    Set<String> known = new LinkedHashSet<>();
    for (int r = 0; r < runs.size() && !unseen.isEmpty(); r++) {
      try (Recording recording = runs.get(r).open()) {
        namesIn.apply(recording).forEach(known::add);
        unseen.removeAll(known);
      } catch (InputException unreadable) {
        return; // The name may be in this run, whose own step will say what is wrong with it.
      }
    }
    if (!unseen.isEmpty()) {
      throw new InputException(
          input,
          "it has no "
              + noun
              + " '"
              + unseen.get(0)
              + "'; its "
              + noun
              + "s are "
              + Words.list(known),
          Words.suggestion(unseen.get(0), known)
              + "Correct "
              + option.flag()
              + "; 'heschl info' lists what a recording holds.");
    }
  }
}
