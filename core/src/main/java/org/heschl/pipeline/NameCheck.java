package org.heschl.pipeline;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.stream.Stream;
import org.heschl.analysis.CommonOptions;
import org.heschl.analysis.Option;
import org.heschl.analysis.Settings;
import org.heschl.preprocess.PreparationOptions;
import org.heschl.preprocess.Stimuli;
import org.heschl.recording.Channel;
import org.heschl.recording.Event;
import org.heschl.recording.InputException;
import org.heschl.recording.Recording;
import org.heschl.recording.Table;
import org.heschl.recording.Words;

/**
 * Refuses a mistyped name in {@code --channels}, {@code --exclude} or {@code --conditions}: one
 * that no run of any participant has. A name that only some have is no slip, since implants and
 * tasks differ.
 */
public final class NameCheck {
  /** A kind of name: where a recording has them, and whether a typed one means one of those. */
  private record Names(
      String noun, Function<Recording, Stream<String>> in, BiPredicate<String, String> matches) {}

  private static final Names CHANNELS =
      new Names("channel", run -> run.channels().stream().map(Channel::name), String::equals);
  private static final Names LABELS =
      new Names(
          "event label", run -> run.events().stream().map(Event::label).sorted(), Stimuli::matches);

  private NameCheck() {}

  /** Checks the flags. It opens nothing if none is given, and stops once all names are seen. */
  public static void require(Input input, List<Input.Participant> participants, Settings settings) {
    List<Input.Run> runs =
        participants.stream().flatMap(participant -> participant.runs().stream()).toList();
    require(input.path(), runs, settings);
  }

  /** Checks the flags against one recording, which stays open. */
  public static void require(Recording recording, Path path, Settings settings) {
    require(
        path,
        Inputs.inMemory(recording, Settings.DEFAULTS).runs(Table.MISSING, Table.MISSING),
        settings);
  }

  private static void require(Path input, List<Input.Run> runs, Settings settings) {
    for (Option<List<String>> option :
        List.of(CommonOptions.CHANNELS, PreparationOptions.EXCLUDE)) {
      require(input, runs, option, CHANNELS, settings);
    }
    require(input, runs, CommonOptions.CONDITIONS, LABELS, settings);
  }

  private static void require(
      Path input,
      List<Input.Run> runs,
      Option<List<String>> option,
      Names names,
      Settings settings) {
    List<String> unseen = new ArrayList<>(settings.get(option));
    Set<String> known = new LinkedHashSet<>();
    for (int r = 0; r < runs.size() && !unseen.isEmpty(); r++) {
      try (Recording recording = runs.get(r).open()) {
        names.in.apply(recording).forEach(known::add);
        unseen.removeIf(typed -> known.stream().anyMatch(name -> names.matches.test(typed, name)));
      } catch (InputException unreadable) {
        return; // The name may be in this run, whose own step will say what is wrong with it.
      }
    }
    if (!unseen.isEmpty()) {
      throw new InputException(
          input,
          "it has no "
              + names.noun
              + " '"
              + unseen.get(0)
              + "'; its "
              + names.noun
              + "s are "
              + Words.list(known),
          Words.suggestion(unseen.get(0), known)
              + "Correct "
              + option.flag()
              + "; 'heschl info' lists what a recording holds.");
    }
  }
}
