package org.heschl.study.run;

import java.io.File;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Predicate;
import org.heschl.analysis.CommonOptions;
import org.heschl.analysis.Provenance.InputFile;
import org.heschl.analysis.Settings;
import org.heschl.pipeline.Input;
import org.heschl.pipeline.Inputs;
import org.heschl.recording.InputException;
import org.heschl.recording.Recording;
import org.heschl.recording.Words;

/** {@code BIDS_DIR}: who is in it, and with which tasks. */
final class RawData {
  private static final String PREFIX = "sub-";

  private final Path root;
  private final Map<String, List<String>> participantsByTask = new HashMap<>();
  private final SortedSet<String> participants = new TreeSet<>();
  private final List<String> tasks;

  RawData(Path root) {
    this.root = root;
    Input input = input(Settings.DEFAULTS);
    if (input.kind() != Input.Kind.DATA_SET) {
      throw new InputException(
          root,
          "it is not the root of a BIDS data set",
          "Name the folder that holds the sub-* folders. Each analysis's own command takes a lone"
              + " recording or a table.");
    }
    this.tasks = input.tasks();
    for (String task : tasks) {
      List<String> labels =
          input.participants(task).stream().map(Input.Participant::label).toList();
      participantsByTask.put(task, labels);
      participants.addAll(labels);
    }
    participantsByTask.put(Input.EVERY_TASK, List.copyOf(participants));
    // A folder without a recording may await its download, so it is reported and not passed over.
    File[] folders =
        root.toFile().listFiles(f -> f.getName().startsWith(PREFIX) && f.isDirectory());
    Arrays.stream(folders == null ? new File[0] : folders)
        .forEach(f -> participants.add(f.getName()));
  }

  Path root() {
    return root;
  }

  Input input(Settings settings) {
    return Inputs.open(root, settings);
  }

  List<String> tasks() {
    return tasks;
  }

  /** Whether the first run of a task that can be opened passes a test. */
  boolean firstRunPasses(String task, Predicate<Recording> test) {
    for (Input.Participant participant : input(Settings.DEFAULTS).participants(task)) {
      try (Recording run = participant.runs().get(0).open()) {
        return test.test(run);
      } catch (InputException e) {
        // An analysis that takes the task reports the fault, as that participant's.
      }
    }
    return false;
  }

  /** Everybody who has a folder, in name order. */
  List<String> participants() {
    return List.copyOf(participants);
  }

  List<String> participantsWith(String task) {
    return participantsByTask.getOrDefault(task, List.of());
  }

  /** The participants that labels name, with or without "sub-"; all of them if there is none. */
  SortedSet<String> named(List<String> labels) {
    SortedSet<String> named = new TreeSet<>();
    labels.stream()
        .flatMap(word -> Arrays.stream(word.split(",")))
        .forEach(label -> named.add(participant(label)));
    return named.isEmpty() ? new TreeSet<>(participants) : named;
  }

  private String participant(String label) {
    String participant = label.startsWith(PREFIX) ? label : PREFIX + label;
    if (!participants.contains(participant)) {
      throw new InputException(
          CommonOptions.PARTICIPANT_LABEL.flag(),
          root + " has no participant " + participant,
          "Choose from " + Words.list(participants) + ".");
    }
    return participant;
  }

  /** A file with its path from the root; one outside the data set with its absolute path. */
  InputFile relative(InputFile file) {
    Path base = root.toAbsolutePath().normalize();
    Path path = Path.of(file.path()).toAbsolutePath().normalize();
    String name = (path.startsWith(base) ? base.relativize(path) : path).toString();
    return file.at(name.replace(File.separatorChar, '/'));
  }

  /** Undoes {@link #relative}. */
  InputFile located(InputFile file) {
    return file.at(root.resolve(file.path()).toString());
  }
}
