package org.heschl.analysis.intersubject;

import static org.heschl.analysis.intersubject.IntersubjectOptions.INTERVAL;
import static org.heschl.analysis.intersubject.IntersubjectOptions.REST_TASK;
import static org.heschl.analysis.intersubject.IntersubjectOptions.TIME_SERIES;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.heschl.analysis.CommonOptions;
import org.heschl.analysis.Context;
import org.heschl.analysis.Option;
import org.heschl.analysis.Progress;
import org.heschl.analysis.Settings;
import org.heschl.analysis.intersubject.SimulatedAudience.Design;
import org.heschl.format.Siblings;
import org.heschl.format.bids.BidsWriter;
import org.heschl.format.table.TimeSeriesReader;
import org.heschl.format.table.TimeSeriesReader.TimeSeries;
import org.heschl.format.wav.WavWriter;
import org.heschl.pipeline.Input;
import org.heschl.pipeline.NameCheck;
import org.heschl.pipeline.OpenRuns;
import org.heschl.pipeline.Pipeline;
import org.heschl.pipeline.Plan;
import org.heschl.pipeline.Simulation;
import org.heschl.recording.Event;
import org.heschl.recording.InputException;
import org.heschl.recording.Recording;
import org.heschl.recording.Table;
import org.heschl.recording.Words;

/** {@code heschl intersubject}. */
public final class IntersubjectPipeline implements Pipeline<Listener> {
  /** A table as text, cells and numbers takes about so many times its size on disk. */
  private static final int TABLE_GROWTH = 12;

  @Override
  public String name() {
    return "intersubject";
  }

  @Override
  public String summary() {
    return "Where different brains follow the same sound, and which way it flows.";
  }

  @Override
  public String inputHelp() {
    return "A BIDS root with a task and a rest, one recording whose events mark both, or with --time-series a folder of tables.";
  }

  @Override
  public String defaultTask() {
    return "music";
  }

  @Override
  public List<Option<?>> options() {
    return IntersubjectOptions.ALL;
  }

  @Override
  public boolean affectsParticipants(Option<?> option) {
    return !option.equals(CommonOptions.SEED) && !option.isGroupOnly();
  }

  @Override
  public Class<Listener> resultType() {
    return Listener.class;
  }

  @Override
  public Plan<Listener> plan(Input input, Settings settings) {
    if (settings.get(TIME_SERIES) != settings.get(INTERVAL).isPresent()
        || (!settings.get(TIME_SERIES) && holdsTables(input))) {
      throw new InputException(
          input.path(),
          "tables of time series need both --time-series and --interval, and recordings neither",
          "For fMRI with a repetition time of 2 s, give --time-series --interval 2.");
    }
    if (settings.get(TIME_SERIES)) {
      List<Plan.Job<Listener>> jobs = new ArrayList<>();
      TimeSeriesReader.find(input.path(), settings.get(CommonOptions.PARTICIPANT_LABEL))
          .forEach((participant, file) -> jobs.add(tableJob(participant, file, settings)));
      return plan(jobs, Stimulus.named(settings), settings);
    }
    ParticipantStep.checkOptions(settings);
    String task = task(input, settings);
    List<Input.Participant> participants = input.participants(task);
    NameCheck.require(input, participants, settings);
    return plan(
        participants.stream().map(participant -> job(input, participant, task, settings)).toList(),
        Stimulus.named(settings)
            .or(
                () ->
                    participants.size() > 1
                        ? Stimulus.ofEvents(input, participants, task)
                        : Optional.empty()),
        settings);
  }

  private static Plan<Listener> plan(
      List<Plan.Job<Listener>> jobs, Optional<Stimulus> stimulus, Settings settings) {
    return new Plan<>(
        jobs,
        stimulus.map(Stimulus::files).orElse(List.of()),
        (listeners, context) ->
            new GroupStep(settings, context).run(listeners, stimulus.orElse(null)));
  }

  private static boolean holdsTables(Input input) {
    return input.kind() == Input.Kind.OTHER
        && Stream.concat(Stream.of(input.path()), Siblings.list(input.path()).stream())
            .anyMatch(file -> String.valueOf(file.getFileName()).matches("sub-.*\\.[ct]sv"));
  }

  /** {@code --task}, else the only task beside the rest, else the usual one. */
  private String task(Input input, Settings settings) {
    List<String> others =
        input.tasks().stream().filter(task -> !task.equals(settings.get(REST_TASK))).toList();
    String task =
        settings.get(CommonOptions.TASK).orElse(others.size() == 1 ? others.get(0) : defaultTask());
    if (task.equals(settings.get(REST_TASK))) {
      throw new InputException(
          REST_TASK.flag(),
          "'" + task + "' cannot be both the task and its control",
          "Give --task and --rest-task different names.");
    }
    return task;
  }

  private static Plan.Job<Listener> job(
      Input input, Input.Participant participant, String task, Settings settings) {
    boolean lone = input.kind() == Input.Kind.RECORDING;
    List<Input.Run> rests =
        lone ? List.of() : input.runs(participant.label(), settings.get(REST_TASK));
    List<Input.Run> runs =
        Stream.concat(participant.runs().stream().limit(1), rests.stream().limit(1)).toList();
    return new Plan.Job<>(
        participant.label(),
        () -> runs.stream().flatMap(run -> run.files().stream()).distinct().toList(),
        task,
        () -> {
          try (Recording recording = runs.get(0).open()) {
            return ParticipantStep.memoryBytes(recording, task, settings);
          }
        },
        context -> {
          if (participant.runs().size() + rests.size() > runs.size()) {
            context.warn(
                "Only the first run of each task is analysed: "
                    + Words.list(runs.stream().map(run -> run.path().getFileName()).toList())
                    + ".");
          }
          return OpenRuns.with(
              runs, context, recordings -> listen(recordings, lone, task, settings, context));
        });
  }

  private static Listener listen(
      List<Recording> recordings, boolean lone, String task, Settings settings, Context context) {
    ParticipantStep step = new ParticipantStep(settings, context);
    Recording first = recordings.get(0);
    String rest = settings.get(REST_TASK);
    if (recordings.size() > 1) {
      return step.run(first, task, recordings.get(1));
    }
    if (ParticipantStep.marks(first, task) && ParticipantStep.marks(first, rest)) {
      return step.run(first, task, first);
    }
    if (lone) {
      throw new InputException(
          first.name(),
          "a lone recording needs the events '"
              + task
              + "' and '"
              + rest
              + "', and its events are "
              + Words.list(first.events().stream().map(Event::label).distinct().toList()),
          "Name the two with --task and --rest-task, or give a BIDS root with a run of each.");
    }
    context.warn(
        "There is no run of '"
            + rest
            + "' (--rest-task), so there is no control, and no comparison within this brain.");
    return step.run(first, task, null);
  }

  private static Plan.Job<Listener> tableJob(String participant, Path file, Settings settings) {
    return new Plan.Job<>(
        participant,
        () -> List.of(file),
        "",
        () -> TABLE_GROWTH * file.toFile().length(),
        context -> {
          TimeSeries table = TimeSeriesReader.read(file, context::warn);
          return RegionSeries.of(
              file.toString(),
              table.names(),
              table.values(),
              settings.get(INTERVAL).orElseThrow(),
              settings.get(CommonOptions.CHANNELS),
              context);
        });
  }

  @Override
  public void simulate(Path folder, Settings settings, Context context) {
    Design design =
        (settings.get(Simulation.SIZE) == Simulation.Size.PAPER ? Design.PAPER : Design.SMALL)
            .grown(settings.get(Simulation.LENGTH_FACTOR), settings.get(Simulation.CHANNEL_COUNT));
    int count =
        settings.get(Simulation.PARTICIPANTS) > 0
            ? settings.get(Simulation.PARTICIPANTS)
            : design.participants();
    SimulatedAudience audience =
        new SimulatedAudience(
            design, !settings.get(Simulation.NULL), settings.get(CommonOptions.SEED));
    BidsWriter writer = new BidsWriter(folder, "Simulated listeners");
    writer.participants(count);
    WavWriter.write(
        folder.resolve("stimuli").resolve(SimulatedAudience.SOUND_FILE),
        SimulatedAudience.SOUND_HZ,
        audience.sound());
    Table.Builder truth = Table.builder(SimulatedAudience.TRUTH_COLUMNS);
    try (Progress.Stage stage = context.stage("simulating", 2L * count)) {
      for (int p = 0; p < count; p++) {
        for (String task : List.of(defaultTask(), REST_TASK.defaultValue())) {
          writer.run(
              BidsWriter.label(p),
              task,
              audience.record(p, task, task.equals(defaultTask()), context.workers()),
              BidsWriter.Storage.INT_16);
          stage.advance(1);
        }
        audience.addTruth(p, BidsWriter.label(p), truth);
      }
    }
    writer.truth("electrodes", truth.build());
  }
}
