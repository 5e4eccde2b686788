package org.heschl.study.run;

import java.util.List;
import java.util.regex.Pattern;
import org.heschl.analysis.CommonOptions;
import org.heschl.analysis.Option;
import org.heschl.analysis.Settings;
import org.heschl.pipeline.Pipeline;

/** Writes the config file that holds every default, with a comment on each key. */
public final class ConfigTemplate {
  private static final Pattern COMMENT_LINE = Pattern.compile("(.{1,98})(?: +|$)");

  private final StringBuilder text = new StringBuilder();

  /** The options that are written once, since all analyses have them with one default. */
  private final List<Option<?>> shared;

  private ConfigTemplate(List<Pipeline<?>> pipelines) {
    shared =
        ConfigFile.SHARED.stream()
            .filter(option -> pipelines.stream().allMatch(p -> p.options().contains(option)))
            .toList();
  }

  /** The text of the file. */
  public static String of(List<Pipeline<?>> pipelines) {
    ConfigTemplate template = new ConfigTemplate(pipelines);
    template.study(pipelines);
    Config defaults = Config.defaults(pipelines);
    pipelines.forEach(pipeline -> template.analysis(pipeline, defaults.settings(pipeline)));
    return template.text.toString();
  }

  private void study(List<Pipeline<?>> pipelines) {
    comment(
        "Settings for 'heschl run BIDS_DIR OUT_DIR --config FILE', all at their defaults. A key is"
            + " a flag of the analysis's own command, and any line may be left out. A relative"
            + " path starts at this file's folder.");
    section(ConfigFile.STUDY, "What holds for every analysis, unless its section sets it too.");
    entry(
        "The analyses to run, where the data set has their tasks.",
        ConfigFile.ANALYSES,
        String.join(", ", pipelines.stream().map(Pipeline::name).toList()));
    shared.forEach(o -> entry(o.help(), o.name(), value(o, Settings.DEFAULTS)));
  }

  private void analysis(Pipeline<?> pipeline, Settings settings) {
    section(pipeline.name(), pipeline.summary());
    for (Option<?> option : pipeline.options()) {
      if (option == CommonOptions.TASK) {
        entry("The BIDS task to analyse.", option.name(), value(option, settings));
      } else if (!shared.contains(option)) {
        String form = option.arity() == Option.Arity.NONE ? "true|false" : option.placeholder();
        String step = pipeline.affectsParticipants(option) ? "" : "; group step only";
        entry(option.help() + " (" + form + step + ")", option.name(), value(option, settings));
      }
    }
  }

  private static String value(Option<?> option, Settings settings) {
    return String.join(option.arity() == Option.Arity.MANY ? " " : ", ", settings.words(option));
  }

  private void section(String name, String summary) {
    text.append("\n\n[").append(name).append("]\n");
    comment(summary);
  }

  private void entry(String help, String key, String value) {
    text.append('\n');
    comment(help);
    text.append((key + " = " + value).strip()).append('\n');
  }

  private void comment(String sentences) {
    text.append(COMMENT_LINE.matcher(sentences).replaceAll("# $1\n"));
  }
}
