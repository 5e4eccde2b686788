package org.heschl.study.run;

import java.io.Serializable;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.heschl.analysis.Option;
import org.heschl.analysis.Settings;
import org.heschl.pipeline.Pipeline;
import org.heschl.pipeline.Pipelines;

/**
 * What another machine needs to make the same plan: a few words, since a plan is made of closures.
 *
 * @param dataSet an absolute path, like {@code output}
 * @param parameters every option as words, by name
 */
public record Assignment(
    String analysis, String dataSet, String output, Map<String, List<String>> parameters)
    implements Serializable {

  /** Makes the plan again. */
  public ParticipantSteps<?> plan() {
    Pipeline<?> pipeline = Pipelines.named(analysis);
    Settings settings = Settings.DEFAULTS;
    for (Option<?> option : pipeline.options()) {
      settings = settings.withWords(option, parameters.getOrDefault(option.name(), List.of()));
    }
    return new ParticipantSteps<>(
        pipeline, settings, new RawData(Path.of(dataSet)), new Derivatives(Path.of(output), true));
  }
}
