package org.heschl.cli;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.heschl.analysis.Option;
import org.heschl.analysis.Settings;
import org.heschl.parallel.Workers;
import org.heschl.recording.InputException;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Gives a command a flag for each {@link Option}, and reads the settings back. */
final class Flags {
  /** No option of an analysis, since no result depends on it. */
  static final Option<Integer> THREADS =
      Option.count("threads", 0, 0, "How many threads to use; 0 is one for each core.");

  static final Option<Boolean> QUIET = Option.flag("quiet", "Print only warnings and errors.");

  /** How any command that computes is run. */
  static final List<Option<?>> RUNNING = List.of(THREADS, QUIET);

  private Flags() {}

  static void add(CommandSpec command, List<Option<?>> options) {
    for (Option<?> option : options) {
      OptionSpec.Builder flag = OptionSpec.builder(option.flags().toArray(String[]::new));
      flag.description(describe(option).replace("%", "%%"))
          .paramLabel(option.placeholder())
          .userObject(option);
      switch (option.arity()) {
        case NONE -> flag.type(boolean.class).arity("0");
        case ONE, LIST -> flag.type(String[].class).arity("1");
        case MANY -> flag.type(String[].class).arity("1..*");
      }
      command.addOption(flag.build());
    }
  }

  static void addOut(CommandSpec command) {
    command.addOption(
        OptionSpec.builder("--out")
            .type(Path.class)
            .paramLabel("DIR")
            .required(true)
            .description("The folder to write to. Required.")
            .build());
  }

  static Path out(CommandSpec command) {
    return command.findOption("--out").getValue();
  }

  /** The given settings with what the command line says of these options. */
  static Settings read(CommandSpec command, List<Option<?>> options, Settings base) {
    Settings settings = base;
    for (Option<?> option : options) {
      List<String> words = command.findOption(option.flag()).originalStringValues();
      if (!words.isEmpty()
          || (option.arity() == Option.Arity.NONE
              && command.commandLine().getParseResult().hasMatchedOption(option.flag()))) {
        settings =
            settings.withWords(
                option,
                switch (option.arity()) {
                  case NONE -> List.of("true");
                  case ONE -> List.of(words.get(words.size() - 1));
                  case LIST, MANY -> items(option, words);
                });
      }
    }
    return settings;
  }

  static Workers workers(Settings running) {
    return running.get(THREADS) == 0 ? Workers.allCores() : new Workers(running.get(THREADS));
  }

  /** Splits lists at commas; {@code \,} is a comma within an item. */
  private static List<String> items(Option<?> option, List<String> words) {
    List<String> items =
        !option.splitsAtCommas()
            ? words
            : words.stream()
                .flatMap(word -> Arrays.stream(word.split("(?<!\\\\),")))
                .map(item -> item.replace("\\,", ",").strip())
                .filter(item -> !item.isEmpty())
                .toList();
    if (items.isEmpty()) {
      throw new InputException(
          option.flag(), "it names nothing", "Give it a value, or leave it out.");
    }
    return items;
  }

  private static String describe(Option<?> option) {
    List<String> usual = Settings.DEFAULTS.words(option);
    boolean shown =
        option.arity() != Option.Arity.NONE
            && !usual.isEmpty()
            && !option.help().contains("Default");
    return option.help() + (shown ? " Default: " + String.join(",", usual) + "." : "");
  }
}
