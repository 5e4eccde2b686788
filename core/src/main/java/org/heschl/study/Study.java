package org.heschl.study;

import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.heschl.analysis.Context;
import org.heschl.analysis.Journal;
import org.heschl.analysis.Progress;
import org.heschl.analysis.Provenance;
import org.heschl.analysis.Provenance.InputFile;
import org.heschl.analysis.Results;
import org.heschl.analysis.Settings;
import org.heschl.location.Templates;
import org.heschl.parallel.Workers;
import org.heschl.pipeline.CommonTables;
import org.heschl.pipeline.Input;
import org.heschl.pipeline.Outputs;
import org.heschl.pipeline.Pipeline;
import org.heschl.pipeline.Plan;
import org.heschl.recording.Table;
import org.heschl.signal.WarmUp;

/** One analysis of one input: its plan, the participant steps, and the group step over them. */
public final class Study<R extends Record> {
  /** A participant's step, done. */
  public record Finished<R extends Record>(R result, Journal journal) {}

  private final Pipeline<R> pipeline;
  private final Input input;
  private final Settings settings;
  private final Backdrops anatomy;
  private final Plan<R> plan;

  /** Plans the study; no signal is read yet. */
  public Study(Pipeline<R> pipeline, Input input, Settings settings) {
    this.pipeline = pipeline;
    this.input = input;
    this.settings = settings;
    this.anatomy = new Backdrops(input, settings, Templates.ofThisUser());
    Plan<R> own = pipeline.plan(input, settings);
    Stream<Path> surfaces = anatomy.files(own.jobs().stream().map(Plan.Job::participant));
    this.plan =
        new Plan<>(
            own.jobs(),
            Stream.concat(own.groupFiles().stream(), surfaces).toList(),
            own.groupStep());
  }

  /** What is to be done. */
  public Plan<R> plan() {
    return plan;
  }

  /** Runs every step, one participant after another; the first fault ends it. */
  public Results run(Workers workers, Progress progress) {
    List<Path> files =
        Stream.concat(
                plan.jobs().stream().flatMap(job -> job.files().get().stream()),
                plan.groupFiles().stream())
            .distinct()
            .toList();
    // Given a second thread, checksums are taken while the first step is still warming up.
    CompletableFuture<List<InputFile>> checksums =
        CompletableFuture.supplyAsync(
            () -> files.stream().map(Checksums::of).toList(),
            workers.threads() > 1 ? Study::inBackground : Runnable::run);
    List<Finished<R>> finished =
        plan.jobs().stream().map(job -> run(job, workers, progress)).toList();
    return finish(finished, () -> await(checksums), new Context(Table.MISSING, workers, progress));
  }

  /** Runs one participant's step. */
  public Finished<R> run(Plan.Job<R> job, Workers workers, Progress progress) {
    Context context = new Context(job.participant(), workers, progress);
    R result = job.step().apply(context);
    return new Finished<>(result, context.journal());
  }

  /**
   * Runs the group step and gathers the results.
   *
   * @param inputs gives the checksums of every file that was read
   * @param group the context of the group step, which may hold warnings already
   */
  public Results finish(
      List<Finished<R>> finished, Supplier<List<InputFile>> inputs, Context group) {
    Outputs outputs =
        plan.groupStep().apply(finished.stream().map(Finished::result).toList(), group);
    List<Journal> journals = new ArrayList<>(finished.stream().map(Finished::journal).toList());
    List<String> participants = journals.stream().map(Journal::participant).toList();
    anatomy.addTo(
        outputs, Stream.concat(journals.stream(), Stream.of(group.journal())).toList(), group);
    journals.add(group.journal());
    CommonTables.addTo(outputs, journals);
    Provenance provenance =
        new Provenance(
            pipeline.name(),
            Version.NUMBER,
            input.path().toString(),
            settings.words(pipeline.options()),
            inputs.get(),
            participants,
            journals.stream()
                .flatMap(journal -> journal.preparation().stream())
                .distinct()
                .toList(),
            journals.stream().flatMap(journal -> journal.warnings().stream()).toList(),
            journals.stream().flatMap(journal -> journal.notes().stream()).toList(),
            environment(group.workers()));
    pipeline.conclude(outputs.results(provenance), outputs);
    return outputs.results(provenance);
  }

  private Map<String, String> environment(Workers workers) {
    Map<String, String> facts = new LinkedHashMap<>();
    facts.put("finished", Instant.now().truncatedTo(ChronoUnit.SECONDS).toString());
    facts.put("java", Runtime.version().toString());
    facts.put("system", System.getProperty("os.name") + " " + System.getProperty("os.arch"));
    facts.put("threads", Integer.toString(workers.threads()));
    facts.put("kernels", WarmUp.kernels());
    if (SimulatedMarks.areOn(input.path())) {
      facts.put("data", "simulated");
    }
    return facts;
  }

  private static void inBackground(Runnable task) {
    Thread thread = new Thread(task, "heschl-checksums");
    thread.setDaemon(true);
    thread.start();
  }

  private static <T> T await(CompletableFuture<T> future) {
    try {
      return future.join();
    } catch (CompletionException e) {
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    }
  }
}
