package org.heschl.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.heschl.analysis.Option;
import org.heschl.analysis.Settings;
import org.heschl.format.json.Json;
import org.heschl.pipeline.Pipelines;
import org.heschl.pipeline.TableType;
import org.heschl.study.Version;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** {@code heschl describe --json}: every command's options and tables, for programs. */
final class DescribeCommand extends Subcommand {

  DescribeCommand() {
    super("describe", "List every command's options and tables, for programs.");
    spec.addOption(
        OptionSpec.builder("--json")
            .type(boolean.class)
            .description("Print JSON, which is the only form.")
            .build());
  }

  @Override
  public Integer call() {
    List<Object> commands = describeAll(Commands.parserFor().getCommandSpec());
    PrintWriter out = spec.commandLine().getOut();
    out.print(Json.write(Json.object("version", Version.NUMBER, "commands", commands)));
    out.flush();
    return 0;
  }

  private static List<Object> describeAll(CommandSpec parent) {
    return parent.subcommands().values().stream()
        .<Object>map(command -> describe(command.getCommandSpec()))
        .toList();
  }

  private static Map<String, Object> describe(CommandSpec command) {
    List<TableType<?>> tables =
        command.userObject() instanceof AnalysisCommand analysis
            ? Pipelines.tables(analysis.pipeline())
            : List.of();
    return Json.object(
        "name", command.name(),
        "summary", text(command.usageMessage().description()),
        "arguments",
            command.positionalParameters().stream()
                .map(each -> describe(each.paramLabel(), each))
                .toList(),
        "options",
            command.options().stream()
                .filter(each -> !each.usageHelp() && !each.hidden())
                .map(DescribeCommand::describe)
                .toList(),
        "tables", tables.stream().map(DescribeCommand::describe).toList(),
        "commands", describeAll(command));
  }

  private static Map<String, Object> describe(OptionSpec flag) {
    Map<String, Object> entry = describe(flag.names()[0].replaceFirst("^-+", ""), flag);
    entry.put("placeholder", flag.arity().max() == 0 ? "" : flag.paramLabel());
    if (flag.userObject() instanceof Option<?> option) {
      entry.put("type", option.valueType());
      entry.put(
          "several", option.arity() == Option.Arity.LIST || option.arity() == Option.Arity.MANY);
      entry.put("default", Settings.DEFAULTS.words(option));
    }
    return entry;
  }

  private static Map<String, Object> describe(String name, ArgSpec argument) {
    Class<?> type = argument.auxiliaryTypes()[0];
    return Json.object(
        "name", name,
        "help", text(argument.description()),
        "type", type == boolean.class ? "boolean" : type == Path.class ? "path" : "text",
        "several", argument.isMultiValue(),
        "required", argument.required());
  }

  private static Map<String, Object> describe(TableType<?> table) {
    return Json.object(
        "name", table.name(),
        "meaning", table.meaning(),
        "columns",
            table.columns().stream()
                .map(
                    column ->
                        Json.object(
                            "name",
                            column.name(),
                            "type",
                            column.kind().name().toLowerCase(Locale.ROOT),
                            "unit",
                            column.unit(),
                            "meaning",
                            column.meaning()))
                .toList());
  }

  private static String text(String[] lines) {
    return String.join(" ", lines).replace("%%", "%");
  }
}
