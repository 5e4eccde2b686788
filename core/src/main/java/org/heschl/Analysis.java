package org.heschl;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.heschl.analysis.CommonOptions;
import org.heschl.analysis.Option;
import org.heschl.analysis.Progress;
import org.heschl.analysis.Results;
import org.heschl.analysis.Settings;
import org.heschl.parallel.Workers;
import org.heschl.pipeline.Input;
import org.heschl.pipeline.Inputs;
import org.heschl.pipeline.Pipeline;
import org.heschl.preprocess.PreparationOptions;
import org.heschl.recording.InputException;
import org.heschl.recording.Recording;
import org.heschl.recording.Words;
import org.heschl.study.Study;

/**
 * One analysis with its settings, from {@link Heschl#analysis}. It is immutable and safe for
 * threads, and gives the tables that its command writes.
 */
public final class Analysis {
  private final Pipeline<?> pipeline;
  private final Settings settings;
  private final Workers workers;
  private final Progress progress;

  Analysis(Pipeline<?> pipeline) {
    this(pipeline, Settings.DEFAULTS, Workers.allCores(), Progress.SILENT);
  }

  private Analysis(Pipeline<?> pipeline, Settings settings, Workers workers, Progress progress) {
    this.pipeline = pipeline;
    this.settings = settings;
    this.workers = workers;
    this.progress = progress;
  }

  /** The name of its command. */
  public String name() {
    return pipeline.name();
  }

  /** Its parameters, which are the flags of its command. */
  public List<Option<?>> options() {
    return pipeline.options();
  }

  /** The values that its options have. */
  public Settings settings() {
    return settings;
  }

  /** This analysis with these settings in place of its own. */
  public Analysis with(Settings settings) {
    return new Analysis(pipeline, settings, workers, progress);
  }

  /**
   * This analysis with one parameter changed.
   *
   * @throws InputException if the option is another analysis's, or does not allow the value
   */
  public <T> Analysis with(Option<T> option, T value) {
    if (!options().contains(option.meant())) {
      throw new InputException(
          option.flag(),
          "this option belongs to another analysis than " + name(),
          "Take it from the Options class of " + name() + ", or from CommonOptions.");
    }
    return with(settings.with(option, value));
  }

  /**
   * This analysis with one parameter changed, spelt as on the command line.
   *
   * @param option a flag without its dashes, such as "fmin"
   * @param words its value; one word for each item of a list, and "true" for a switch
   * @throws InputException if there is no such option, or it does not allow the value
   */
  public Analysis with(String option, String... words) {
    List<String> names = options().stream().map(Option::name).toList();
    if (!names.contains(option)) {
      throw new InputException(
          option,
          name() + " has no such option",
          Words.suggestion(option, names) + "See 'heschl " + name() + " --help'.");
    }
    return with(settings.withWords(options().get(names.indexOf(option)), List.of(words)));
  }

  /** This analysis on so many threads, at least 1. No result depends on the number. */
  public Analysis withThreads(int threads) {
    return new Analysis(pipeline, settings, new Workers(threads), progress);
  }

  /** This analysis, telling of its progress. */
  public Analysis withProgress(Progress progress) {
    return new Analysis(pipeline, settings, workers, progress);
  }

  /**
   * Analyses whatever the command takes as {@code INPUT}: a recording, a BIDS root or a table.
   *
   * @throws InputException at the first fault of the input
   */
  public Results run(Path input) {
    return run(Inputs.open(input, settings));
  }

  /**
   * Analyses several recordings as the runs of one person, participant "n/a".
   *
   * @throws InputException at the first fault of the input
   */
  public Results run(Path first, Path... others) {
    return run(Inputs.open(Stream.concat(Stream.of(first), Stream.of(others)).toList(), settings));
  }

  /**
   * Analyses several open recordings as the runs of one person, participant "n/a", and leaves them
   * open.
   *
   * @throws InputException if a recording does not suit the analysis or its settings
   */
  public Results run(Recording first, Recording... others) {
    refuseOptionsOfFiles();
    return run(
        Inputs.inMemory(Stream.concat(Stream.of(first), Stream.of(others)).toList(), settings));
  }

  /**
   * Analyses one recording, as participant "n/a", and leaves it open.
   *
   * @throws InputException if the recording does not suit the analysis or its settings
   */
  public Results run(Recording recording) {
    refuseOptionsOfFiles();
    return run(Inputs.inMemory(recording, settings));
  }

  /**
   * Analyses a study as if it were a BIDS data set, and leaves its recordings open. A participant's
   * runs are taken in the order given.
   *
   * @throws InputException at the first recording that does not suit the analysis or its settings
   */
  public Results run(List<Run> runs) {
    refuseOptionsOfFiles();
    Map<String, Map<String, List<Recording>>> study = new HashMap<>();
    for (Run run : runs) {
      study
          .computeIfAbsent(run.participant(), participant -> new HashMap<>())
          .computeIfAbsent(run.task(), task -> new ArrayList<>())
          .add(run.recording());
    }
    return run(Inputs.inMemory(study, Optional.empty(), settings));
  }

  private Results run(Input input) {
    return new Study<>(pipeline, input, settings).run(workers, progress);
  }

  private void refuseOptionsOfFiles() {
    for (Option<?> option :
        List.of(
            CommonOptions.EVENTS,
            CommonOptions.SPACE,
            PreparationOptions.SESSION,
            PreparationOptions.ACQUISITION,
            PreparationOptions.PROCESSING,
            PreparationOptions.RUN,
            PreparationOptions.SIDECAR_UNITS)) {
      if (!settings.get(option).equals(option.defaultValue())) {
        throw new InputException(
            option.flag(),
            "it applies when a recording is opened, and this one is open already",
            "Pass its path to Analysis.run, or leave the option out.");
      }
    }
  }
}
