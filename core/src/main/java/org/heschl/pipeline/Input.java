package org.heschl.pipeline;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.heschl.analysis.Context;
import org.heschl.format.bids.Electrodes;
import org.heschl.format.bids.Notes;
import org.heschl.recording.Recording;
import org.heschl.recording.Table;

/**
 * What the user named as {@code INPUT}, seen through the options that choose within it: {@code
 * --task}, {@code --participant-label}, and those of runs and channels. Several recordings are one
 * person's runs.
 */
public interface Input {
  /** Stands for all tasks, where a check is given one. */
  String EVERY_TASK = "*";

  /** What lies at the path. */
  enum Kind {
    /**
     * One recording, or the runs of one person: each a file, or a folder such as a CTF {@code .ds}.
     */
    RECORDING,
    /** A BIDS root, or recordings in memory. */
    DATA_SET,
    /** Anything else that exists, such as a table or a folder of matrices. */
    OTHER
  }

  /** The path as it was named; of several, the first. */
  Path path();

  /** What lies there. */
  Kind kind();

  /** The root of a data set; empty for other kinds. */
  default Optional<Path> root() {
    return Optional.of(path()).filter(path -> kind() == Kind.DATA_SET);
  }

  /** The tasks of a data set, sorted; none for other kinds. */
  List<String> tasks();

  /** {@code --task}, else the only task of the data set, else the usual one. */
  String task(String usual);

  /**
   * The chosen participants who have a task, in name order. A lone recording is participant "n/a"
   * with one run, whatever the task. All of a participant's runs have the same contacts in the same
   * places: of several implantations one is taken, with a warning.
   *
   * @throws org.heschl.recording.InputException if nobody has the task, a label names nobody, or
   *     the input is {@link Kind#OTHER}, which the message then explains as a recording that is
   *     unknown
   */
  List<Participant> participants(String task);

  /**
   * Like {@link #participants}, for an analysis that treats each site alone: every implantation is
   * kept, and its contacts are channels that hold NaN in the runs of the others.
   */
  List<Participant> participantsWithEverySite(String task);

  /**
   * Every chosen recording of a task, or of {@link #EVERY_TASK}, each on its own: nothing is
   * pooled.
   */
  List<Participant> recordings(String task);

  /** One participant's runs of a task, in name order; none if there are none. */
  List<Run> runs(String participant, String task);

  /** A participant's runs of a second task that have the contacts of the first in their places. */
  List<Run> runsBeside(Participant participant, String task);

  /** The data set's {@code participants.tsv}, whose {@link Table#source} is its path. */
  Optional<Table> participantsTable(Consumer<String> warnings);

  /** A participant, labelled "sub-01", with the runs of one task over all sessions. */
  record Participant(String label, List<Run> runs) {
    /** Every file of these runs. */
    public List<Path> files() {
      return runs.stream().flatMap(run -> run.files().stream()).distinct().toList();
    }
  }

  /** One recording that has been found, and not yet opened. */
  interface Run {
    /** Its file or folder. */
    Path path();

    /** Opens it with its sidecars applied. The caller closes it. */
    Recording open();

    /** Opens it for a step, passing the reader's warnings and notes on. */
    default Recording open(Context context) {
      Recording recording = open();
      recording.warnings().forEach(context::warn);
      Notes.of(recording).forEach(context::note);
      return recording;
    }

    /**
     * Every file that opening it reads, sidecars too; never a folder, such as a CTF {@code .ds}.
     */
    default List<Path> files() {
      try (Recording recording = open()) {
        return recording.files().stream().filter(file -> !Files.isDirectory(file)).toList();
      }
    }

    /** The strings and numbers of its JSON sidecars by key, the nearest file winning. */
    Map<String, String> metadata();

    /** Its {@code electrodes.tsv} in the chosen space, without opening the recording. */
    default Optional<Electrodes> electrodes(Consumer<String> warnings) {
      return Optional.empty();
    }
  }
}
