package org.heschl.analysis.responses;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.heschl.analysis.Context;
import org.heschl.analysis.Option;
import org.heschl.analysis.Results;
import org.heschl.analysis.Settings;
import org.heschl.analysis.responses.simulation.SimulatedOddball;
import org.heschl.pipeline.Finding;
import org.heschl.pipeline.Input;
import org.heschl.pipeline.NameCheck;
import org.heschl.pipeline.Outputs;
import org.heschl.pipeline.Pipeline;
import org.heschl.pipeline.Plan;
import org.heschl.pipeline.TableType;
import org.heschl.preprocess.Sensors;
import org.heschl.recording.Event;
import org.heschl.recording.Recording;
import org.heschl.response.TraceReader;
import org.heschl.signal.WarmUp;

/** {@code heschl responses}. */
public final class ResponsePipeline extends Pipeline<ParticipantResponses> {
  /** Fewer events mark the parts of a session, not trials. */
  private static final int FEWEST_EVENTS = 20;

  public ResponsePipeline() {
    super(
        "responses",
        "sounds",
        ParticipantResponses.class,
        "Which sites respond to events, when, and to what.",
        "A recording with events, or a BIDS root.");
  }

  @Override
  public Optional<Predicate<Recording>> otherTasks() {
    return Optional.of(
        run ->
            run.events().stream().filter(Event::isStimulus).count() >= FEWEST_EVENTS
                && run.channels().stream().anyMatch(Sensors.BRAIN::include));
  }

  @Override
  public List<Option<?>> options() {
    return ResponseOptions.ALL;
  }

  @Override
  public List<WarmUp> firstKernels() {
    return List.of(WarmUp.TRANSFORMS, WarmUp.PRODUCTS);
  }

  @Override
  public Plan<ParticipantResponses> plan(Input input, Settings settings) {
    List<Input.Participant> participants =
        input.participantsWithEverySite(input.task(defaultTask()));
    NameCheck.require(input, participants, settings);
    return new Plan<>(
        participants.stream().map(participant -> job(participant, settings)).toList(),
        (results, context) -> new ResponseMethod(settings, context).combine(results));
  }

  private static Plan.Job<ParticipantResponses> job(
      Input.Participant participant, Settings settings) {
    return Plan.Job.of(
        participant,
        () -> 2 * TraceReader.MOST_BYTES,
        (runs, context) -> new ResponseMethod(settings, context).measure(runs));
  }

  @Override
  public List<TableType<?>> tables() {
    return ResponseTables.ALL;
  }

  @Override
  public void conclude(Results results, Outputs conclusions) {
    conclusions.table(Finding.TABLE, ResponseFindings.of(results));
  }

  @Override
  public void simulate(Path folder, Settings settings, Context context) {
    SimulatedOddball.write(folder, defaultTask(), settings, context);
  }
}
