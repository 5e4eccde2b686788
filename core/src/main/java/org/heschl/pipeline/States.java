package org.heschl.pipeline;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.heschl.analysis.CommonOptions;
import org.heschl.analysis.Option;
import org.heschl.analysis.Settings;
import org.heschl.format.bids.BidsName;
import org.heschl.preprocess.Stimuli;
import org.heschl.recording.Event;
import org.heschl.recording.InputException;
import org.heschl.recording.Table;
import org.heschl.recording.Words;

/**
 * The two sides of {@code --paired A:B}: the same people in two tasks, in two sessions, in two
 * recordings, or hearing two kinds of sound.
 */
public final class States {
  public static final Option<Optional<String>> PAIRED =
      Option.optional(
          "paired",
          "A:B",
          text -> String.join(":", names(text)),
          "Compare the same people in two states: two tasks, two sessions, two event labels, or two recordings in the order given.");

  /**
   * One state.
   *
   * @param participants those who were recorded in it, with their runs of it
   * @param settings those of the analysis, with the events of this state
   */
  public record State(String name, List<Input.Participant> participants, Settings settings) {
    /** Somebody's runs, if they were recorded in this state. */
    public Optional<Input.Participant> of(String label) {
      return participants.stream().filter(who -> who.label().equals(label)).findFirst();
    }
  }

  private States() {}

  /** The names of the two states. */
  public static List<String> names(String paired) {
    List<String> names = Stream.of(paired.split(":", -1)).map(String::strip).toList();
    if (names.size() != 2 || names.contains("") || names.get(0).equals(names.get(1))) {
      throw new IllegalArgumentException(
          "it must name two different states, as in tones:syllables");
    }
    return names;
  }

  /**
   * The one state of a plain analysis, or the two of a paired one.
   *
   * @param ofTask gives the chosen participants who have a task
   */
  public static List<State> of(
      Input input,
      String usualTask,
      Function<String, List<Input.Participant>> ofTask,
      Settings settings) {
    String task = input.task(usualTask);
    if (settings.get(PAIRED).isEmpty()) {
      return List.of(new State(task, ofTask.apply(task), settings));
    }
    List<String> names = names(settings.get(PAIRED).orElseThrow());
    if (names.stream().anyMatch(input.tasks()::contains)) {
      return each(names, name -> new State(name, ofTask.apply(name), settings));
    }
    List<Input.Participant> all = ofTask.apply(task);
    if (names.stream().noneMatch(name -> inSession(all, name).isEmpty())) {
      return each(names, name -> new State(name, inSession(all, name), settings));
    }
    Set<String> labels = labels(all);
    Optional<String> unknown =
        names.stream()
            .filter(name -> labels.stream().noneMatch(label -> Stimuli.matches(name, label)))
            .findFirst();
    if (unknown.isEmpty()) {
      return each(
          names,
          name -> new State(name, all, settings.with(CommonOptions.CONDITIONS, List.of(name))));
    }
    List<Input.Run> runs = all.get(0).runs();
    if (input.kind() == Input.Kind.RECORDING && runs.size() == 2) {
      return each(
          names,
          name -> {
            List<Input.Run> own = List.of(runs.get(names.indexOf(name)));
            return new State(name, List.of(new Input.Participant(Table.MISSING, own)), settings);
          });
    }
    throw new InputException(
        input.path(),
        "'%s' are not two of its tasks (%s), sessions or event labels (%s)"
            .formatted(
                String.join("' and '", names), Words.list(input.tasks()), Words.list(labels)),
        Words.suggestion(
                unknown.get(), Stream.concat(input.tasks().stream(), labels.stream()).toList())
            + "Correct --paired, or give just two recordings, one for each state.");
  }

  private static List<State> each(List<String> names, Function<String, State> state) {
    return names.stream().map(state).toList();
  }

  private static List<Input.Participant> inSession(List<Input.Participant> all, String name) {
    Predicate<Input.Run> isOf =
        run -> BidsName.of(run.path()).entity("ses").equals(name.replaceFirst("^ses-", ""));
    return all.stream()
        .map(who -> new Input.Participant(who.label(), who.runs().stream().filter(isOf).toList()))
        .filter(who -> !who.runs().isEmpty())
        .toList();
  }

  private static Set<String> labels(List<Input.Participant> all) {
    Set<String> labels = new TreeSet<>();
    for (Input.Participant who : all) {
      labels.addAll(
          OpenRuns.quietly(
              who,
              runs ->
                  runs.stream().flatMap(run -> run.events().stream()).map(Event::label).toList()));
    }
    return labels;
  }
}
