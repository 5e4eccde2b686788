package org.heschl.pipeline;

import java.nio.file.Path;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.heschl.analysis.Context;
import org.heschl.recording.Recording;

/**
 * The work of one analysis on one input.
 *
 * @param jobs one for each participant; none if the input is a table that enters at the group step
 * @param groupFiles the files that the plan and the group step read
 * @param groupStep takes the results of the jobs in their order, less any that failed
 */
public record Plan<R extends Record>(
    List<Job<R>> jobs, List<Path> groupFiles, BiFunction<List<R>, Context, Outputs> groupStep) {

  /** The plan of a group step that reads no file. */
  public Plan(List<Job<R>> jobs, BiFunction<List<R>, Context, Outputs> groupStep) {
    this(jobs, List.of(), groupStep);
  }

  /**
   * One participant's step.
   *
   * @param participant "sub-01", or "n/a" for a lone recording
   * @param files lists every file that the step reads, sidecars too
   * @param shared whatever else its result depends on, beside those files and the options: what the
   *     plan drew from other participants, such as their lowest rate; else ""
   * @param memoryBytes estimates the most heap that the step holds at once
   */
  public record Job<R extends Record>(
      String participant,
      Supplier<List<Path>> files,
      String shared,
      LongSupplier memoryBytes,
      Function<Context, R> step) {

    /** A step that reads a participant's runs and nothing else. They are open while it lasts. */
    public static <R extends Record> Job<R> of(
        Input.Participant participant,
        LongSupplier memoryBytes,
        BiFunction<List<Recording>, Context, R> step) {
      return new Job<>(
          participant.label(),
          participant::files,
          "",
          memoryBytes,
          context -> OpenRuns.with(participant.runs(), context, runs -> step.apply(runs, context)));
    }
  }
}
