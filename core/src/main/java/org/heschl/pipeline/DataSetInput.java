package org.heschl.pipeline;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.heschl.Run;
import org.heschl.analysis.CommonOptions;
import org.heschl.analysis.Settings;
import org.heschl.recording.InputException;
import org.heschl.recording.Table;
import org.heschl.recording.Words;

/**
 * An input of several participants and tasks.
 *
 * @param runs every recording, by participant, in name order, and task
 * @param choice makes runs of a participant's recordings
 * @param tableReader gives the participants' table, telling a consumer of any repair
 */
record DataSetInput(
    Path path,
    Map<String, Map<String, List<Run>>> runs,
    RunChoice choice,
    Function<Consumer<String>, Optional<Table>> tableReader,
    Settings settings)
    implements Input {

  /** BIDS files noise recordings under this label. It is nobody, unless it is asked for. */
  private static final String EMPTY_ROOM = "sub-emptyroom";

  @Override
  public Kind kind() {
    return Kind.DATA_SET;
  }

  @Override
  public List<String> tasks() {
    return runs.entrySet().stream()
        .filter(entry -> !entry.getKey().equals(EMPTY_ROOM))
        .flatMap(entry -> entry.getValue().keySet().stream())
        .distinct()
        .sorted()
        .toList();
  }

  @Override
  public String task(String usual) {
    return settings
        .get(CommonOptions.TASK)
        .orElseGet(() -> tasks().size() == 1 ? tasks().get(0) : usual);
  }

  @Override
  public List<Participant> participants(String task) {
    return participants(task, choice::runs, own -> new Implantations(own).largest());
  }

  @Override
  public List<Participant> participantsWithEverySite(String task) {
    return participants(task, choice::runs, own -> new Implantations(own).withEverySite());
  }

  @Override
  public List<Participant> recordings(String task) {
    return participants(task, choice::files, own -> own);
  }

  private List<Participant> participants(
      String task, UnaryOperator<List<Run>> choose, UnaryOperator<List<Run>> sites) {
    List<String> labels = labels(task);
    choice.requireKnown(
        path, labels.stream().flatMap(label -> files(label, task).stream()).toList());
    List<Participant> chosen = new ArrayList<>();
    List<String> lacking = new ArrayList<>();
    for (String label : labels) {
      List<Run> own = choose.apply(files(label, task));
      if (own.isEmpty()) {
        lacking.add(label);
      } else {
        chosen.add(new Participant(label, sites.apply(own)));
      }
    }
    if (!lacking.isEmpty()
        && (chosen.isEmpty() || !settings.get(CommonOptions.PARTICIPANT_LABEL).isEmpty())) {
      throw new InputException(
          path,
          "%s leaves no recording of the task '%s' for %s"
              .formatted(String.join(" ", choice.flags()), task, Words.list(lacking)),
          "Choose other runs or participants; 'heschl info' lists the recordings of a data set.");
    }
    return chosen;
  }

  /** The chosen participants who have a task. */
  private List<String> labels(String task) {
    if (runs.isEmpty()) {
      throw new InputException(
          path,
          "this data set holds no EEG, iEEG or MEG recordings",
          "Check that they were downloaded, and lie as in sub-01/eeg/sub-01_task-NAME_eeg.edf.");
    }
    List<String> having =
        runs.keySet().stream().filter(label -> !files(label, task).isEmpty()).toList();
    List<String> named =
        settings.get(CommonOptions.PARTICIPANT_LABEL).stream().map(this::resolve).toList();
    List<String> chosen =
        having.stream()
            .filter(label -> named.isEmpty() ? !label.equals(EMPTY_ROOM) : named.contains(label))
            .toList();
    if (chosen.isEmpty() && !tasks().contains(task)) {
      throw new InputException(
          path,
          "nobody has the task '" + task + "'; the tasks are " + Words.list(tasks()),
          Words.suggestion(task, tasks()) + "Choose one with --task.");
    }
    List<String> lacking = named.stream().filter(label -> !having.contains(label)).toList();
    if (!lacking.isEmpty()) {
      throw new InputException(
          path,
          "there is no recording of the task '" + task + "' for " + Words.list(lacking),
          "Give --participant-label some of those who have it: " + Words.list(having) + ".");
    }
    return chosen;
  }

  private String resolve(String typed) {
    String label = runs.containsKey(typed) || typed.startsWith("sub-") ? typed : "sub-" + typed;
    if (!runs.containsKey(label)) {
      throw new InputException(
          path,
          "it has no participant '"
              + label
              + "'; its participants are "
              + Words.list(runs.keySet()),
          Words.suggestion(label, runs.keySet()) + "Correct --participant-label.");
    }
    return label;
  }

  @Override
  public List<Run> runs(String participant, String task) {
    return new Implantations(choice.runsOfSecondTask(files(participant, task))).largest();
  }

  @Override
  public List<Run> runsBeside(Participant participant, String task) {
    return Implantations.beside(
        participant.runs().get(0), choice.runsOfSecondTask(files(participant.label(), task)));
  }

  private List<Run> files(String participant, String task) {
    Map<String, List<Run>> byTask = runs.getOrDefault(participant, Map.of());
    return task.equals(EVERY_TASK)
        ? byTask.values().stream().flatMap(List::stream).toList()
        : byTask.getOrDefault(task, List.of());
  }

  @Override
  public Optional<Table> participantsTable(Consumer<String> warnings) {
    return tableReader.apply(warnings);
  }
}
