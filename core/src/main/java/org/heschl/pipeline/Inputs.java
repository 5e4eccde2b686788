package org.heschl.pipeline;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.heschl.analysis.CommonOptions;
import org.heschl.analysis.Settings;
import org.heschl.format.Formats;
import org.heschl.format.bids.BidsName;
import org.heschl.format.bids.DataSet;
import org.heschl.format.bids.Electrodes;
import org.heschl.format.bids.Overrides;
import org.heschl.format.bids.Sidecars;
import org.heschl.format.table.MatrixReader;
import org.heschl.format.table.TableReader;
import org.heschl.location.LocatedChannels;
import org.heschl.location.Subject;
import org.heschl.pipeline.Input.Run;
import org.heschl.preprocess.PreparationOptions;
import org.heschl.preprocess.Stimuli;
import org.heschl.recording.ForwardingRecording;
import org.heschl.recording.InputException;
import org.heschl.recording.Recording;
import org.heschl.recording.Table;
import org.heschl.recording.Unscaled;
import org.heschl.recording.Words;

/** Makes an {@link Input} of a path, or of recordings in memory. */
public final class Inputs {
  private static final Path MEMORY = Path.of("memory");

  private Inputs() {}

  /**
   * Looks at what lies at a path, and opens no recording.
   *
   * @throws InputException if nothing lies there
   */
  public static Input open(Path path, Settings settings) {
    if (!Files.exists(Formats.file(path))) {
      throw Formats.unknown(path);
    }
    Optional<DataSet> dataSet = DataSet.at(path);
    if (dataSet.isPresent()) {
      return of(dataSet.get(), settings);
    }
    return Formats.find(path).isPresent()
        ? ofOnePerson(List.of(path), settings)
        : new LoneInput(path, List.of(), settings);
  }

  /**
   * Like {@link #open(Path, Settings)}, where several paths are recordings of one person.
   *
   * @throws InputException if one of several is no recording, or their names give two participants
   */
  public static Input open(List<Path> paths, Settings settings) {
    if (paths.size() == 1) {
      return open(paths.get(0), settings);
    }
    Set<Path> seen = new HashSet<>();
    for (Path path : paths) {
      Input.Kind kind = open(path, Settings.DEFAULTS).kind();
      if (kind == Input.Kind.OTHER && !Files.isDirectory(path) && !MatrixReader.claims(path)) {
        throw Formats.unknown(path);
      }
      if (kind != Input.Kind.RECORDING) {
        throw new InputException(
            path,
            "it is no recording, and several inputs must be the runs of one person",
            "Name a data set, a folder or a table alone.");
      }
      if (!seen.add(path.toAbsolutePath().normalize())) {
        throw new InputException(path, "it is named twice", "Name each run once.");
      }
    }
    requireOne(paths, "sub", "participants", "For a study, name the root of the data set.");
    String task = settings.get(CommonOptions.TASK).orElse("");
    List<Path> ofTask =
        paths.stream().filter(path -> BidsName.of(path).entity("task").equals(task)).toList();
    List<Path> chosen = task.isEmpty() || ofTask.isEmpty() ? paths : ofTask;
    if (settings.get(States.PAIRED).isEmpty()) {
      requireOne(chosen, "task", "tasks", "Choose one with --task.");
    }
    return ofOnePerson(chosen, settings);
  }

  private static void requireOne(List<Path> paths, String entity, String plural, String mend) {
    List<String> values =
        paths.stream()
            .map(path -> BidsName.of(path).entity(entity))
            .filter(value -> !value.isEmpty())
            .distinct()
            .toList();
    if (values.size() > 1) {
      throw new InputException(
          paths.get(0),
          "several recordings are pooled as runs, but their names give the %s %s"
              .formatted(plural, Words.list(values)),
          mend);
    }
  }

  private static Input ofOnePerson(List<Path> paths, Settings settings) {
    LocatedChannels anatomy = new LocatedChannels(Optional.empty(), settings);
    List<Run> files = paths.stream().map(path -> located(path, anatomy, settings)).toList();
    RunChoice choice = new RunChoice(settings);
    choice.requireKnown(paths.get(0), files);
    List<Run> runs = choice.runs(files);
    if (runs.isEmpty()) {
      throw new InputException(
          paths.get(0),
          String.join(" ", choice.flags()) + " leaves no recording",
          "Choose other runs.");
    }
    if (runs.size() > 1 && settings.get(CommonOptions.EVENTS).isPresent()) {
      String warning =
          "--events gives every run the same events. If each has its own, put them beside it, as NAME_events.tsv.";
      runs =
          runs.stream()
              .<Run>map(run -> new AmendedRun(run, open -> AmendedRun.warned(open, warning)))
              .toList();
    }
    return new LoneInput(paths.get(0), runs, settings);
  }

  private static Input of(DataSet dataSet, Settings settings) {
    RegionSpellings regions =
        new RegionSpellings(dataSet.files().stream().map(file -> run(file, settings)).toList());
    LocatedChannels anatomy = new LocatedChannels(Optional.of(dataSet.root()), settings);
    requireOwnSubjects(dataSet, settings);
    return new DataSetInput(
        dataSet.root(),
        runs(
            dataSet.recordings(),
            (participant, file) ->
                new AmendedRun(located(file, anatomy, settings), regions::applyTo)),
        new RunChoice(settings),
        warnings ->
            dataSet
                .participantsFile()
                .map(file -> TableReader.read(file, warnings, "participant_id")),
        settings);
  }

  private static Run located(Path recording, LocatedChannels anatomy, Settings settings) {
    String label = BidsName.of(recording).entity("sub");
    return new AmendedRun(
        run(recording, settings),
        open -> anatomy.applyTo(open, label.isEmpty() ? Table.MISSING : "sub-" + label));
  }

  /** One subject's anatomy would label everybody's contacts, unless it is a template. */
  private static void requireOwnSubjects(DataSet dataSet, Settings settings) {
    int chosen = settings.get(CommonOptions.PARTICIPANT_LABEL).size();
    boolean areSeveral =
        chosen == 0
            ? dataSet.recordings().keySet().stream()
                    .filter(label -> !label.equals("sub-emptyroom"))
                    .count()
                > 1
            : chosen > 1;
    Optional<Path> one = settings.get(CommonOptions.FREESURFER).filter(Subject::isOne);
    boolean hasContacts =
        dataSet.files().stream().anyMatch(file -> BidsName.of(file).suffix().equals("ieeg"));
    if (areSeveral
        && hasContacts
        && one.filter(folder -> !folder.toString().contains("fsaverage")).isPresent()) {
      throw new InputException(
          one.get(),
          "it is one person's anatomy, and the data set has several",
          "Give --freesurfer the folder of all subjects, or choose one with --participant-label.");
    }
  }

  /** A participant whose runs have only the stimuli that {@code --conditions} chooses. */
  public static Input.Participant withChosenStimuli(
      Input.Participant participant, Settings settings) {
    return new Input.Participant(
        participant.label(),
        participant.runs().stream()
            .<Run>map(run -> new AmendedRun(run, open -> Stimuli.onlyChosen(open, settings)))
            .toList());
  }

  /** Any other recording with its own sidecars, such as an empty-room run. No option applies. */
  public static Run run(Path recording) {
    return run(recording, Settings.DEFAULTS);
  }

  private static Run run(Path recording, Settings settings) {
    return TriggerFlags.apply(new FileRun(new Sidecars(recording, overrides(settings))), settings);
  }

  private static Overrides overrides(Settings settings) {
    return new Overrides(
        settings.get(CommonOptions.EVENTS),
        settings.get(CommonOptions.SPACE),
        settings.get(PreparationOptions.RENAME),
        settings.get(PreparationOptions.ELECTRODES),
        settings.get(PreparationOptions.SIDECAR_UNITS),
        settings.get(CommonOptions.CONDITIONS),
        settings.get(PreparationOptions.TRIGGER).isPresent());
  }

  /** One open recording, as participant "n/a". It stays the caller's to close. */
  public static Input inMemory(Recording recording, Settings settings) {
    return inMemory(List.of(recording), settings);
  }

  /** One person's open runs, as participant "n/a". They stay the caller's to close. */
  public static Input inMemory(List<Recording> runs, Settings settings) {
    return new LoneInput(
        MEMORY, runs.stream().map(run -> run(run, Table.MISSING, settings)).toList(), settings);
  }

  /**
   * A data set of open recordings, which stay the caller's to close.
   *
   * @param recordings the runs by participant ("sub-01") and task
   * @param participants what a {@code participants.tsv} would hold
   */
  public static Input inMemory(
      Map<String, Map<String, List<Recording>>> recordings,
      Optional<Table> participants,
      Settings settings) {
    return new DataSetInput(
        MEMORY,
        runs(recordings, (participant, open) -> run(open, participant, settings)),
        RunChoice.ALL,
        warnings -> participants,
        settings);
  }

  private static Run run(Recording open, String participant, Settings settings) {
    LocatedChannels anatomy = new LocatedChannels(Optional.empty(), settings);
    return TriggerFlags.apply(
        new AmendedRun(
            new OpenRun(open),
            own -> anatomy.applyTo(overrides(settings).applyTo(own), participant)),
        settings);
  }

  private static <T> Map<String, Map<String, List<Run>>> runs(
      Map<String, Map<String, List<T>>> found, BiFunction<String, T, Run> toRun) {
    Map<String, Map<String, List<Run>>> runs = new TreeMap<>();
    found.forEach(
        (participant, tasks) ->
            tasks.forEach(
                (task, items) ->
                    runs.computeIfAbsent(participant, p -> new TreeMap<>())
                        .put(
                            task,
                            items.stream().map(item -> toRun.apply(participant, item)).toList())));
    return runs;
  }

  private record FileRun(Sidecars sidecars) implements Run {
    @Override
    public Path path() {
      return sidecars.path();
    }

    @Override
    public Recording open() {
      return sidecars.open();
    }

    @Override
    public Map<String, String> metadata() {
      return sidecars.metadata();
    }

    @Override
    public Optional<Electrodes> electrodes(Consumer<String> warnings) {
      return sidecars.electrodes(warnings);
    }
  }

  private record OpenRun(Recording recording) implements Run {
    @Override
    public Path path() {
      return recording.files().isEmpty() ? MEMORY : recording.files().get(0);
    }

    /** Gives a view, so that closing it leaves the recording open. */
    @Override
    public Recording open() {
      return new ForwardingRecording(recording) {
        @Override
        public Recording select(int[] channels) {
          return source.select(channels);
        }

        @Override
        public Unscaled unscaled() {
          return source.unscaled();
        }
      };
    }

    @Override
    public Map<String, String> metadata() {
      return Map.of();
    }
  }
}
