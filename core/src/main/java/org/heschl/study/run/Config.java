package org.heschl.study.run;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.heschl.analysis.CommonOptions;
import org.heschl.analysis.Option;
import org.heschl.analysis.Settings;
import org.heschl.pipeline.Pipeline;
import org.heschl.pipeline.Pipelines;
import org.heschl.preprocess.Preparation;
import org.heschl.preprocess.Reference;
import org.heschl.preprocess.Sensors;

/** Which analyses a study takes, and the settings of each. It is immutable. */
public final class Config {
  /** The options that may be set for a whole study, beside its participants. */
  public static final List<Option<?>> FOR_ALL =
      Stream.concat(
              Stream.of(CommonOptions.SEED, CommonOptions.CHANNELS, CommonOptions.SPACE),
              Preparation.of(Sensors.BRAIN, Reference.NONE).options().stream())
          .toList();

  private final List<Pipeline<?>> pipelines;
  private final List<Pipeline<?>> chosen;
  private final Map<String, Settings> settingsByName;

  private Config(
      List<Pipeline<?>> pipelines, List<Pipeline<?>> chosen, Map<String, Settings> settingsByName) {
    this.pipelines = pipelines;
    this.chosen = chosen;
    this.settingsByName = settingsByName;
  }

  /**
   * Every analysis at its defaults. Each is held to its usual task: its own command would take a
   * data set's only task whatever the name, and here all of them would.
   */
  public static Config defaults(List<Pipeline<?>> pipelines) {
    Map<String, Settings> settings = new LinkedHashMap<>();
    for (Pipeline<?> pipeline : pipelines) {
      settings.put(
          pipeline.name(),
          Settings.DEFAULTS.with(CommonOptions.TASK, Optional.of(pipeline.defaultTask())));
    }
    return new Config(pipelines, pipelines, settings);
  }

  /** Every analysis that there is. */
  public List<Pipeline<?>> pipelines() {
    return pipelines;
  }

  /** The analysis of a name; {@code source} is blamed if there is none. */
  public Pipeline<?> pipeline(String name, String source) {
    return Pipelines.named(name, pipelines, source);
  }

  /** This config for some analyses only, or for all if none is named. */
  public Config choosing(List<String> names, String source) {
    List<Pipeline<?>> named = names.stream().<Pipeline<?>>map(n -> pipeline(n, source)).toList();
    return new Config(pipelines, named.isEmpty() ? pipelines : named, settingsByName);
  }

  /** This config with an option of one analysis changed, given as on the command line. */
  public Config with(Pipeline<?> pipeline, Option<?> option, List<String> words) {
    Map<String, Settings> changed = new LinkedHashMap<>(settingsByName);
    changed.put(pipeline.name(), settings(pipeline).withWords(option, words));
    return new Config(pipelines, chosen, changed);
  }

  /** This config with an option changed for every analysis that has one of its name. */
  public Config withForAll(Option<?> option, List<String> words) {
    Config changed = this;
    for (Pipeline<?> pipeline : pipelines) {
      for (Option<?> own : namesakes(option, pipeline)) {
        changed = changed.with(pipeline, own, words);
      }
    }
    return changed;
  }

  /** An analysis declares an option anew to give it another default. */
  static List<Option<?>> namesakes(Option<?> option, Pipeline<?> pipeline) {
    return pipeline.options().stream().filter(own -> own.name().equals(option.name())).toList();
  }

  /** Like {@link #with}, where a relative path starts at a folder. */
  Config withPathsFrom(Path folder, Pipeline<?> pipeline, Option<?> option, List<String> words) {
    Config changed = with(pipeline, option, words);
    return changed.settings(pipeline).get(option) instanceof Optional<?> value
            && value.orElse(null) instanceof Path path
        ? with(pipeline, option, List.of(folder.resolve(path).normalize().toString()))
        : changed;
  }

  /**
   * This config, where an analysis whose usual task the data set lacks has the first other that
   * suits it. The tasks of the other analyses come first.
   */
  Config suiting(RawData dataSet) {
    List<String> tasks =
        Stream.concat(pipelines.stream().map(this::task), dataSet.tasks().stream())
            .filter(dataSet.tasks()::contains)
            .distinct()
            .toList();
    // A task that was named and is absent is a slip, which other work must not hide.
    if (chosen.stream()
        .anyMatch(p -> !task(p).equals(p.defaultTask()) && !tasks.contains(task(p)))) {
      return this;
    }
    Config changed = this;
    for (Pipeline<?> pipeline : chosen) {
      if (!tasks.contains(task(pipeline))) {
        Optional<String> other =
            pipeline
                .otherTasks()
                .flatMap(
                    test ->
                        tasks.stream()
                            .filter(task -> dataSet.firstRunPasses(task, test))
                            .findFirst());
        changed =
            other.isEmpty()
                ? changed
                : changed.with(pipeline, CommonOptions.TASK, List.of(other.get()));
      }
    }
    return changed;
  }

  /**
   * Whether the study fails without an analysis. It needs a check only if nothing else is chosen.
   */
  boolean isNeeded(String name) {
    return !pipeline(name, name).isCheck() || chosen.stream().allMatch(Pipeline::isCheck);
  }

  /**
   * Whether a study that was asked for with this config fails with one of its analyses. One that
   * took a task unasked counts only if no other ran.
   */
  public boolean isNeeded(Summary one, List<Summary> all) {
    Predicate<Summary> wasAsked =
        each ->
            isNeeded(each.analysis())
                && each.task().equals(task(pipeline(each.analysis(), each.analysis())));
    return wasAsked.test(one)
        || (isNeeded(one.analysis())
            && all.stream().noneMatch(wasAsked.and(each -> each.state() != Summary.State.SKIPPED)));
  }

  boolean isChosen(Pipeline<?> pipeline) {
    return chosen.contains(pipeline);
  }

  Settings settings(Pipeline<?> pipeline) {
    return Objects.requireNonNull(settingsByName.get(pipeline.name()));
  }

  String task(Pipeline<?> pipeline) {
    return settings(pipeline).get(CommonOptions.TASK).orElseThrow();
  }
}
