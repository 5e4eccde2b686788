package org.heschl.cli;

import picocli.AutoComplete;

/** {@code heschl completion}: the script that completes commands and flags in a shell. */
final class CompletionCommand extends Subcommand {

  CompletionCommand() {
    super("completion", "Print completion for bash and zsh: source <(heschl completion)");
  }

  @Override
  public Integer call() {
    spec.commandLine().getOut().print(AutoComplete.bash("heschl", Commands.parserFor()));
    return 0;
  }
}
