package org.heschl.cli;

import java.nio.file.Path;
import java.util.List;
import org.heschl.analysis.Results;
import org.heschl.analysis.Settings;
import org.heschl.parallel.Workers;
import org.heschl.pipeline.Inputs;
import org.heschl.pipeline.Pipeline;
import org.heschl.report.Report;
import org.heschl.signal.WarmUp;
import org.heschl.study.ResultFolder;
import org.heschl.study.ResultWriter;
import org.heschl.study.Study;

/** {@code heschl ANALYSIS INPUT --out DIR}, for any analysis. */
final class AnalysisCommand extends Subcommand {
  static final String REPORT = "report.html";

  private final Pipeline<?> pipeline;

  AnalysisCommand(Pipeline<?> pipeline) {
    super(pipeline.name(), pipeline.summary());
    this.pipeline = pipeline;
    InputArgument.add(
        spec, "INPUT", pipeline.inputHelp() + " Several recordings are the runs of one person.");
    Flags.addOut(spec);
    Flags.add(spec, pipeline.options());
    Flags.add(spec, Flags.RUNNING);
  }

  Pipeline<?> pipeline() {
    return pipeline;
  }

  @Override
  public Integer call() {
    Settings settings = given(pipeline.options());
    Settings running = given(Flags.RUNNING);
    Workers workers = Flags.workers(running);
    if (workers.threads() > 1) {
      WarmUp.start(pipeline.firstKernels());
    }
    Terminal terminal = new Terminal(spec, running.get(Flags.QUIET));
    Path out = Flags.out(spec);
    Results results =
        analyse(pipeline, InputArgument.paths(spec), settings, out, workers, terminal);
    terminal.warn(results.warnings());
    results.provenance().notes().forEach(note -> terminal.say("note: " + note));
    terminal.say("Report: " + report(out));
    return 0;
  }

  /** Runs an analysis and writes its folder. */
  static Results analyse(
      Pipeline<?> pipeline,
      List<Path> input,
      Settings settings,
      Path out,
      Workers workers,
      Terminal terminal) {
    Study<?> study = new Study<>(pipeline, Inputs.open(input, settings), settings);
    try (ResultFolder folder = ResultFolder.open(out, pipeline.name())) {
      Results results = study.run(workers, terminal.progress());
      workers.forEach(
          2,
          task -> {
            if (task == 0) {
              ResultWriter.stage(results, folder);
            } else {
              byte[] page = Report.render(results);
              folder.write(REPORT, stream -> stream.write(page));
            }
          });
      folder.commit(ResultWriter.inputs(results));
      return results;
    }
  }

  static Path report(Path out) {
    return out.resolve(REPORT).toAbsolutePath().normalize();
  }
}
