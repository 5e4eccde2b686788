package org.heschl.pipeline;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.heschl.analysis.CommonOptions;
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
public abstract class Pipeline<R extends Record> {
  private final String name;
  private final String defaultTask;
  private final Class<R> resultType;
  private final String summary;
  private final String inputHelp;

  /** Each argument is explained at the method of its name. */
  protected Pipeline(
      String name, String defaultTask, Class<R> resultType, String summary, String inputHelp) {
    this.name = name;
    this.defaultTask = defaultTask;
    this.resultType = resultType;
    this.summary = summary;
    this.inputHelp = inputHelp;
  }

  /** Its subcommand. */
  public final String name() {
    return name;
  }

  /** What it does, in one line. */
  public final String summary() {
    return summary;
  }

  /** What {@code INPUT} may be, in a sentence. */
  public final String inputHelp() {
    return inputHelp;
  }

  /**
   * The usual name of its BIDS task; {@link Input#EVERY_TASK} for a {@linkplain #isCheck check}.
   */
  public final String defaultTask() {
    return defaultTask;
  }

  /** What a run of another task must be like, if it takes one in a study that lacks its own. */
  public Optional<Predicate<Recording>> otherTasks() {
    return Optional.empty();
  }

  /**
   * Whether it only checks recordings, of whatever task. A study runs it beside its analyses, and
   * does not fail with it.
   */
  public boolean isCheck() {
    return defaultTask().equals(Input.EVERY_TASK);
  }

  /**
   * Why a study skips it although these participants have its task; empty if nothing is lacking.
   */
  public Optional<String> lacks(Path dataSet, List<String> participants, Settings settings) {
    return Optional.empty();
  }

  /** All its options, {@link CommonOptions#ALWAYS} first. */
  public abstract List<Option<?>> options();

  /** Whether a participant's result may depend on an option, which then enters its cache key. */
  public final boolean affectsParticipants(Option<?> option) {
    return !option.isGroupOnly() && (seedsParticipants() || !option.equals(CommonOptions.SEED));
  }

  /**
   * Whether a participant's step may read the seed. If not, its cached result serves every seed.
   */
  protected boolean seedsParticipants() {
    return true;
  }

  /** The kernels that it needs first, in that order. */
  public List<WarmUp> firstKernels() {
    return List.of(WarmUp.TRANSFORMS);
  }

  /** The class of a participant's result. */
  public final Class<R> resultType() {
    return resultType;
  }

  /**
   * Decides what is to be done, from names, headers and tables; it reads no signal. The same input
   * and settings give the same plan, so that any machine can make it again and run one of its jobs.
   * A fault that concerns one participant is raised by that job, not here.
   */
  public abstract Plan<R> plan(Input input, Settings settings);

  /** Its own tables; those of {@link CommonTables} are added. */
  public List<TableType<?>> tables() {
    return List.of();
  }

  /**
   * Adds {@link Finding#TABLE}, and any other table that follows from the results alone. It also
   * completes folders that were stored before these tables existed, so it must not rely on anything
   * that such a folder lacks.
   */
  public void conclude(Results results, Outputs conclusions) {}

  /** The options of {@link #simulate}, beyond {@link Simulation#OPTIONS}. */
  public List<Option<?>> simulationOptions() {
    return List.of();
  }

  /** What the demo simulates with. */
  public Settings demoSettings() {
    return Settings.DEFAULTS;
  }

  /** What the demo analyses that with, given where it lies. */
  public Settings demoAnalysis(Path data) {
    return Settings.DEFAULTS;
  }

  /** Writes a simulated BIDS data set, and its truth, into an empty folder. */
  public abstract void simulate(Path folder, Settings settings, Context context);
}
