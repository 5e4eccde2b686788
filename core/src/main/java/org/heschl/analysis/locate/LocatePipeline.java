package org.heschl.analysis.locate;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.heschl.analysis.CommonOptions;
import org.heschl.analysis.Context;
import org.heschl.analysis.Option;
import org.heschl.analysis.Results;
import org.heschl.analysis.Settings;
import org.heschl.analysis.locate.input.AnatomyFiles;
import org.heschl.analysis.locate.input.Contacts;
import org.heschl.analysis.locate.simulation.SimulatedContacts;
import org.heschl.format.bids.Electrodes;
import org.heschl.location.Subject;
import org.heschl.pipeline.Finding;
import org.heschl.pipeline.Input;
import org.heschl.pipeline.Outputs;
import org.heschl.pipeline.Pipeline;
import org.heschl.pipeline.Plan;
import org.heschl.pipeline.TableType;
import org.heschl.recording.ChannelType;
import org.heschl.recording.InputException;
import org.heschl.recording.Table;
import org.heschl.recording.Words;
import org.heschl.signal.WarmUp;

/** {@code heschl locate}. */
public final class LocatePipeline extends Pipeline<Implant> {
  /** Two volumes of 256 voxels a side, with room to spare. */
  private static final long MOST_BYTES = 200L << 20;

  public LocatePipeline() {
    super(
        "locate",
        Input.EVERY_TASK,
        Implant.class,
        "Each contact's region, side and place on the template, from an MRI or an atlas.",
        "A table of electrodes, a recording that has positions, or a BIDS root.");
  }

  @Override
  public List<Option<?>> options() {
    return LocateOptions.ALL;
  }

  @Override
  protected boolean seedsParticipants() {
    return false;
  }

  @Override
  public List<WarmUp> firstKernels() {
    return List.of();
  }

  @Override
  public Optional<String> lacks(Path dataSet, List<String> participants, Settings settings) {
    boolean hasAny =
        participants.stream()
            .map(
                label ->
                    new AnatomyFiles(Subject.of(label, Optional.of(dataSet), settings), settings))
            .anyMatch(anatomy -> anatomy.exist() && Files.exists(anatomy.labels()));
    return hasAny
        ? Optional.empty()
        : Optional.of("nobody has labels under derivatives/freesurfer");
  }

  @Override
  public Plan<Implant> plan(Input input, Settings settings) {
    List<Plan.Job<Implant>> jobs = new ArrayList<>();
    List<String> lacking = new ArrayList<>();
    boolean isTable = input.kind() == Input.Kind.OTHER;
    for (Input.Participant who :
        isTable
            ? List.of(new Input.Participant(Table.MISSING, List.of()))
            : input.recordings(settings.get(CommonOptions.TASK).orElse(defaultTask()))) {
      AnatomyFiles anatomy =
          new AnatomyFiles(Subject.of(who.label(), input.root(), settings), settings);
      if (!anatomy.exist()) {
        lacking.add(who.label());
      } else if (isTable) {
        Function<Consumer<String>, Electrodes> table =
            warnings -> Electrodes.read(input.path(), warnings);
        jobs.add(
            job(
                who.label(),
                () -> table.apply(warning -> {}).files(),
                anatomy,
                context ->
                    Contacts.of(table.apply(context::warn), name -> ChannelType.SEEG, settings)));
      } else {
        Input.Run run = who.runs().get(0);
        jobs.add(
            job(
                who.label(),
                () -> placesOf(run),
                anatomy,
                context -> Contacts.of(run, settings, context)));
      }
    }
    if (jobs.isEmpty()) {
      throw new InputException(
          input.path(),
          "there is no anatomy to look its contacts up in",
          "Give --freesurfer the person's subject, or --atlas with --atlas-names.");
    }
    return new Plan<>(
        jobs,
        (implants, context) -> {
          if (!lacking.isEmpty()) {
            context.warn(
                "Without a FreeSurfer subject, " + Words.list(lacking) + " could not be located.");
          }
          return Implant.gather(implants);
        });
  }

  /** No signal is read, so a recording's own file matters only where no table gives the places. */
  private static List<Path> placesOf(Input.Run run) {
    return run.electrodes(warning -> {}).map(Electrodes::files).orElseGet(run::files);
  }

  private static Plan.Job<Implant> job(
      String label,
      Supplier<List<Path>> files,
      AnatomyFiles anatomy,
      Function<Context, Contacts> contacts) {
    return new Plan.Job<>(
        label,
        () -> Stream.concat(files.get().stream(), anatomy.all()).distinct().toList(),
        "",
        () -> MOST_BYTES,
        context ->
            new LocateMethod(anatomy.settings(), context).locate(contacts.apply(context), anatomy));
  }

  @Override
  public List<TableType<?>> tables() {
    return LocateTables.ALL;
  }

  /** A label is a measurement, and no claim that a test decides. */
  @Override
  public void conclude(Results results, Outputs conclusions) {
    conclusions.table(Finding.TABLE, List.of());
  }

  @Override
  public void simulate(Path folder, Settings settings, Context context) {
    SimulatedContacts.write(folder, settings, context);
  }
}
