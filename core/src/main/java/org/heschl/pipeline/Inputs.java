package org.heschl.pipeline;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import org.heschl.analysis.CommonOptions;
import org.heschl.analysis.Settings;
import org.heschl.format.Formats;
import org.heschl.format.bids.DataSet;
import org.heschl.format.bids.Electrodes;
import org.heschl.format.bids.Sidecars;
import org.heschl.format.table.TableReader;
import org.heschl.pipeline.Input.Run;
import org.heschl.recording.ForwardingRecording;
import org.heschl.recording.Recording;
import org.heschl.recording.Table;
import org.heschl.recording.Unscaled;

/** Makes an {@link Input} of a path, or of recordings in memory. */
public final class Inputs {
  private static final Path MEMORY = Path.of("memory");

  private Inputs() {}

  /**
   * Looks at what lies at a path, and opens no recording.
   *
   * @throws org.heschl.recording.InputException if nothing lies there
   */
  public static Input open(Path path, Settings settings) {
    if (!Files.exists(Formats.file(path))) {
      throw Formats.unknown(path);
    }
    Function<Path, Run> toRun =
        file ->
            new FileRun(
                new Sidecars(
                    file, settings.get(CommonOptions.EVENTS), settings.get(CommonOptions.SPACE)));
    Optional<DataSet> dataSet = DataSet.at(path);
    if (dataSet.isEmpty()) {
      return new LoneInput(path, Formats.find(path).map(format -> toRun.apply(path)), settings);
    }
    return new DataSetInput(
        path,
        runs(dataSet.get().recordings(), toRun),
        warnings ->
            dataSet
                .get()
                .participantsFile()
                .map(file -> TableReader.read(file, warnings, "participant_id")),
        settings);
  }

  /** Any other recording with its own sidecars, such as an empty-room run. No option applies. */
  public static Run run(Path recording) {
    return new FileRun(new Sidecars(recording, Optional.empty(), Optional.empty()));
  }

  /** One open recording, as participant "n/a". It stays the caller's to close. */
  public static Input inMemory(Recording recording, Settings settings) {
    return new LoneInput(MEMORY, Optional.of(new OpenRun(recording)), settings);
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
        MEMORY, runs(recordings, OpenRun::new), warnings -> participants, settings);
  }

  private static <T> Map<String, Map<String, List<Run>>> runs(
      Map<String, Map<String, List<T>>> found, Function<T, Run> toRun) {
    Map<String, Map<String, List<Run>>> runs = new TreeMap<>();
    found.forEach(
        (participant, tasks) ->
            tasks.forEach(
                (task, items) ->
                    runs.computeIfAbsent(participant, p -> new TreeMap<>())
                        .put(task, items.stream().map(toRun).toList())));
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
