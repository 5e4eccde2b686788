package org.heschl.analysis.networks;

import static org.heschl.analysis.networks.NetworkOptions.N_FREQUENCIES;
import static org.heschl.analysis.networks.NetworkOptions.PERMUTATIONS;

import java.nio.file.Path;
import java.util.List;
import org.heschl.analysis.Context;
import org.heschl.analysis.Option;
import org.heschl.analysis.Results;
import org.heschl.analysis.Settings;
import org.heschl.analysis.networks.simulation.NetworkSimulator;
import org.heschl.pipeline.Input;
import org.heschl.pipeline.NameCheck;
import org.heschl.pipeline.OpenRuns;
import org.heschl.pipeline.Outputs;
import org.heschl.pipeline.Pipeline;
import org.heschl.pipeline.Plan;
import org.heschl.pipeline.TableType;
import org.heschl.recording.Recording;

/** {@code heschl networks}: functional spectral networks around speech. */
public final class NetworksPipeline extends Pipeline<NetworkResult> {
  private static final long WORK_BYTES = 96L << 20;

  public NetworksPipeline() {
    super(
        "networks",
        "words",
        NetworkResult.class,
        "Find the electrodes whose spectra together separate two conditions.",
        "One recording with events, or a BIDS root.");
  }

  @Override
  public List<Option<?>> options() {
    return NetworkOptions.ALL;
  }

  @Override
  public Plan<NetworkResult> plan(Input input, Settings settings) {
    WindowGrid.check(settings);
    List<Input.Participant> participants = input.participants(input.task(defaultTask()));
    NameCheck.require(input, participants, settings);
    return new Plan<>(
        participants.stream().map(participant -> job(participant, settings)).toList(),
        (results, context) -> NetworkRows.of(results, settings));
  }

  private static Plan.Job<NetworkResult> job(Input.Participant participant, Settings settings) {
    return Plan.Job.of(
        participant,
        () -> OpenRuns.quietly(participant, runs -> memoryBytes(runs, settings)),
        (runs, context) -> NetworkMethod.analyse(runs, settings, context));
  }

  /** About how much heap a participant holds at once; only headers and events are read. */
  private static long memoryBytes(List<Recording> runs, Settings settings) {
    long trials = runs.stream().mapToLong(run -> run.events().size()).sum();
    long channels = runs.stream().mapToLong(run -> run.channels().size()).max().orElse(0);
    long spans = WindowGrid.windowCentres(settings).length + 1L;
    long features = trials * spans * channels * (Float.BYTES * settings.get(N_FREQUENCIES) + 8L);
    // Against rest there are 2 samples a trial and 2 rows a draw; other contrasts add as many
    // again. A label takes a byte while it is drawn, and about two when it is coded.
    long labels = 8 * trials * settings.get(PERMUTATIONS) * 3;
    // The search keeps a statistic for each window and row, and the rest's sums for each frequency.
    long statistics =
        8 * (spans + settings.get(N_FREQUENCIES)) * settings.get(PERMUTATIONS) * Double.BYTES;
    // The signal round a run's trials is also held at the grid's rate, at half of that, and so on.
    double longestS = 0;
    for (Recording run : runs) {
      double reachedS = run.events().size() * 2 * WindowGrid.reachS(settings);
      longestS = Math.max(longestS, Math.min(reachedS, run.sampleCount() / run.samplingRateHz()));
    }
    double lowered = 2 * longestS * settings.get(NetworkOptions.GRID_RATE) * channels * Float.BYTES;
    return WORK_BYTES + features + Math.max(labels + statistics, (long) lowered);
  }

  @Override
  public List<TableType<?>> tables() {
    return NetworkTables.ALL;
  }

  @Override
  public void conclude(Results results, Outputs conclusions) {
    NetworkFindings.draw(results, conclusions);
  }

  @Override
  public List<Option<?>> simulationOptions() {
    return List.of(NetworkSimulator.GROUP);
  }

  @Override
  public Settings demoSettings() {
    return Settings.DEFAULTS.with(NetworkSimulator.GROUP, true);
  }

  @Override
  public void simulate(Path folder, Settings settings, Context context) {
    NetworkSimulator.write(folder, defaultTask(), settings, context);
  }
}
