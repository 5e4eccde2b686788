package org.heschl.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.heschl.testkit.TestData;
import org.junit.jupiter.api.Test;
import picocli.CommandLine;

/** Keeps docs/commands.md equal to the program's help; -Dheschl.rewrite=true writes it anew. */
class CommandReferenceTest {
  private static final String INTRODUCTION =
      """
      # Command reference

      This page is the program's own `--help`. `mvn verify -Dheschl.rewrite=true` writes it anew.

      Exit status: 0 is done; 2 a fault of the call or the input, with one message that names the file, the cause and the
      mend; 1 anything else. `HESCHL_JAVA_OPTS` gives Java further options, such as `-Xmx8g`, and `HESCHL_DEBUG=1` adds a
      stack trace to an error. A number may be a fraction, such as `1/3`. In a list, `\\,` is a comma within an item.
      """;

  @Test
  void thePageIsTheProgramsHelp() throws IOException {
    String page = INTRODUCTION + section(Commands.parserFor());
    Path file = TestData.projectFile("docs/commands.md");
    if (Boolean.getBoolean("heschl.rewrite")) {
      Files.writeString(file, page);
    }
    assertThat(file).as("mvn verify -Dheschl.rewrite=true writes it anew").hasContent(page);
  }

  private static String section(CommandLine command) {
    String help = command.getUsageMessage(CommandLine.Help.Ansi.OFF).replaceAll("[ \\r]+\\n", "\n");
    StringBuilder text =
        new StringBuilder(
            "\n## " + command.getCommandSpec().qualifiedName() + "\n\n```text\n" + help + "```\n");
    command.getSubcommands().values().forEach(subcommand -> text.append(section(subcommand)));
    return text.toString();
  }
}
