package org.heschl.cli;

import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.heschl.analysis.Settings;
import org.heschl.kernel.Workers;
import org.heschl.study.Pipeline;
import org.heschl.study.Pipelines;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** {@code heschl demo}: every analysis on a small simulated study. */
final class DemoCommand implements Callable<Integer> {
  private final CommandSpec spec = CommandSpec.wrapWithoutInspection(this);

  DemoCommand() {
    spec.name("demo")
        .usageMessage()
        .description("Simulate a small study for each analysis, and analyse it.");
    spec.addOption(
        OptionSpec.builder("--out")
            .type(Path.class)
            .paramLabel("DIR")
            .defaultValue("heschl-demo")
            .description("The folder to write to. Default: heschl-demo.")
            .build());
    Flags.add(spec, Flags.RUNNING);
  }

  CommandSpec spec() {
    return spec;
  }

  @Override
  public Integer call() {
    Settings running = Flags.read(spec, Flags.RUNNING, Settings.DEFAULTS);
    Terminal terminal = new Terminal(spec, running.get(Flags.QUIET));
    Workers workers = Flags.workers(running);
    Path root = Flags.out(spec);
    for (Pipeline<?> pipeline : Pipelines.all()) {
      Path data = root.resolve("data").resolve(pipeline.name());
      Path out = root.resolve(pipeline.name());
      SimulateCommand.simulate(pipeline, pipeline.demoSettings(), data, workers, terminal);
      AnalysisCommand.analyse(pipeline, data, Settings.DEFAULTS, out, workers, terminal);
      terminal.say(pipeline.name() + ": " + AnalysisCommand.report(out));
    }
    terminal.say(
        "Open these reports in a browser. Their data are simulated, and lie in "
            + root.resolve("data")
            + ".");
    return 0;
  }
}
