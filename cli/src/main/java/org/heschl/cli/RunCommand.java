package org.heschl.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.heschl.Heschl;
import org.heschl.analysis.CommonOptions;
import org.heschl.analysis.Option;
import org.heschl.analysis.Settings;
import org.heschl.parallel.Workers;
import org.heschl.pipeline.Pipelines;
import org.heschl.recording.InputException;
import org.heschl.recording.Words;
import org.heschl.report.StudyPages;
import org.heschl.study.run.Config;
import org.heschl.study.run.ConfigFile;
import org.heschl.study.run.Dispatcher;
import org.heschl.study.run.LocalDispatcher;
import org.heschl.study.run.Request;
import org.heschl.study.run.Request.Level;
import org.heschl.study.run.StudyRun;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** {@code heschl run BIDS_DIR OUT_DIR [participant|group]}, the BIDS App. */
public final class RunCommand extends Subcommand {
  private static final Option<Optional<Path>> CONFIG =
      Option.path("config", "FILE", "Parameters of the analyses; 'heschl config' writes one.");

  private static final Option<List<String>> ANALYSES =
      Option.list(
          "analyses",
          "A,B",
          List.of(),
          name -> name,
          "The analyses to run. Default: all whose task the data set has.");

  private static final Option<List<String>> TASKS =
      Option.list(
          "task",
          "ANALYSIS=TASK",
          List.of(),
          pair -> pair,
          "The task that an analysis is to use in place of its usual one. May be repeated.");

  private static final Option<Boolean> DRY_RUN =
      Option.flag("dry-run", "Say what would run and why anything is left out; write nothing.");

  private static final List<Option<?>> OPTIONS =
      Stream.of(
              List.of(CommonOptions.PARTICIPANT_LABEL, CONFIG, ANALYSES, TASKS),
              Config.FOR_ALL,
              List.of(DRY_RUN),
              Flags.RUNNING)
          .<Option<?>>flatMap(List::stream)
          .toList();

  private @Nullable Dispatcher cluster;

  RunCommand() {
    super("run", "Run every analysis that a BIDS data set's tasks allow, and resume if rerun.");
    positional("BIDS_DIR", "1", "The root of a BIDS data set.");
    positional("OUT_DIR", "1", "The folder for the results and the cache.");
    positional(
        "participant|group",
        "0..1",
        "Only fill the cache, or only make results of what it holds. Default: both.");
    Flags.add(spec, OPTIONS);
    spec.usageMessage()
        .footer(
            "A flag of the preparation holds for every analysis. Without --reference and --artefacts, each has its own default.");
    // Launchers of BIDS Apps pass these to any app.
    spec.addOption(OptionSpec.builder("--n_cpus").type(String.class).hidden(true).build());
    spec.addOption(
        OptionSpec.builder("--mem_mb", "--mem_gb").type(String.class).hidden(true).build());
    spec.addOption(OptionSpec.builder("--skip_bids_validator").hidden(true).build());
  }

  private void positional(String label, String arity, String description) {
    spec.addPositional(
        PositionalParamSpec.builder()
            .index(Integer.toString(spec.positionalParameters().size()))
            .arity(arity)
            .required(arity.equals("1"))
            .paramLabel(label)
            .type(String.class)
            .description(description)
            .build());
  }

  /** Runs the command with its participants' steps on a cluster, and returns the exit status. */
  public static int executeOn(
      Dispatcher cluster, PrintWriter out, PrintWriter err, String... args) {
    List<String> words = new ArrayList<>(List.of(args));
    if (words.indexOf("run") != 0) {
      words.add(0, "run");
    }
    try {
      CommandLine heschl = Commands.parserFor("run").setOut(out).setErr(err);
      CommandLine.ParseResult call = heschl.parseArgs(words.toArray(String[]::new));
      ((RunCommand) call.subcommand().commandSpec().userObject()).cluster = cluster;
      return new CommandLine.RunLast().execute(call);
    } catch (RuntimeException | Error e) {
      return Faults.explain(e, err);
    }
  }

  @Override
  public Integer call() {
    List<String> cpus = spec.findOption("--n_cpus").originalStringValues();
    Settings flags =
        Flags.read(
            spec,
            OPTIONS,
            cpus.isEmpty() ? Settings.DEFAULTS : Settings.DEFAULTS.withWords(Flags.THREADS, cpus));
    Terminal terminal = new Terminal(spec, flags.get(Flags.QUIET) && !flags.get(DRY_RUN));
    Request request =
        new Request(
            Path.of(spec.positionalParameters().get(0).<String>getValue()),
            Path.of(spec.positionalParameters().get(1).<String>getValue()),
            level(spec.positionalParameters().get(2).getValue()),
            config(flags, terminal),
            flags.get(CommonOptions.PARTICIPANT_LABEL),
            flags.get(DRY_RUN));
    Workers workers = Flags.workers(flags);
    Dispatcher dispatcher =
        cluster != null ? cluster : new LocalDispatcher(workers, terminal.progress());
    RunMessages messages = new RunMessages(request, terminal, spec.commandLine().getErr());
    StudyRun.Means means =
        new StudyRun.Means(dispatcher, workers, terminal.progress(), new StudyPages(), messages);
    return messages.conclude(new StudyRun(request, means).run());
  }

  private static Level level(@Nullable String word) {
    if (word == null) {
      return Level.BOTH;
    }
    return switch (word) {
      case "participant" -> Level.PARTICIPANT;
      case "group" -> Level.GROUP;
      default ->
          throw new InputException(
              word,
              "there is no such level",
              Words.suggestion(word, List.of("participant", "group"))
                  + "Give 'participant' or 'group', or neither for both.");
    };
  }

  /** The defaults, then the file, then the flags. */
  private Config config(Settings flags, Terminal terminal) {
    Config config = Config.defaults(Pipelines.all());
    if (flags.get(CONFIG).isPresent()) {
      config = ConfigFile.read(flags.get(CONFIG).get(), config, w -> terminal.warn(List.of(w)));
    }
    if (!flags.get(ANALYSES).isEmpty()) {
      config = config.choosing(flags.get(ANALYSES), ANALYSES.flag());
    }
    for (Option<?> option : Config.FOR_ALL) {
      if (spec.commandLine().getParseResult().hasMatchedOption(option.flag())) {
        config = config.withForAll(option, flags.words(option));
      }
    }
    for (String pair : flags.get(TASKS)) {
      String[] sides = pair.split("=", 2);
      if (sides.length < 2 || sides[1].isBlank()) {
        throw new InputException(
            TASKS.flag(),
            "'" + pair + "' does not pair an analysis with a task",
            "Write ANALYSIS=TASK, as in " + Heschl.analyses().get(0) + "=beeps.");
      }
      config =
          config.with(
              config.pipeline(sides[0], TASKS.flag()), CommonOptions.TASK, List.of(sides[1]));
    }
    return config;
  }
}
