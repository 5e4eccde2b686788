package org.heschl.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.heschl.analysis.Results;
import org.heschl.analysis.Settings;
import org.heschl.parallel.Workers;
import org.heschl.pipeline.Pipeline;
import org.heschl.pipeline.Pipelines;
import org.heschl.recording.InputException;
import org.heschl.report.Report;
import org.heschl.report.StudyPages;
import org.heschl.study.ResultFolder;
import org.heschl.study.run.Outcome;
import org.heschl.study.run.Summary;
import picocli.CommandLine.Model.OptionSpec;

/** {@code heschl demo}: every analysis on a small simulated study. */
final class DemoCommand extends Subcommand {
  private static final String INDEX = "index.html";

  DemoCommand() {
    super("demo", "Simulate a small study for each analysis, and analyse it.");
    spec.addOption(
        OptionSpec.builder("--out")
            .type(Path.class)
            .paramLabel("DIR")
            .defaultValue("heschl-demo")
            .description("The folder to write to. Default: heschl-demo.")
            .build());
    Flags.add(spec, Flags.RUNNING);
  }

  @Override
  public Integer call() {
    Settings running = given(Flags.RUNNING);
    Terminal terminal = new Terminal(spec, running.get(Flags.QUIET));
    Workers workers = Flags.workers(running);
    Path root = Flags.out(spec);
    List<Summary> summaries = new ArrayList<>();
    for (Pipeline<?> pipeline : Pipelines.all()) {
      Path data = root.resolve("data").resolve(pipeline.name());
      Path out = root.resolve(pipeline.name());
      SimulateCommand.simulate(pipeline, pipeline.demoSettings(), data, workers, terminal);
      Results results =
          AnalysisCommand.analyse(
              pipeline, List.of(data), pipeline.demoAnalysis(data), out, workers, terminal);
      summaries.add(summary(pipeline, results));
      terminal.say(pipeline.name() + ": " + AnalysisCommand.report(out));
    }
    terminal.say("The data are simulated, and lie in " + root.resolve("data") + ".");
    writeIndex(root, summaries, terminal);
    return 0;
  }

  private static Summary summary(Pipeline<?> pipeline, Results results) {
    return new Summary(
        pipeline.name(),
        pipeline.defaultTask(),
        Summary.State.WRITTEN,
        "",
        results.provenance().participants().stream()
            .map(participant -> new Outcome(participant, Outcome.State.COMPUTED, "", ""))
            .toList(),
        Report.findings(results),
        results.warnings());
  }

  /** The reports stand without it, so another's index.html in its place is only a warning. */
  private static void writeIndex(Path root, List<Summary> summaries, Terminal terminal) {
    try (ResultFolder folder = ResultFolder.open(root, "demo")) {
      folder.writeText(INDEX, StudyPages.demoIndex(root.resolve("data").toString(), summaries));
      folder.commit(List.of());
      terminal.say("Open in a browser: " + root.resolve(INDEX).toAbsolutePath().normalize());
    } catch (InputException e) {
      terminal.warn(List.of("The reports have no index. " + e.inOneLine()));
    }
  }
}
