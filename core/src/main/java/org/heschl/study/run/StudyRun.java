package org.heschl.study.run;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.heschl.analysis.CommonOptions;
import org.heschl.analysis.Progress;
import org.heschl.format.table.TableWriter;
import org.heschl.parallel.Workers;
import org.heschl.pipeline.Pipeline;
import org.heschl.recording.InputException;
import org.heschl.recording.Table;
import org.heschl.recording.Words;
import org.heschl.study.cache.AtomicFile;
import org.heschl.study.cache.CacheFile;

/** A whole study: every analysis in turn, and then the index of them all. */
public final class StudyRun {
  private static final String SUMMARY = "last.summary";

  /**
   * What a study is run with.
   *
   * @param workers the threads of this machine, for looking through the cache and for group steps
   */
  public record Means(
      Dispatcher dispatcher, Workers workers, Progress progress, Pages pages, Listener listener) {}

  private final Request request;
  private final Means means;
  private final RawData dataSet;
  private final Derivatives output;

  /** Checks the call against the two folders; nothing is written yet. */
  public StudyRun(Request request, Means means) {
    this.means = means;
    this.dataSet = new RawData(request.dataSet());
    this.request = request.with(request.config().suiting(dataSet));
    this.output = new Derivatives(request.output(), !request.dryRun());
    output.requireUsable();
  }

  /**
   * Does what was asked. A participant or an analysis that fails is reported in its summary.
   *
   * @throws InputException if there is nothing to do, or the output cannot be written
   */
  public List<Summary> run() {
    List<Pipeline<?>> pipelines = request.config().pipelines();
    List<AnalysisRun> analyses =
        pipelines.stream().map(p -> new AnalysisRun(p, request, dataSet, output, means)).toList();
    if (!request.dryRun()) {
      requireWork(analyses);
      output.describe(dataSet, pipelines.stream().map(Pipeline::name).toList());
    }
    List<Summary> summaries = new ArrayList<>();
    for (AnalysisRun analysis : analyses) {
      Summary summary = analysis.run();
      means.listener.analysisEnded(summary);
      summaries.add(summary);
    }
    if (request.dryRun()) {
      requireWork(analyses);
    } else if (request.level() != Request.Level.PARTICIPANT) {
      writeIndex(summaries.stream().map(this::remembered).toList());
    }
    return summaries;
  }

  /** A participant who lacks every task is no fault: a job array runs over all of them. */
  private void requireWork(List<AnalysisRun> analyses) {
    if (analyses.stream().noneMatch(AnalysisRun::suitsDataSet)) {
      List<String> wanted =
          request.config().pipelines().stream()
              .filter(request.config()::isChosen)
              .filter(pipeline -> request.config().isNeeded(pipeline.name()))
              .map(pipeline -> pipeline.name() + "=" + request.config().task(pipeline))
              .toList();
      throw new InputException(
          dataSet.root(),
          "no analysis suits its tasks, which are " + Words.list(dataSet.tasks()),
          "Say which task each is to use, with "
              + CommonOptions.TASK.flag()
              + " ANALYSIS=TASK. This run looked for "
              + Words.list(wanted)
              + ".");
    }
  }

  /** An analysis that this call left alone stays in the index for as long as its folder does. */
  private Summary remembered(Summary now) {
    Path file = output.cacheOf(now.analysis()).resolve(SUMMARY);
    if (now.state() != Summary.State.SKIPPED) {
      CacheFile.write(file, now);
      return now;
    }
    return CacheFile.readIfUsable(file, Summary.class)
        .filter(earlier -> Files.isDirectory(output.root().resolve(now.analysis())))
        .map(earlier -> earlier.keptFromEarlier(now.reason()))
        .orElse(now);
  }

  private void writeIndex(List<Summary> summaries) {
    Table.Builder status = Table.builder("analysis", "participant", "status", "reason");
    for (Summary summary : summaries) {
      status.row(summary.analysis(), "group", summary.status(), summary.reason());
      for (Outcome outcome : summary.outcomes()) {
        status.row(
            summary.analysis(),
            outcome.participant(),
            outcome.status(),
            outcome.hasResult() ? "" : outcome.reason());
      }
    }
    AtomicFile.write(
        output.root().resolve(Derivatives.STATUS), out -> TableWriter.write(status.build(), out));
    AtomicFile.writeText(
        output.root().resolve(Derivatives.INDEX),
        means.pages.index(dataSet.root().toString(), summaries));
  }
}
