package org.heschl.analysis.timescales;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.heschl.analysis.Context;
import org.heschl.analysis.Option;
import org.heschl.analysis.Results;
import org.heschl.analysis.Settings;
import org.heschl.analysis.timescales.TwoStates.Listener;
import org.heschl.analysis.timescales.simulation.SimulatedListener;
import org.heschl.format.table.TableReader;
import org.heschl.pipeline.Input;
import org.heschl.pipeline.NameCheck;
import org.heschl.pipeline.OpenRuns;
import org.heschl.pipeline.Outputs;
import org.heschl.pipeline.Pipeline;
import org.heschl.pipeline.Plan;
import org.heschl.pipeline.States;
import org.heschl.pipeline.States.State;
import org.heschl.pipeline.Subset;
import org.heschl.pipeline.TableType;
import org.heschl.recording.InputException;
import org.heschl.signal.spectrum.PhaseCoherence;

/** {@code heschl timescales}. */
public final class TimescalePipeline extends Pipeline<Listener> {

  public TimescalePipeline() {
    super(
        "timescales",
        "clicks",
        Listener.class,
        "Phase-coherence spectra of evoked responses, compared between hemispheres.",
        "A recording with events, a BIDS root, or a table laid out as spectra.tsv or peaks.tsv.");
  }

  @Override
  public List<Option<?>> options() {
    return TimescaleOptions.ALL;
  }

  @Override
  public Plan<Listener> plan(Input input, Settings settings) {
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
    if (settings.get(States.PAIRED).isPresent()
        && !settings.get(TimescaleOptions.CONTRAST).isEmpty()) {
      throw new InputException(
          States.PAIRED.flag(),
          "it compares states over people, and --contrast compares trials in each channel",
          "Give one of them in each run.");
    }
    List<State> states =
        States.of(input, defaultTask(), input::participantsWithEverySite, settings);
    List<Input.Participant> all = states.stream().flatMap(s -> s.participants().stream()).toList();
    NameCheck.require(input, all, settings);
    List<String> warnings = new ArrayList<>();
    List<String> labels =
        all.stream()
            .map(Input.Participant::label)
            .distinct()
            .filter(Subset.of(input, settings, warnings::add))
            .toList();
    if (labels.isEmpty()) {
      throw new InputException(
          path, "--participants-with leaves nobody who has a recording", "Choose other values.");
    }
    return new Plan<>(
        labels.stream().map(label -> job(label, states)).toList(),
        settings.get(Subset.OPTION).isEmpty()
            ? List.of()
            : List.of(path.resolve("participants.tsv")),
        (results, context) -> {
          warnings.forEach(context::warn);
          return TwoStates.compare(results, settings, context);
        });
  }

  private static Plan.Job<Listener> job(String label, List<State> states) {
    return new Plan.Job<>(
        label,
        () ->
            states.stream()
                .flatMap(state -> state.of(label).stream())
                .flatMap(own -> own.files().stream())
                .distinct()
                .toList(),
        "",
        () -> PhaseCoherence.MOST_BYTES,
        context -> {
          State last = states.get(states.size() - 1);
          return new Listener(
              measure(label, states.get(0), context).orElse(null),
              states.size() == 1
                  ? null
                  : context.within(last.name(), own -> measure(label, last, own)).orElse(null));
        });
  }

  private static Optional<ParticipantSpectra> measure(String label, State state, Context context) {
    return state
        .of(label)
        .map(
            own ->
                OpenRuns.with(
                        own.runs(),
                        context,
                        new TimescaleMethod(state.settings(), context)::measure)
                    .of(label));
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
  public List<Option<?>> simulationOptions() {
    return List.of(SimulatedListener.AS_PUBLISHED);
  }

  @Override
  public Settings demoSettings() {
    return Settings.DEFAULTS.with(SimulatedListener.AS_PUBLISHED, true);
  }

  @Override
  public Settings demoAnalysis(Path data) {
    return Settings.DEFAULTS.with(
        States.PAIRED, Optional.of(defaultTask() + ":" + SimulatedListener.SYLLABLES));
  }

  @Override
  public void simulate(Path folder, Settings settings, Context context) {
    SimulatedListener.write(folder, defaultTask(), settings, context);
  }
}
