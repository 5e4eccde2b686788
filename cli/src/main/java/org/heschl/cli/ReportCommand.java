package org.heschl.cli;

import java.nio.file.Path;
import java.util.NoSuchElementException;
import org.heschl.analysis.Results;
import org.heschl.pipeline.Pipelines;
import org.heschl.recording.InputException;
import org.heschl.report.Report;
import org.heschl.study.ResultFolder;
import org.heschl.study.StoredResults;
import picocli.CommandLine.Model.PositionalParamSpec;

/** {@code heschl report DIR}: the page again, from stored results. */
final class ReportCommand extends Subcommand {

  ReportCommand() {
    super("report", "Draw report.html again from stored results; no recording is read.");
    spec.addPositional(
        PositionalParamSpec.builder()
            .index("0")
            .required(true)
            .paramLabel("DIR")
            .type(Path.class)
            .description("The --out folder of an analysis.")
            .build());
  }

  @Override
  public Integer call() {
    Path out = spec.positionalParameters().get(0).getValue();
    Results results = StoredResults.read(out);
    String analysis = Pipelines.named(results.provenance().analysis()).name();
    byte[] page = render(results, out);
    try (ResultFolder folder = ResultFolder.open(out, analysis)) {
      folder.write(AnalysisCommand.REPORT, stream -> stream.write(page));
      folder.amend();
    }
    new Terminal(spec, false).say("Report: " + AnalysisCommand.report(out));
    return 0;
  }

  /** A section trusts that the tables fit each other, which those edited by hand may not. */
  private static byte[] render(Results results, Path out) {
    try {
      return Report.render(results);
    } catch (NoSuchElementException
        | IndexOutOfBoundsException
        | IllegalArgumentException
        | ArithmeticException e) {
      throw new InputException(
              out,
              "its tables do not fit each other, as if one had been edited or cut short",
              "Run the analysis again.")
          .causedBy(e);
    }
  }
}
