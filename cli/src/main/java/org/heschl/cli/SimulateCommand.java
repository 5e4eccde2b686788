package org.heschl.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.heschl.analysis.Context;
import org.heschl.analysis.Option;
import org.heschl.analysis.Settings;
import org.heschl.parallel.Workers;
import org.heschl.pipeline.Pipeline;
import org.heschl.pipeline.Pipelines;
import org.heschl.pipeline.Simulation;
import org.heschl.recording.Table;
import org.heschl.study.ResultFolder;
import picocli.CommandLine.Model.CommandSpec;

/** {@code heschl simulate ANALYSIS --out DIR}. */
final class SimulateCommand extends Subcommand {
  private final Pipeline<?> pipeline;
  private final List<Option<?>> options;

  private SimulateCommand(Pipeline<?> pipeline) {
    super(pipeline.name(), "Write a simulated data set for 'heschl " + pipeline.name() + "'.");
    this.pipeline = pipeline;
    this.options =
        Stream.of(Simulation.OPTIONS, pipeline.simulationOptions(), Flags.RUNNING)
            .<Option<?>>flatMap(List::stream)
            .toList();
    Flags.addOut(spec);
    Flags.add(spec, options);
  }

  /** The command {@code simulate}, with a subcommand for each analysis. */
  static CommandSpec group() {
    CommandSpec group =
        Commands.group("simulate", "Write a simulated BIDS data set with planted answers.");
    Pipelines.all()
        .forEach(
            pipeline -> group.addSubcommand(pipeline.name(), new SimulateCommand(pipeline).spec));
    return group;
  }

  @Override
  public Integer call() {
    Settings settings = given(options);
    Terminal terminal = new Terminal(spec, settings.get(Flags.QUIET));
    Path out = Flags.out(spec);
    simulate(pipeline, settings, out, Flags.workers(settings), terminal);
    terminal.say(
        "Simulated data: "
            + out
            + "\nWhat was planted: "
            + out.resolve("derivatives").resolve("truth"));
    return 0;
  }

  static void simulate(
      Pipeline<?> pipeline, Settings settings, Path out, Workers workers, Terminal terminal) {
    try (ResultFolder folder = ResultFolder.open(out, "simulate " + pipeline.name())) {
      pipeline.simulate(
          folder.staging(), settings, new Context(Table.MISSING, workers, terminal.progress()));
      folder.commit(List.of());
    }
  }
}
