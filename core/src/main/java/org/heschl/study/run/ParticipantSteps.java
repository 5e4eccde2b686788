package org.heschl.study.run;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.heschl.analysis.Progress;
import org.heschl.analysis.Settings;
import org.heschl.parallel.Workers;
import org.heschl.pipeline.Pipeline;
import org.heschl.pipeline.Plan.Job;
import org.heschl.recording.InputException;
import org.heschl.recording.Words;
import org.heschl.study.Study;
import org.heschl.study.Study.Finished;
import org.heschl.study.cache.CodeVersion;
import org.heschl.study.cache.Recipe;
import org.heschl.study.cache.ResultCache;
import org.heschl.study.cache.Stamp;
import org.heschl.study.run.Outcome.State;

/**
 * The participant steps of one planned analysis, behind the cache. A participant's fault becomes an
 * {@link Outcome}; only a cache that cannot be written ends the study. It is safe for threads.
 */
public final class ParticipantSteps<R extends Record> {
  private static final String NOT_YET = "it has not been computed";

  private final Pipeline<R> pipeline;
  private final Settings settings;
  private final RawData dataSet;
  private final Derivatives output;
  private final Study<R> study;
  private final ResultCache cache;
  private final Map<String, Job<R>> jobs = new LinkedHashMap<>();

  ParticipantSteps(Pipeline<R> pipeline, Settings settings, RawData dataSet, Derivatives output) {
    this.pipeline = pipeline;
    this.settings = settings;
    this.dataSet = dataSet;
    this.output = output;
    this.study = new Study<>(pipeline, dataSet.input(settings), settings);
    this.cache = new ResultCache(output.cacheOf(pipeline.name()));
    study.plan().jobs().forEach(job -> jobs.put(job.participant(), job));
  }

  /** What lets another machine run these steps. */
  public Assignment assignment() {
    return new Assignment(
        pipeline.name(),
        dataSet.root().toAbsolutePath().toString(),
        output.root().toAbsolutePath().toString(),
        settings.words(pipeline.options()));
  }

  Study<R> study() {
    return study;
  }

  ResultCache.Entry<R> load(Outcome outcome) {
    return cache.load(outcome.participant(), outcome.key(), pipeline.resultType());
  }

  /** How many steps like this participant's fit into memory. */
  int room(String participant) {
    try {
      return MemoryBudget.HEAP.room(job(participant).memoryBytes().getAsLong());
    } catch (RuntimeException e) {
      return 1; // The step itself will meet the fault, and report it.
    }
  }

  /** Tells where a participant stands, and computes nothing. */
  Outcome lookUp(String participant) {
    if (!jobs.containsKey(participant)) {
      return Outcome.without(
          participant, State.SKIPPED, "the analysis cannot use these recordings");
    }
    try {
      List<Path> files = job(participant).files().get();
      // A first checksum is left to the step, which then finds the file in the system's cache.
      return cache.knows(participant)
          ? lookUp(recipe(participant, files))
          : Outcome.without(participant, State.MISSING, NOT_YET);
    } catch (RuntimeException e) {
      return Outcome.of(participant, e);
    }
  }

  private Outcome lookUp(Recipe recipe) {
    String participant = recipe.participant();
    ResultCache.Finding finding = cache.find(recipe);
    if (finding instanceof ResultCache.Unusable unusable) {
      String reason = "its stored result " + unusable.file() + " is unusable: " + unusable.why();
      return Outcome.without(participant, State.DAMAGED, reason);
    }
    if (finding instanceof ResultCache.Failure failure) {
      return Outcome.without(
          participant, failure.inputAtFault() ? State.FAILED : State.CRASHED, failure.message());
    }
    if (finding instanceof ResultCache.Absent absent) {
      String changed = "changed since it was computed: " + Words.list(absent.changes());
      return Outcome.without(
          participant, State.MISSING, absent.changes().isEmpty() ? NOT_YET : changed);
    }
    return new Outcome(participant, State.CACHED, recipe.key(), "");
  }

  /** Sees to it that a participant's result is in the cache, or says why it cannot be. */
  public Outcome complete(String participant, Workers workers, Progress progress) {
    List<Path> files;
    List<Stamp> stamps;
    Recipe recipe;
    try {
      files = job(participant).files().get();
      stamps = stamps(files);
      recipe = recipe(participant, files);
    } catch (RuntimeException e) {
      return Outcome.of(participant, e);
    }
    Outcome before = lookUp(recipe);
    if (before.hasResult()) {
      return before;
    }
    Finished<R> finished;
    try {
      finished = compute(job(participant), workers, progress);
      requireUnchanged(files, stamps);
    } catch (RuntimeException | OutOfMemoryError | StackOverflowError | AssertionError e) {
      cache.store(recipe, new ResultCache.Failure(Outcome.explain(e), Outcome.isUsersToMend(e)));
      return Outcome.of(participant, e);
    }
    cache.store(recipe, finished);
    String warning = before.state() == State.DAMAGED ? before.reason() : "";
    return new Outcome(participant, State.COMPUTED, recipe.key(), warning);
  }

  private Finished<R> compute(Job<R> job, Workers workers, Progress progress) {
    return MemoryBudget.HEAP.run(
        job.memoryBytes().getAsLong(), () -> study.run(job, workers, progress));
  }

  private Recipe recipe(String participant, List<Path> files) {
    return new Recipe(
        pipeline.name(),
        participant,
        CodeVersion.ofLibrary(),
        settings.words(pipeline.options().stream().filter(pipeline::affectsParticipants).toList()),
        files.stream().map(output.checksums()::of).map(dataSet::relative).toList(),
        job(participant).shared());
  }

  private static List<Stamp> stamps(List<Path> files) {
    return files.stream().map(Stamp::of).toList();
  }

  /** Else a result of the new content would be stored under the checksum of the old. */
  private static void requireUnchanged(List<Path> files, List<Stamp> before) {
    for (int i = 0; i < files.size(); i++) {
      if (!Stamp.of(files.get(i)).equals(before.get(i))) {
        throw new InputException(
            files.get(i), "it changed while it was being read", "Run again once it is complete.");
      }
    }
  }

  private Job<R> job(String participant) {
    return Objects.requireNonNull(jobs.get(participant), participant + " is not in the plan");
  }
}
