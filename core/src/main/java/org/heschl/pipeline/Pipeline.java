package org.heschl.pipeline;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.heschl.analysis.Context;
import org.heschl.analysis.Option;
import org.heschl.analysis.Results;
import org.heschl.analysis.Settings;
import org.heschl.recording.Recording;
import org.heschl.signal.WarmUp;

/**
 * One analysis from files to tables. The command line, the cache, the BIDS App and Spark know an
 * analysis through this alone. A pipeline reads the files that its method needs, and hands it
 * values.
 *
 * @param <R> a participant's result. It is small, and so that it can be cached it is built only of
 *     records, primitives, strings, enums, lists, maps with string keys, arrays of primitives of
 *     any rank, and nulls. It depends on no {@linkplain Option#isGroupOnly group option}.
 */
public interface Pipeline<R extends Record> {
  /** Its subcommand. */
  String name();

  /** What it does, in one line. */
  String summary();

  /** What {@code INPUT} may be, in a sentence. */
  String inputHelp();

  /**
   * The usual name of its BIDS task; {@link Input#EVERY_TASK} for a {@linkplain #isCheck check}.
   */
  String defaultTask();

  /** What a run of another task must be like, if it takes one in a study that lacks its own. */
  default Optional<Predicate<Recording>> otherTasks() {
    return Optional.empty();
  }

  /**
   * Whether it only checks recordings, of whatever task. A study runs it beside its analyses, and
   * does not fail with it.
   */
  default boolean isCheck() {
    return defaultTask().equals(Input.EVERY_TASK);
  }

  /** All its options, {@link org.heschl.analysis.CommonOptions#ALWAYS} first. */
  List<Option<?>> options();

  /**
   * Whether a participant's result may depend on an option, which then enters its cache key. An
   * analysis overrides this for a common option that only its group step reads, such as the seed.
   */
  default boolean affectsParticipants(Option<?> option) {
    return !option.isGroupOnly();
  }

  /** The kernels that it needs first, in that order. */
  default List<WarmUp> firstKernels() {
    return List.of(WarmUp.TRANSFORMS);
  }

  /** The class of a participant's result. */
  Class<R> resultType();

  /**
   * Decides what is to be done, from names, headers and tables; it reads no signal. The same input
   * and settings give the same plan, so that any machine can make it again and run one of its jobs.
   * A fault that concerns one participant is raised by that job, not here.
   */
  Plan<R> plan(Input input, Settings settings);

  /** Its own tables; those of {@link CommonTables} are added. */
  default List<TableType<?>> tables() {
    return List.of();
  }

  /**
   * Adds {@link Finding#TABLE}, and any other table that follows from the results alone. It also
   * completes folders that were stored before these tables existed, so it must not rely on anything
   * that such a folder lacks.
   */
  default void conclude(Results results, Outputs conclusions) {}

  /** The options of {@link #simulate}, beyond {@link Simulation#OPTIONS}. */
  default List<Option<?>> simulationOptions() {
    return List.of();
  }

  /** What the demo simulates with. */
  default Settings demoSettings() {
    return Settings.DEFAULTS;
  }

  /** Writes a simulated BIDS data set, and its truth, into an empty folder. */
  void simulate(Path folder, Settings settings, Context context);
}
