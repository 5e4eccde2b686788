package org.heschl.cli;

import java.util.concurrent.Callable;
import picocli.AutoComplete;
import picocli.CommandLine.Model.CommandSpec;

/** {@code heschl completion}: the script that completes commands and flags in a shell. */
final class CompletionCommand implements Callable<Integer> {
  private final CommandSpec spec = CommandSpec.wrapWithoutInspection(this);

  CompletionCommand() {
    spec.name("completion")
        .usageMessage()
        .description("Print completion for bash and zsh: source <(heschl completion)");
  }

  CommandSpec spec() {
    return spec;
  }

  @Override
  public Integer call() {
    spec.commandLine().getOut().print(AutoComplete.bash("heschl", Commands.parserFor()));
    return 0;
  }
}
