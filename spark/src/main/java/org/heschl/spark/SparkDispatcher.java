package org.heschl.spark;

import java.util.List;
import java.util.UUID;
import java.util.concurrent.ExecutionException;
import java.util.function.Consumer;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaFutureAction;
import org.apache.spark.api.java.JavaSparkContext;
import org.heschl.recording.InputException;
import org.heschl.study.run.Dispatcher;
import org.heschl.study.run.Outcome;
import org.heschl.study.run.ParticipantSteps;
import org.jspecify.annotations.Nullable;

/**
 * Sends each participant's step to Spark. Each is a job of its own, since Spark gives up a whole
 * job when one task keeps killing its executor, and one participant must not sink the rest.
 */
final class SparkDispatcher implements Dispatcher, AutoCloseable {
  private static final String EXECUTOR_FLAGS = "spark.executor.extraJavaOptions";

  private @Nullable JavaSparkContext spark;

  @Override
  public void complete(
      ParticipantSteps<?> steps, List<String> participants, Consumer<Outcome> done) {
    JavaSparkContext context = context();
    int threads = (int) Math.max(1, context.getConf().getDouble("spark.task.cpus", 1));
    ParticipantTask task = new ParticipantTask(UUID.randomUUID(), steps.assignment(), threads);
    List<JavaFutureAction<List<Outcome>>> jobs =
        participants.stream().map(participant -> submit(context, task, participant)).toList();
    for (int i = 0; i < jobs.size(); i++) {
      done.accept(await(jobs.get(i), participants.get(i)));
    }
  }

  private static JavaFutureAction<List<Outcome>> submit(
      JavaSparkContext context, ParticipantTask task, String participant) {
    context.setJobDescription(task.assignment().analysis() + " of " + participant);
    return context.parallelize(List.of(participant), 1).map(task).collectAsync();
  }

  private static Outcome await(JavaFutureAction<List<Outcome>> job, String participant) {
    try {
      return job.get().get(0);
    } catch (ExecutionException e) {
      // A task throws only what concerns all: folders that its node cannot read or write.
      for (Throwable cause = e; cause != null; cause = cause.getCause()) {
        if (cause instanceof InputException fault) {
          throw fault;
        }
      }
      String why = String.valueOf(e.getCause()).lines().findFirst().orElse("");
      return new Outcome(participant, Outcome.State.CRASHED, "", "Spark gave it up: " + why);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException("interrupted while waiting for " + participant, e);
    }
  }

  /** Starts Spark when it is first needed: a rerun that finds all in the cache asks for no node. */
  private JavaSparkContext context() {
    if (spark == null) {
      SparkConf conf = new SparkConf().setIfMissing("spark.app.name", "heschl");
      conf.set(
          EXECUTOR_FLAGS, "--add-modules=jdk.incubator.vector " + conf.get(EXECUTOR_FLAGS, ""));
      spark = new JavaSparkContext(conf);
    }
    return spark;
  }

  @Override
  public void close() {
    if (spark != null) {
      spark.close();
    }
  }
}
