package org.heschl.analysis.intersubject;

import static org.heschl.analysis.intersubject.IntersubjectOptions.INTERVAL;
import static org.heschl.analysis.intersubject.IntersubjectOptions.REST_TASK;
import static org.heschl.analysis.intersubject.IntersubjectOptions.TIME_SERIES;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.heschl.analysis.CommonOptions;
import org.heschl.analysis.Context;
import org.heschl.analysis.Option;
import org.heschl.analysis.Results;
import org.heschl.analysis.Settings;
import org.heschl.analysis.intersubject.input.SoundFiles;
import org.heschl.analysis.intersubject.simulation.SimulatedAudience;
import org.heschl.format.Siblings;
import org.heschl.format.bids.BidsName;
import org.heschl.format.table.TimeSeriesReader;
import org.heschl.format.table.TimeSeriesReader.TimeSeries;
import org.heschl.pipeline.Input;
import org.heschl.pipeline.NameCheck;
import org.heschl.pipeline.OpenRuns;
import org.heschl.pipeline.Outputs;
import org.heschl.pipeline.Pipeline;
import org.heschl.pipeline.Plan;
import org.heschl.pipeline.TableType;
import org.heschl.recording.Event;
import org.heschl.recording.InputException;
import org.heschl.recording.Recording;
import org.heschl.recording.Table;
import org.heschl.recording.Words;
import org.heschl.signal.filter.BandEnvelopes;

/** {@code heschl intersubject}. */
public final class IntersubjectPipeline extends Pipeline<ParticipantSeries> {
  /** A table as text, cells and numbers takes about so many times its size on disk. */
  private static final int TABLE_GROWTH = 12;

  /** What the windows of one channel take for each of their samples, in both their orders. */
  private static final int WINDOW_BYTES = 64;

  /** What one ordered pair of channels takes while task is compared with rest. */
  private static final int LINK_BYTES = 256;

  public IntersubjectPipeline() {
    super(
        "intersubject",
        "music",
        ParticipantSeries.class,
        "Where different brains follow the same sound, and which way it flows.",
        "A BIDS root with a task and a rest, one recording whose events mark both, or with --time-series a folder of tables.");
  }

  @Override
  public List<Option<?>> options() {
    return IntersubjectOptions.ALL;
  }

  @Override
  protected boolean seedsParticipants() {
    return false;
  }

  @Override
  public Plan<ParticipantSeries> plan(Input input, Settings settings) {
    if (settings.get(TIME_SERIES) != settings.get(INTERVAL).isPresent()
        || (!settings.get(TIME_SERIES) && holdsTables(input))) {
      throw new InputException(
          input.path(),
          "tables of time series need both --time-series and --interval, and recordings neither",
          "For fMRI with a repetition time of 2 s, give --time-series --interval 2.");
    }
    IntersubjectOptions.checkSignal(settings);
    Optional<SoundFiles> named =
        settings
            .get(IntersubjectOptions.STIMULUS)
            .map(file -> SoundFiles.named(file, settings.get(TIME_SERIES)));
    if (settings.get(TIME_SERIES)) {
      List<Plan.Job<ParticipantSeries>> jobs = new ArrayList<>();
      TimeSeriesReader.find(input.path(), settings.get(CommonOptions.PARTICIPANT_LABEL))
          .forEach((participant, file) -> jobs.add(tableJob(participant, file, settings)));
      return plan(jobs, named.orElse(SoundFiles.NONE), settings);
    }
    // Options that contradict each other are refused before any signal is read.
    IntersubjectOptions.flowBand(settings);
    if (IntersubjectOptions.runs(IntersubjectOptions.Part.WITHIN, settings)) {
      IntersubjectOptions.windowSamples(settings);
    }
    String task = task(input, settings);
    List<Input.Participant> participants = input.participants(task);
    NameCheck.require(input, participants, settings);
    SoundFiles heard =
        named
            .or(
                () ->
                    input.kind() == Input.Kind.RECORDING
                        ? Optional.empty()
                        : soundsOfEvents(input, participants, task))
            .orElse(SoundFiles.NONE);
    return plan(
        participants.stream().map(each -> job(input, each, task, heard, settings)).toList(),
        heard,
        settings);
  }

  private static Plan<ParticipantSeries> plan(
      List<Plan.Job<ParticipantSeries>> jobs, SoundFiles heard, Settings settings) {
    return new Plan<>(
        jobs,
        heard.files(),
        (people, context) -> IntersubjectMethod.compare(people, heard.sound(), settings, context));
  }

  /** The sounds that the task's events name, going by a participant who has the most runs. */
  private static Optional<SoundFiles> soundsOfEvents(
      Input input, List<Input.Participant> participants, String task) {
    for (Input.Participant participant :
        participants.stream()
            .sorted(Comparator.comparingInt(each -> -each.runs().size()))
            .toList()) {
      try {
        Set<String> names = new LinkedHashSet<>();
        for (Input.Run run : participant.runs()) {
          try (Recording recording = run.open()) {
            names.add(passage(run, recording, task).name().sound());
          }
        }
        names.remove(Table.MISSING);
        if (!names.isEmpty()) {
          return Optional.of(SoundFiles.ofEvents(input.path(), List.copyOf(names)));
        }
      } catch (InputException | InvalidPathException e) {
        // What is wrong with one participant is for that participant's step to say.
      }
    }
    return Optional.empty();
  }

  @Override
  public List<TableType<?>> tables() {
    return IntersubjectTables.ALL;
  }

  @Override
  public void conclude(Results results, Outputs conclusions) {
    IntersubjectFindings.add(results, conclusions);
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

  private static Plan.Job<ParticipantSeries> job(
      Input input,
      Input.Participant participant,
      String task,
      SoundFiles heard,
      Settings settings) {
    boolean lone = input.kind() == Input.Kind.RECORDING;
    List<Input.Run> rests =
        lone ? List.of() : input.runsBeside(participant, settings.get(REST_TASK));
    List<Input.Run> runs = Stream.concat(participant.runs().stream(), rests.stream()).toList();
    return new Plan.Job<>(
        participant.label(),
        () ->
            Stream.concat(
                    new Input.Participant(participant.label(), runs).files().stream(),
                    heard.files().stream())
                .toList(),
        task,
        () -> {
          try (Recording recording = runs.get(0).open()) {
            return memoryBytes(
                passage(runs.get(0), recording, task), participant.runs().size(), settings);
          }
        },
        context ->
            OpenRuns.with(
                runs,
                context,
                recordings -> {
                  int count = participant.runs().size();
                  List<Passage> passages =
                      IntStream.range(0, runs.size())
                          .mapToObj(
                              r ->
                                  passage(
                                      runs.get(r),
                                      recordings.get(r),
                                      r < count ? task : settings.get(REST_TASK)))
                          .toList();
                  List<Passage> during = passages.subList(0, count);
                  return IntersubjectMethod.listen(
                      during,
                      rests.isEmpty()
                          ? markedRests(during, lone, settings, context)
                          : passages.subList(count, runs.size()),
                      heard.sound(),
                      settings,
                      context);
                }));
  }

  private static Passage passage(Input.Run run, Recording recording, String label) {
    return new Passage(recording, label, BidsName.of(run.path()).entities());
  }

  /** The rests that events mark within the runs of the task. */
  private static List<Passage> markedRests(
      List<Passage> task, boolean lone, Settings settings, Context context) {
    String rest = settings.get(REST_TASK);
    List<Passage> rests =
        task.stream()
            .filter(Passage::isMarked)
            .map(run -> new Passage(run.recording(), rest, run.entities()))
            .filter(Passage::isMarked)
            .toList();
    if (rests.isEmpty() && lone) {
      Recording first = task.get(0).recording();
      throw new InputException(
          first.name(),
          "a lone recording needs the events '%s' and '%s', and its events are %s"
              .formatted(
                  task.get(0).label(),
                  rest,
                  Words.list(first.events().stream().map(Event::label).distinct().toList())),
          "Name the two with --task and --rest-task, or give a BIDS root with a run of each.");
    } else if (rests.isEmpty()) {
      context.warn(
          "There is no run of '"
              + rest
              + "' (--rest-task), so there is no control, and no comparison within this brain.");
    }
    return rests;
  }

  /**
   * Estimates the most heap that a participant's step holds at once, from the first of its runs.
   */
  private static long memoryBytes(Passage first, int runs, Settings settings) {
    int channels = first.recording().channels().size();
    double samples =
        Math.max(
            1,
            Math.min(
                BandEnvelopes.MOST_SAMPLES, first.longestS() * first.recording().samplingRateHz()));
    return BandEnvelopes.memoryBytes(channels, (int) samples)
        + (long)
            (first.longestS()
                * runs
                * channels
                * settings.get(IntersubjectOptions.WINDOW_RATE)
                * WINDOW_BYTES)
        + (long) channels * channels * LINK_BYTES;
  }

  private static Plan.Job<ParticipantSeries> tableJob(
      String participant, Path file, Settings settings) {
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
    SimulatedAudience.write(folder, defaultTask(), REST_TASK.defaultValue(), settings, context);
  }
}
