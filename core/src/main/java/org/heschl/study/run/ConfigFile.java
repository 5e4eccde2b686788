package org.heschl.study.run;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.heschl.analysis.CommonOptions;
import org.heschl.analysis.Option;
import org.heschl.format.Limits;
import org.heschl.format.Text;
import org.heschl.pipeline.Pipeline;
import org.heschl.recording.InputException;
import org.heschl.recording.Words;

/**
 * Reads a config file: {@code [section]} lines, {@code key = value} lines and comments. A key is a
 * flag without its dashes and a value is spelt as on the command line, so there is one syntax to
 * learn; TOML or YAML would bring a second, with types that the options already check.
 */
public final class ConfigFile {
  /** The section whose keys hold for every analysis. */
  static final String STUDY = "study";

  /** Names the analyses to run. */
  static final String ANALYSES = "analyses";

  /** The options that {@link #STUDY} may set. */
  static final List<Option<?>> SHARED =
      Stream.concat(CommonOptions.ALWAYS.stream(), Config.FOR_ALL.stream())
          .distinct()
          .filter(option -> option != CommonOptions.TASK)
          .toList();

  /** A "#" or ";" that starts the line, or a "#" after a space: a channel may be named "A#1". */
  private static final Pattern COMMENT = Pattern.compile("^\\s*[#;]|\\s#");

  private static final Pattern WORD = Pattern.compile("\"[^\"]*\"|\\S+");

  private record Line(int number, String section, String key, String value) {}

  private final Path file;
  private Config config;

  private ConfigFile(Path file, Config config) {
    this.file = file;
    this.config = config;
  }

  /** Applies a file to a config. A relative path in it starts at the file's folder. */
  public static Config read(Path file, Config defaults, Consumer<String> warnings) {
    ConfigFile reader = new ConfigFile(file, defaults);
    // An analysis's own section wins over the study's, wherever they stand in the file.
    reader.parse(Text.read(file, Limits.HEADER_BYTES, warnings)).stream()
        .sorted(Comparator.comparing(line -> !line.section.equals(STUDY)))
        .forEachOrdered(reader::apply);
    return reader.config;
  }

  private List<Line> parse(String text) {
    List<Line> lines = new ArrayList<>();
    Map<String, Integer> firstNumbers = new HashMap<>();
    String section = STUDY;
    int number = 0;
    for (String whole : text.lines().toList()) {
      number++;
      String content = COMMENT.split(whole, 2)[0].strip();
      if (content.startsWith("[") && content.endsWith("]")) {
        section = section(content.substring(1, content.length() - 1), number);
      } else if (!content.isEmpty()) {
        Line line = line(number, section, content);
        Integer first = firstNumbers.putIfAbsent(section + " " + line.key, number);
        if (first != null) {
          throw new InputException(
              at(number), "'" + line.key + "' was set in line " + first, "Keep one of the two.");
        }
        lines.add(line);
      }
    }
    return lines;
  }

  private String section(String typed, int number) {
    String name = typed.strip().toLowerCase(Locale.ROOT);
    List<String> known =
        Stream.concat(Stream.of(STUDY), config.pipelines().stream().map(Pipeline::name)).toList();
    if (!known.contains(name)) {
      throw new InputException(
          at(number),
          "there is no section " + Text.quoted(name),
          suggestion(name, known) + "The sections are " + Words.list(known) + ".");
    }
    return name;
  }

  private Line line(int number, String section, String content) {
    String[] sides = content.split("=", 2);
    if (sides.length < 2) {
      throw new InputException(
          at(number),
          Text.quoted(content) + " is neither a section nor a setting",
          "Write 'key = value' or '[section]', or start a comment with '#'.");
    }
    String key = sides[0].strip().toLowerCase(Locale.ROOT).replace('_', '-');
    return new Line(number, section, key.replaceFirst("^--", ""), sides[1].strip());
  }

  private void apply(Line line) {
    if (!line.section.equals(STUDY)) {
      Pipeline<?> pipeline = config.pipeline(line.section, at(line.number));
      set(pipeline, option(line, pipeline.options()), line);
    } else if (line.key.equals(ANALYSES)) {
      config = config.choosing(words(line.value, Option.Arity.LIST), at(line.number));
    } else {
      Option<?> option = option(line, SHARED);
      for (Pipeline<?> pipeline : config.pipelines()) {
        Config.namesakes(option, pipeline).forEach(own -> set(pipeline, own, line));
      }
    }
  }

  private void set(Pipeline<?> pipeline, Option<?> option, Line line) {
    List<String> words = words(line.value, option.arity());
    if (words.isEmpty() && option == CommonOptions.TASK) {
      return;
    }
    try {
      config =
          config.withPathsFrom(file.toAbsolutePath().resolveSibling(""), pipeline, option, words);
    } catch (InputException e) {
      String subject = e.subject().equals(option.flag()) ? option.name() : e.subject();
      throw new InputException(at(line.number), subject + ": " + e.fault(), e.mend()).causedBy(e);
    }
  }

  private Option<?> option(Line line, List<Option<?>> options) {
    List<String> keys = new ArrayList<>(options.stream().map(Option::name).toList());
    if (keys.contains(line.key)) {
      return options.get(keys.indexOf(line.key));
    }
    if (line.section.equals(STUDY)) {
      keys.add(ANALYSES);
    }
    List<String> homes =
        config.pipelines().stream()
            .filter(p -> p.options().stream().anyMatch(option -> option.name().equals(line.key)))
            .map(pipeline -> "[" + pipeline.name() + "]")
            .toList();
    throw new InputException(
        at(line.number),
        "[" + line.section + "] has no key " + Text.quoted(line.key),
        suggestion(line.key, keys)
            + (homes.isEmpty() ? "" : "There is such a key in " + Words.list(homes) + ". ")
            + "'heschl config' prints every key.");
  }

  /** Comparing words takes their lengths multiplied, and a wrong file may have lines of any. */
  private static String suggestion(String typed, List<String> known) {
    return typed.length() > 100 ? "" : Words.suggestion(typed, known);
  }

  private static List<String> words(String value, Option.Arity arity) {
    String[] items =
        switch (arity) {
          case NONE, ONE -> new String[] {value};
          case LIST -> unquoted(value).split("(?<!\\\\),", -1);
          case MANY -> WORD.matcher(value).results().map(MatchResult::group).toArray(String[]::new);
        };
    return Arrays.stream(items)
        .map(item -> unquoted(item).replace("\\,", ","))
        .filter(word -> !word.isEmpty())
        .toList();
  }

  private static String unquoted(String text) {
    return text.strip().replaceFirst("^([\"'])([^\"']*)\\1$", "$2");
  }

  private String at(int number) {
    return file + ", line " + number;
  }
}
