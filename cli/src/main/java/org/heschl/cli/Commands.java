package org.heschl.cli;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.heschl.pipeline.Pipeline;
import org.heschl.pipeline.Pipelines;
import org.heschl.recording.Words;
import org.heschl.study.Version;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;

/** The subcommands of {@code heschl}. None uses annotations, whose reading slows every start. */
final class Commands {
  private Commands() {}

  /** A parser for these arguments. It holds only the subcommand that they name, to start sooner. */
  static CommandLine parserFor(String... args) {
    Map<String, Supplier<CommandSpec>> commands = all();
    CommandSpec root =
        group("heschl", "Functional maps of human auditory cortex from iEEG, ECoG, MEG and EEG.");
    root.versionProvider(() -> new String[] {"heschl " + Version.NUMBER});
    root.addOption(
        OptionSpec.builder("-V", "--version")
            .versionHelp(true)
            .description("Show the version.")
            .build());
    root.usageMessage().footer("", "Start with 'heschl demo'. Each command has its own --help.");
    CommandLine parser = new CommandLine(root);
    boolean named = args.length > 0 && commands.containsKey(args[0]);
    commands.forEach(
        (name, command) -> {
          if (!named || name.equals(args[0])) {
            parser.addSubcommand(name, command.get());
          }
        });
    addHelp(parser);
    return parser
        .setExpandAtFiles(false)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setInterpolateVariables(false)
        .setOverwrittenOptionsAllowed(true)
        .setUsageHelpWidth(100)
        .setUsageHelpLongOptionsMaxWidth(30);
  }

  private static Map<String, Supplier<CommandSpec>> all() {
    Map<String, Supplier<CommandSpec>> commands = new LinkedHashMap<>();
    commands.put("demo", () -> new DemoCommand().spec);
    commands.put("info", () -> new InfoCommand().spec);
    commands.put("export", () -> new ExportCommand().spec);
    for (Pipeline<?> pipeline : Pipelines.all()) {
      commands.put(pipeline.name(), () -> new AnalysisCommand(pipeline).spec);
    }
    commands.put("run", () -> new RunCommand().spec);
    commands.put("config", () -> new ConfigCommand().spec);
    commands.put("report", () -> new ReportCommand().spec);
    commands.put("template", () -> new TemplateCommand().spec);
    commands.put("stimulus", () -> new StimulusCommand().spec);
    commands.put("simulate", SimulateCommand::group);
    commands.put("describe", () -> new DescribeCommand().spec);
    commands.put("completion", () -> new CompletionCommand().spec);
    return commands;
  }

  /** A command that only holds others. */
  static CommandSpec group(String name, String description) {
    return new Group(name, description).spec;
  }

  private static void addHelp(CommandLine command) {
    CommandSpec spec = command.getCommandSpec();
    if (spec.findOption("--help") == null) {
      spec.addOption(
          OptionSpec.builder("-h", "--help")
              .usageHelp(true)
              .description("Show this help.")
              .build());
    }
    spec.usageMessage().sortOptions(false).abbreviateSynopsis(true);
    command.getSubcommands().values().forEach(Commands::addHelp);
  }

  private static final class Group extends Subcommand {
    Group(String name, String description) {
      super(name, description);
    }

    @Override
    public Integer call() {
      throw new ParameterException(
          spec.commandLine(), "name one of " + Words.list(spec.subcommands().keySet()));
    }
  }
}
