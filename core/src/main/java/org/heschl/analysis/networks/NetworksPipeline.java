package org.heschl.analysis.networks;

import static org.heschl.analysis.networks.NetworkOptions.N_FREQUENCIES;
import static org.heschl.analysis.networks.NetworkOptions.PERMUTATIONS;

import java.nio.file.Path;
import java.util.List;
import org.heschl.analysis.CommonOptions;
import org.heschl.analysis.Context;
import org.heschl.analysis.Option;
import org.heschl.analysis.Progress;
import org.heschl.analysis.Results;
import org.heschl.analysis.Settings;
import org.heschl.analysis.networks.simulation.NetworkSimulator;
import org.heschl.analysis.networks.simulation.NetworkSimulator.Design;
import org.heschl.format.bids.BidsWriter;
import org.heschl.parallel.Workers;
import org.heschl.pipeline.Input;
import org.heschl.pipeline.NameCheck;
import org.heschl.pipeline.OpenRuns;
import org.heschl.pipeline.Outputs;
import org.heschl.pipeline.Pipeline;
import org.heschl.pipeline.Plan;
import org.heschl.pipeline.Simulation;
import org.heschl.pipeline.TableType;
import org.heschl.recording.Recording;
import org.heschl.recording.Table;

/** {@code heschl networks}: functional spectral networks around speech. */
public final class NetworksPipeline implements Pipeline<NetworkResult> {
  private static final long WORK_BYTES = 96L << 20;

  @Override
  public String name() {
    return "networks";
  }

  @Override
  public String summary() {
    return "Find the electrodes whose spectra together separate two conditions.";
  }

  @Override
  public String inputHelp() {
    return "One recording with events, or a BIDS root.";
  }

  @Override
  public String defaultTask() {
    return "words";
  }

  @Override
  public List<Option<?>> options() {
    return NetworkOptions.ALL;
  }

  @Override
  public Class<NetworkResult> resultType() {
    return NetworkResult.class;
  }

  @Override
  public Plan<NetworkResult> plan(Input input, Settings settings) {
    WindowGrid.check(settings);
    List<Input.Participant> participants = input.participants(input.task(defaultTask()));
    NameCheck.require(input, participants, settings);
    return new Plan<>(
        participants.stream().map(participant -> job(participant, settings)).toList(),
        List.of(),
        (results, context) -> NetworkRows.of(results, settings));
  }

  private static Plan.Job<NetworkResult> job(Input.Participant participant, Settings settings) {
    List<Input.Run> runs = participant.runs();
    Context unheard = new Context(participant.label(), Workers.ONE, Progress.SILENT);
    return new Plan.Job<>(
        participant.label(),
        participant::files,
        "",
        () -> OpenRuns.with(runs, unheard, open -> memoryBytes(open, settings)),
        context ->
            OpenRuns.with(runs, context, open -> NetworkMethod.analyse(open, settings, context)));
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
  public void simulate(Path folder, Settings settings, Context context) {
    BidsWriter bids = new BidsWriter(folder, "Simulated hear-and-repeat task");
    int participants = Math.max(1, settings.get(Simulation.PARTICIPANTS));
    bids.participants(participants);
    Table.Builder truth = Table.builder(NetworkSimulator.TRUTH_COLUMNS);
    try (Progress.Stage stage = context.stage("simulating", participants)) {
      for (int p = 0; p < participants; p++) {
        NetworkSimulator simulator =
            new NetworkSimulator(design(settings), settings.get(CommonOptions.SEED), p);
        simulator.describe(BidsWriter.label(p), truth);
        for (int run = 0; run < simulator.runCount(); run++) {
          bids.run(
              BidsWriter.label(p),
              defaultTask() + "_run-" + number(run + 1, simulator.runCount()),
              simulator.run(run, context.workers()),
              BidsWriter.Storage.IEEE_FLOAT_32);
        }
        stage.advance(1);
      }
    }
    bids.truth("networks", truth.build());
  }

  /** Pads with zeros, so that name order is the order of the runs. */
  private static String number(int run, int runs) {
    return "0".repeat(Integer.toString(runs).length() - Integer.toString(run).length()) + run;
  }

  private static Design design(Settings settings) {
    boolean paper = settings.get(Simulation.SIZE) == Simulation.Size.PAPER;
    int electrodes = settings.get(Simulation.CHANNEL_COUNT);
    return new Design(
        electrodes > 0 ? electrodes : paper ? 64 : 24,
        paper ? 1200 : 600,
        (paper ? 216 : 108) * settings.get(Simulation.LENGTH_FACTOR),
        paper ? 4 : 2,
        !settings.get(Simulation.NULL));
  }
}
