package org.heschl.analysis.timescales;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.heschl.analysis.CommonOptions;
import org.heschl.analysis.Context;
import org.heschl.analysis.Option;
import org.heschl.analysis.Progress;
import org.heschl.analysis.Settings;
import org.heschl.analysis.timescales.SimulatedListener.Design;
import org.heschl.format.bids.BidsWriter;
import org.heschl.format.table.TableReader;
import org.heschl.pipeline.Input;
import org.heschl.pipeline.NameCheck;
import org.heschl.pipeline.OpenRuns;
import org.heschl.pipeline.Pipeline;
import org.heschl.pipeline.Plan;
import org.heschl.pipeline.Simulation;
import org.heschl.recording.Table;

/** {@code heschl timescales}. */
public final class TimescalesPipeline implements Pipeline<ParticipantSpectra> {
  /** Five a side are the fewest with which a rank test has room below 0.05. */
  private static final int SMALL_STUDY = 10;

  @Override
  public String name() {
    return "timescales";
  }

  @Override
  public String summary() {
    return "Phase-coherence spectra of evoked responses, compared between hemispheres.";
  }

  @Override
  public String inputHelp() {
    return "A recording with events, a BIDS root, or a table laid out as spectra.tsv or peaks.tsv.";
  }

  @Override
  public String defaultTask() {
    return "clicks";
  }

  @Override
  public List<Option<?>> options() {
    return TimescaleOptions.ALL;
  }

  @Override
  public boolean affectsParticipants(Option<?> option) {
    return !option.equals(CommonOptions.SEED) && !option.isGroupOnly();
  }

  @Override
  public Class<ParticipantSpectra> resultType() {
    return ParticipantSpectra.class;
  }

  @Override
  public Plan<ParticipantSpectra> plan(Input input, Settings settings) {
    Path path = input.path();
    if (input.kind() == Input.Kind.OTHER
        && Stream.of(".tsv", ".csv", ".txt")
            .anyMatch(path.toString().toLowerCase(Locale.ROOT)::endsWith)) {
      return new Plan<>(
          List.of(),
          List.of(path),
          (none, context) ->
              GroupStep.fromTable(
                  TableReader.read(
                      path, context::warn, "participant", "hemisphere", "roi", "channel"),
                  settings,
                  context));
    }
    List<Input.Participant> participants = input.participants(input.task(defaultTask()));
    NameCheck.require(input, participants, settings);
    return new Plan<>(
        participants.stream().map(participant -> job(participant, settings)).toList(),
        List.of(),
        (results, context) -> GroupStep.fromParticipants(results, settings, context));
  }

  private static Plan.Job<ParticipantSpectra> job(
      Input.Participant participant, Settings settings) {
    return new Plan.Job<>(
        participant.label(),
        participant::files,
        "",
        () -> ParticipantStep.MEMORY_BYTES,
        context ->
            OpenRuns.with(
                participant.runs(), context, runs -> ParticipantStep.run(runs, settings, context)));
  }

  @Override
  public void simulate(Path folder, Settings settings, Context context) {
    boolean paper = settings.get(Simulation.SIZE) == Simulation.Size.PAPER;
    int count =
        settings.get(Simulation.PARTICIPANTS) > 0
            ? settings.get(Simulation.PARTICIPANTS)
            : paper ? 1 : SMALL_STUDY;
    Design design =
        (paper ? Design.PAPER : Design.SMALL)
            .resized(
                settings.get(Simulation.LENGTH_FACTOR), settings.get(Simulation.CHANNEL_COUNT));
    BidsWriter writer = new BidsWriter(folder, "Simulated responses to clicks");
    writer.participants(count);
    Table.Builder truth = Table.builder(SimulatedListener.TRUTH_COLUMNS);
    try (Progress.Stage stage = context.stage("simulating", count)) {
      for (int p = 0; p < count; p++) {
        SimulatedListener listener =
            new SimulatedListener(
                design, p, !settings.get(Simulation.NULL), settings.get(CommonOptions.SEED));
        writer.run(
            BidsWriter.label(p),
            defaultTask(),
            listener.record(context.workers()),
            BidsWriter.Storage.INT_16);
        listener.addTruth(BidsWriter.label(p), truth);
        stage.advance(1);
      }
    }
    writer.truth("peaks", truth.build());
  }
}
