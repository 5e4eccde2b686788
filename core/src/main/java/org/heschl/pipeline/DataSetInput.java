package org.heschl.pipeline;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.heschl.analysis.CommonOptions;
import org.heschl.analysis.Settings;
import org.heschl.recording.InputException;
import org.heschl.recording.Table;
import org.heschl.recording.Words;

/**
 * An input of several participants and tasks.
 *
 * @param runs by participant, in name order, and task
 * @param tableReader gives the participants' table, telling a consumer of any repair
 */
record DataSetInput(
    Path path,
    Map<String, Map<String, List<Run>>> runs,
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
    if (runs.isEmpty()) {
      throw new InputException(
          path,
          "this data set holds no EEG, iEEG or MEG recordings",
          "Check that they were downloaded, and lie as in sub-01/eeg/sub-01_task-NAME_eeg.edf.");
    }
    List<String> having =
        runs.keySet().stream().filter(label -> !runs(label, task).isEmpty()).toList();
    List<String> named =
        settings.get(CommonOptions.PARTICIPANT_LABEL).stream().map(this::resolve).toList();
    List<Participant> chosen =
        having.stream()
            .filter(label -> named.isEmpty() ? !label.equals(EMPTY_ROOM) : named.contains(label))
            .map(label -> new Participant(label, runs(label, task)))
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
    return runs.getOrDefault(participant, Map.of()).getOrDefault(task, List.of());
  }

  @Override
  public Optional<Table> participantsTable(Consumer<String> warnings) {
    return tableReader.apply(warnings);
  }
}
