package org.heschl.analysis.tonotopy;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.heschl.analysis.CommonOptions;
import org.heschl.analysis.Context;
import org.heschl.analysis.Option;
import org.heschl.analysis.Results;
import org.heschl.analysis.Settings;
import org.heschl.analysis.tonotopy.input.ParticipantFiles;
import org.heschl.analysis.tonotopy.input.SphereFiles;
import org.heschl.analysis.tonotopy.simulation.SimulatedTones;
import org.heschl.anatomy.Hemisphere;
import org.heschl.format.gifti.Gifti;
import org.heschl.pipeline.Input;
import org.heschl.pipeline.Inputs;
import org.heschl.pipeline.NameCheck;
import org.heschl.pipeline.Outputs;
import org.heschl.pipeline.Pipeline;
import org.heschl.pipeline.Plan;
import org.heschl.pipeline.Simulation;
import org.heschl.pipeline.TableType;
import org.heschl.signal.Band;
import org.heschl.signal.WarmUp;

/** {@code heschl tonotopy}. */
public final class TonotopyPipeline extends Pipeline<TonotopyResult> {

  public TonotopyPipeline() {
    super(
        "tonotopy",
        ToneTrain.TASK,
        TonotopyResult.class,
        "Receptive fields and best-frequency maps, at the channels or on the cortex.",
        "A recording of the tones that 'heschl stimulus' writes, or a BIDS root.");
  }

  @Override
  public List<Option<?>> options() {
    return TonotopyOptions.ALL;
  }

  @Override
  public List<WarmUp> firstKernels() {
    return List.of(WarmUp.TRANSFORMS, WarmUp.PRECISE_PRODUCTS);
  }

  @Override
  public Plan<TonotopyResult> plan(Input input, Settings settings) {
    List<Input.Participant> participants =
        input.participantsWithEverySite(input.task(ToneTrain.TASK));
    NameCheck.require(input, participants, settings);
    List<ParticipantFiles> everybody =
        participants.stream()
            .map(participant -> Inputs.withChosenStimuli(participant, settings))
            .map(participant -> new ParticipantFiles(input, participant, settings))
            .toList();
    SphereFiles spheres = new SphereFiles(input, settings);
    StudyBand band = new StudyBand(everybody, settings);
    return new Plan<>(
        everybody.stream().map(files -> job(files, band, settings)).toList(),
        spheres.all(participants),
        (results, context) -> {
          warnOfSharedAnatomy(results, settings, context);
          return new TonotopyMaps(
                  settings,
                  (side, maps) ->
                      Gifti.maps(side == Hemisphere.LEFT ? "CortexLeft" : "CortexRight", maps))
              .of(results, new TemplateMaps(spheres, settings, context));
        });
  }

  private static Plan.Job<TonotopyResult> job(
      ParticipantFiles files, StudyBand band, Settings settings) {
    return new Plan.Job<>(
        files.participant().label(),
        () -> band.files(files),
        "",
        files::memoryBytes,
        context -> {
          Optional<Band> chosen = band.get(context);
          return files
              .with(context, runs -> TonotopyMethod.run(runs, chosen, settings, context))
              .with(band.power(files, context));
        });
  }

  private static void warnOfSharedAnatomy(
      List<TonotopyResult> results, Settings settings, Context context) {
    if (results.stream().filter(result -> !result.cortices().isEmpty()).count() > 1) {
      Stream.of(TonotopyOptions.TRANS, TonotopyOptions.FORWARD)
          .filter(option -> settings.get(option).isPresent())
          .forEach(
              option ->
                  context.warn(
                      "The one file of %s placed every participant's head. Unless it is a template's, analyse them one by one with --participant-label."
                          .formatted(option.flag())));
    }
  }

  @Override
  public List<TableType<?>> tables() {
    return TonotopyTables.ALL;
  }

  @Override
  public void conclude(Results results, Outputs conclusions) {
    new TonotopyFindings(results).conclude(conclusions);
  }

  @Override
  public List<Option<?>> simulationOptions() {
    return SimulatedTones.OPTIONS;
  }

  @Override
  public Settings demoSettings() {
    return Settings.DEFAULTS
        .with(SimulatedTones.MEG, true)
        .with(SimulatedTones.VARIED, true)
        .with(SimulatedTones.VERTICES, 5000)
        .with(Simulation.CHANNEL_COUNT, 64);
  }

  @Override
  public Settings demoAnalysis(Path data) {
    return Settings.DEFAULTS
        .with(CommonOptions.BRAIN_SURFACE, List.of(data.resolve(SimulatedTones.TEMPLATE)))
        .with(TonotopyOptions.MUSCLE, true)
        .with(TonotopyOptions.TIME_FREQUENCY, true);
  }

  @Override
  public void simulate(Path folder, Settings settings, Context context) {
    new SimulatedTones(folder, settings, context).write();
  }
}
