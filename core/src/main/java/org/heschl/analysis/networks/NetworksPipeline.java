package org.heschl.analysis.networks;

import java.nio.file.Path;
import java.util.List;
import org.heschl.analysis.CommonOptions;
import org.heschl.analysis.Context;
import org.heschl.analysis.Option;
import org.heschl.analysis.Progress;
import org.heschl.analysis.Settings;
import org.heschl.analysis.networks.NetworkSimulator.Design;
import org.heschl.format.bids.BidsWriter;
import org.heschl.parallel.Workers;
import org.heschl.pipeline.Input;
import org.heschl.pipeline.NameCheck;
import org.heschl.pipeline.OpenRuns;
import org.heschl.pipeline.Pipeline;
import org.heschl.pipeline.Plan;
import org.heschl.pipeline.Simulation;
import org.heschl.recording.Table;

/** {@code heschl networks}: functional spectral networks around speech. */
public final class NetworksPipeline implements Pipeline<NetworkResult> {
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
    NetworkAnalysis.check(settings);
    List<Input.Participant> participants = input.participants(input.task(defaultTask()));
    NameCheck.require(input, participants, settings);
    return new Plan<>(
        participants.stream().map(participant -> job(participant, settings)).toList(),
        List.of(),
        (results, context) -> NetworkTables.of(results, settings));
  }

  private static Plan.Job<NetworkResult> job(Input.Participant participant, Settings settings) {
    List<Input.Run> runs = participant.runs();
    Context unheard = new Context(participant.label(), Workers.ONE, Progress.SILENT);
    return new Plan.Job<>(
        participant.label(),
        participant::files,
        "",
        () -> OpenRuns.with(runs, unheard, open -> NetworkAnalysis.memoryBytes(open, settings)),
        context ->
            OpenRuns.with(runs, context, open -> NetworkAnalysis.analyse(open, settings, context)));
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
