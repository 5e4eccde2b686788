package org.heschl.analysis.timescales;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.heschl.analysis.Context;
import org.heschl.analysis.Option;
import org.heschl.analysis.Results;
import org.heschl.analysis.Settings;
import org.heschl.analysis.timescales.simulation.SimulatedListener;
import org.heschl.format.table.TableReader;
import org.heschl.pipeline.Input;
import org.heschl.pipeline.NameCheck;
import org.heschl.pipeline.Outputs;
import org.heschl.pipeline.Pipeline;
import org.heschl.pipeline.Plan;
import org.heschl.pipeline.TableType;
import org.heschl.signal.spectrum.PhaseCoherence;

/** {@code heschl timescales}. */
public final class TimescalePipeline extends Pipeline<ParticipantSpectra> {

  public TimescalePipeline() {
    super(
        "timescales",
        "clicks",
        ParticipantSpectra.class,
        "Phase-coherence spectra of evoked responses, compared between hemispheres.",
        "A recording with events, a BIDS root, or a table laid out as spectra.tsv or peaks.tsv.");
  }

  @Override
  public List<Option<?>> options() {
    return TimescaleOptions.ALL;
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
              InputTables.analyse(
                  TableReader.read(
                      path, context::warn, "participant", "hemisphere", "roi", "channel"),
                  settings,
                  context));
    }
    List<Input.Participant> participants =
        input.participantsWithEverySite(input.task(defaultTask()));
    NameCheck.require(input, participants, settings);
    return new Plan<>(
        participants.stream().map(participant -> job(participant, settings)).toList(),
        (results, context) -> new TimescaleMethod(settings, context).compare(results));
  }

  private static Plan.Job<ParticipantSpectra> job(
      Input.Participant participant, Settings settings) {
    return Plan.Job.of(
        participant,
        () -> PhaseCoherence.MOST_BYTES,
        (runs, context) -> new TimescaleMethod(settings, context).measure(runs));
  }

  @Override
  public List<TableType<?>> tables() {
    return TimescaleTables.ALL;
  }

  @Override
  public void conclude(Results results, Outputs conclusions) {
    TimescaleFindings.conclude(results, conclusions);
  }

  @Override
  public void simulate(Path folder, Settings settings, Context context) {
    SimulatedListener.write(folder, defaultTask(), settings, context);
  }
}
