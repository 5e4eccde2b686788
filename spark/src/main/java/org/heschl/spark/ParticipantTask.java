package org.heschl.spark;

import java.util.UUID;
import org.apache.spark.api.java.function.Function;
import org.heschl.analysis.Progress;
import org.heschl.kernel.Twins;
import org.heschl.parallel.Workers;
import org.heschl.study.run.Assignment;
import org.heschl.study.run.Outcome;
import org.heschl.study.run.ParticipantSteps;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * One participant's step on an executor. It goes through the shared cache as a local step does, so
 * Spark may repeat it, or lose it at any moment.
 *
 * @param batch tells the tasks that share a plan from those of another call
 */
record ParticipantTask(UUID batch, Assignment assignment, int threads)
    implements Function<String, Outcome> {
  private record Planned(UUID batch, ParticipantSteps<?> steps) {}

  /** Planning looks at every participant, so it is done once on each executor, not in each task. */
  private static @Nullable Planned latest;

  @Override
  public Outcome call(String participant) {
    LoggerFactory.getLogger(ParticipantTask.class)
        .info(
            "Heschl starts {} of {} with {} kernels",
            assignment.analysis(),
            participant,
            Twins.vectorised() ? "vector" : "scalar");
    return steps(batch, assignment).complete(participant, new Workers(threads), Progress.SILENT);
  }

  private static synchronized ParticipantSteps<?> steps(UUID batch, Assignment assignment) {
    if (latest == null || !latest.batch.equals(batch)) {
      latest = new Planned(batch, assignment.plan());
    }
    return latest.steps;
  }
}
