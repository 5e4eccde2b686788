package org.heschl.analysis.geometry;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.heschl.analysis.CommonOptions;
import org.heschl.analysis.Context;
import org.heschl.analysis.Option;
import org.heschl.analysis.Results;
import org.heschl.analysis.Settings;
import org.heschl.analysis.geometry.FurtherTables.DenoisingRow;
import org.heschl.analysis.geometry.GeometryTables.NodeRow;
import org.heschl.analysis.geometry.input.CortexParcels;
import org.heschl.analysis.geometry.input.StoredInput;
import org.heschl.analysis.geometry.simulation.SimulatedRest;
import org.heschl.format.table.TableReader;
import org.heschl.pipeline.Input;
import org.heschl.pipeline.Inputs;
import org.heschl.pipeline.NameCheck;
import org.heschl.pipeline.OpenRuns;
import org.heschl.pipeline.Outputs;
import org.heschl.pipeline.Pipeline;
import org.heschl.pipeline.Plan;
import org.heschl.pipeline.States;
import org.heschl.pipeline.TableType;
import org.heschl.preprocess.PreparationOptions;
import org.heschl.recording.InputException;
import org.heschl.recording.Table;
import org.heschl.recording.Words;
import org.heschl.signal.WarmUp;

/** {@code heschl geometry}. */
public final class GeometryPipeline extends Pipeline<ParticipantGeometry> {

  public GeometryPipeline() {
    super(
        "geometry",
        "rest",
        ParticipantGeometry.class,
        "Diffusion-map embedding of resting connectivity: distances, hubs and clusters.",
        "A recording, a BIDS root, a square matrix (.csv, .tsv, .npy), a table of time series,"
            + " a 4-D NIfTI, or a folder with one such file for each participant.");
  }

  @Override
  public List<Option<?>> options() {
    return GeometryOptions.ALL;
  }

  @Override
  public List<WarmUp> firstKernels() {
    return List.of(WarmUp.PRECISE_TRANSFORMS, WarmUp.PRODUCTS);
  }

  @Override
  public List<TableType<?>> tables() {
    return Stream.of(GeometryTables.ALL, EvidenceTables.ALL, FurtherTables.ALL)
        .flatMap(List::stream)
        .toList();
  }

  @Override
  public void conclude(Results results, Outputs conclusions) {
    GeometryFindings.conclude(results, conclusions);
  }

  @Override
  public List<Option<?>> simulationOptions() {
    return List.of(SimulatedRest.FULL);
  }

  @Override
  public Settings demoSettings() {
    return Settings.DEFAULTS.with(SimulatedRest.FULL, true);
  }

  @Override
  public Settings demoAnalysis(Path data) {
    return SimulatedRest.analysisOf(data);
  }

  @Override
  public void simulate(Path folder, Settings settings, Context context) {
    SimulatedRest.write(folder, defaultTask(), settings, context);
  }

  /**
   * One input, planned: recordings have jobs, and anything else is read in the group step.
   *
   * @param members the names of its participants or files
   */
  private record Source(
      Input input,
      List<Plan.Job<ParticipantGeometry>> jobs,
      Optional<StoredInput> stored,
      List<String> members) {

    boolean isGroup() {
      return stored.map(StoredInput::isGroup).orElse(input.kind() == Input.Kind.DATA_SET);
    }

    List<Path> storedFiles() {
      return stored.map(StoredInput::files).orElse(List.of());
    }

    Networks networks(
        List<ParticipantGeometry> results, List<DenoisingRow> denoised, Context context) {
      return stored
          .map(files -> files.read(denoised, context))
          .orElseGet(() -> Networks.ofSignals(input.path().toString(), results));
    }
  }

  @Override
  public Plan<ParticipantGeometry> plan(Input input, Settings settings) {
    GeometryOptions.check(settings);
    List<Source> sources = sources(input, settings);
    Source source = sources.get(0);
    Optional<Source> second = sources.stream().skip(1).findFirst();
    String secondName =
        settings
            .get(GeometryOptions.PAIRED)
            .map(both -> "In " + States.names(both).get(1))
            .orElse("--compare");
    checkFlags(source, second, settings);
    List<Path> files = new ArrayList<>(source.storedFiles());
    List<String> warnings = new ArrayList<>();
    Optional<Grouping> grouping =
        settings
            .get(GeometryOptions.GROUP_BY)
            .map(column -> grouping(source, column, files, warnings));
    second.ifPresent(
        other -> {
          files.addAll(other.storedFiles());
          other.jobs.forEach(job -> files.addAll(job.files().get()));
        });
    Optional<CortexParcels> cortex = CortexParcels.read(settings);
    cortex.ifPresent(parcels -> files.addAll(parcels.files()));
    return new Plan<>(
        source.jobs,
        files,
        (results, context) -> {
          warnings.forEach(context::warn);
          List<DenoisingRow> denoised = new ArrayList<>();
          Outputs outputs =
              new GeometryMethod(settings, context)
                  .group(
                      source.networks(results, denoised, context),
                      second.map(
                          other ->
                              other.networks(
                                  runJobs(other, secondName, context), denoised, context)),
                      grouping);
          cortex.ifPresent(parcels -> parcels.write(mainNodes(outputs), outputs, context));
          return denoised.isEmpty() ? outputs : outputs.table(FurtherTables.DENOISING, denoised);
        });
  }

  /** The nodes of the embedding that the report opens with, which comes last. */
  private static List<String> mainNodes(Outputs outputs) {
    List<NodeRow> rows = outputs.rows(GeometryTables.NODES);
    String main = rows.get(rows.size() - 1).participant();
    return rows.stream().filter(row -> row.participant().equals(main)).map(NodeRow::node).toList();
  }

  /** The second input needs only its main matrix. That of --compare has channels of its own. */
  private static Settings forSecond(Settings settings) {
    Settings chosen =
        settings.get(GeometryOptions.COMPARE).isEmpty()
            ? settings
            : settings
                .with(CommonOptions.CHANNELS, List.of())
                .with(PreparationOptions.EXCLUDE, List.of());
    return chosen
        .with(GeometryOptions.SENSITIVITY, false)
        .with(GeometryOptions.RESPONSE_TASK, Optional.empty());
  }

  /** The input and, if there is one, the second input or the second state. */
  private List<Source> sources(Input input, Settings settings) {
    Settings later = forSecond(settings);
    Optional<Path> compared = settings.get(GeometryOptions.COMPARE);
    if (compared.isPresent()) {
      return List.of(
          source(input, false, settings), source(Inputs.open(compared.get(), later), true, later));
    }
    Optional<List<String>> names = settings.get(GeometryOptions.PAIRED).map(States::names);
    if (names.isEmpty()) {
      return List.of(source(input, false, settings));
    }
    Optional<StoredInput> stored = stored(input, false, settings);
    if (stored.isPresent()) {
      return names.get().stream().map(name -> source(input, stored.get().inState(name))).toList();
    }
    List<States.State> states = States.of(input, defaultTask(), input::participants, settings);
    if (!states
        .get(0)
        .settings()
        .get(CommonOptions.CONDITIONS)
        .equals(settings.get(CommonOptions.CONDITIONS))) {
      throw new InputException(
          "--paired",
          "it names two events' labels, and geometry compares whole recordings",
          "Name two tasks or sessions, or give one recording of each state and call them otherwise.");
    }
    return List.of(
        source(input, states.get(0).participants(), settings),
        source(input, states.get(1).participants(), later));
  }

  private static boolean takesImages(Settings settings) {
    return settings.get(GeometryOptions.ATLAS).isPresent()
        || settings.get(GeometryOptions.SITES).isPresent();
  }

  private static Optional<StoredInput> stored(Input input, boolean second, Settings settings) {
    // What fMRIPrep writes describes itself as a data set, but holds no recording.
    return input.kind() == Input.Kind.OTHER
            || (input.kind() == Input.Kind.DATA_SET
                && input.tasks().isEmpty()
                && takesImages(settings))
        ? StoredInput.find(input.path(), second, settings)
        : Optional.empty();
  }

  private Source source(Input input, boolean second, Settings settings) {
    return stored(input, second, settings)
        .map(files -> source(input, files))
        .orElseGet(() -> source(input, input.participants(input.task(defaultTask())), settings));
  }

  private static Source source(Input input, StoredInput stored) {
    return new Source(
        input, List.of(), Optional.of(stored), List.copyOf(stored.members().keySet()));
  }

  private static Source source(
      Input input, List<Input.Participant> participants, Settings settings) {
    NameCheck.require(input, participants, settings.with(CommonOptions.CONDITIONS, List.of()));
    return new Source(
        input,
        participants.stream().map(participant -> job(input, participant, settings)).toList(),
        Optional.empty(),
        participants.stream().map(Input.Participant::label).toList());
  }

  private static Plan.Job<ParticipantGeometry> job(
      Input input, Input.Participant participant, Settings settings) {
    Optional<String> task = settings.get(GeometryOptions.RESPONSE_TASK);
    List<Input.Run> responseRuns =
        task.map(t -> input.runsBeside(participant, t)).orElse(List.of());
    List<Input.Run> runs =
        Stream.concat(participant.runs().stream(), responseRuns.stream()).toList();
    int resting = participant.runs().size();
    return new Plan.Job<>(
        participant.label(),
        new Input.Participant(participant.label(), runs)::files,
        "",
        () -> OpenRuns.quietly(participant, rest -> Couplings.memoryBytes(rest, settings)),
        context -> {
          if (task.isPresent() && responseRuns.isEmpty()) {
            context.warn("There is no run of task " + task.get() + ", so no site was tested.");
          }
          return OpenRuns.with(
              runs,
              context,
              open ->
                  new GeometryMethod(settings, context)
                      .participant(open.subList(0, resting), open.subList(resting, open.size())));
        });
  }

  /** Runs the second input's steps within the group step, and passes their warnings on. */
  private static List<ParticipantGeometry> runJobs(Source second, String name, Context context) {
    List<ParticipantGeometry> results = new ArrayList<>();
    for (Plan.Job<ParticipantGeometry> job : second.jobs) {
      Context own = new Context(job.participant(), context.workers(), context::stage);
      results.add(job.step().apply(own));
      own.journal().warnings().forEach(warning -> context.warn(name + ": " + warning));
    }
    return results;
  }

  private static Grouping grouping(
      Source source, String column, List<Path> files, List<String> warnings) {
    Table table =
        source
            .stored
            .flatMap(StoredInput::participantsFile)
            .map(file -> TableReader.read(file, warnings::add, "participant_id"))
            .or(() -> source.input.participantsTable(warnings::add))
            .orElseThrow(
                () ->
                    new InputException(
                        source.input.path(),
                        "it has no participants.tsv, from which --group-by reads the groups",
                        "Add one, with the columns participant_id and " + column + "."));
    files.add(Path.of(table.source()));
    Grouping grouping = new Grouping(table, column);
    grouping.levels(source.members); // Refuses a third level before any signal is read.
    return grouping;
  }

  /** Refuses a flag that this input would leave without effect. */
  private static void checkFlags(Source source, Optional<Source> second, Settings settings) {
    boolean several = source.isGroup() && source.members.size() > 1;
    String group = "a BIDS root or a folder with at least two participants";
    requireFor(GeometryOptions.SWAP, several, group, settings);
    requireFor(GeometryOptions.GROUP_BY, several, group, settings);
    List<String> tasks = source.input.tasks();
    requireFor(
        GeometryOptions.RESPONSE_TASK,
        settings.get(GeometryOptions.RESPONSE_TASK).filter(tasks::contains).isPresent(),
        "a BIDS root that has this task; the input's tasks are " + Words.list(tasks),
        settings);
    List<StoredInput> stored =
        Stream.concat(Stream.of(source), second.stream()).flatMap(s -> s.stored.stream()).toList();
    long images = stored.stream().filter(StoredInput::holdsImages).count();
    boolean sites = settings.get(GeometryOptions.SITES).isPresent();
    requireFor(GeometryOptions.SITES, images > 0, "a 4-D NIfTI image", settings);
    requireFor(
        GeometryOptions.ATLAS,
        images > (sites ? 1 : 0),
        sites ? "an image in --compare, since the first takes --sites" : "a 4-D NIfTI image",
        settings);
    boolean signals = stored.size() < (second.isPresent() ? 2 : 1);
    requireFor(GeometryOptions.PREPARATION.reference(), signals, "a recording", settings);
    requireFor(
        GeometryOptions.TIME_SERIES,
        stored.size() > images,
        "a table, or a folder of them",
        settings);
    List<StoredInput> series = stored.stream().filter(StoredInput::holdsSeries).toList();
    requireFor(
        BoldOptions.DENOISE, !series.isEmpty(), "fMRI, as images or with --time-series", settings);
    BoldOptions.DETAILS.forEach(
        option -> requireFor(option, settings.get(BoldOptions.DENOISE), "--denoise", settings));
    requireFor(
        BoldOptions.CONFOUNDS,
        series.stream().flatMap(StoredInput::runs).distinct().count() == 1,
        "a lone run of fMRI",
        settings);
    requireFor(
        BoldOptions.SMOOTH_MM,
        images > 0 || settings.get(BoldOptions.SMOOTH_MM) == 0,
        "a 4-D NIfTI image",
        settings);
  }

  private static void requireFor(Option<?> option, boolean met, String need, Settings settings) {
    if (!met && !settings.get(option).equals(option.defaultValue())) {
      throw new InputException(
          option.flag(),
          "it needs " + need,
          "Give such an input, or leave " + option.flag() + " out.");
    }
  }
}
