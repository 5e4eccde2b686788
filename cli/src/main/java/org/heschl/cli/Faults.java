package org.heschl.cli;

import java.io.PrintWriter;
import java.nio.file.InvalidPathException;
import java.util.Collection;
import org.heschl.recording.InputException;
import org.heschl.recording.Words;
import picocli.CommandLine.ExecutionException;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Turns whatever ended a command into one message and an exit status. */
final class Faults {
  private static final int USERS_FAULT = 2;
  private static final int OTHER_FAULT = 1;

  private Faults() {}

  static int explain(Throwable thrown, PrintWriter err) {
    Throwable fault =
        thrown instanceof ExecutionException && thrown.getCause() != null
            ? thrown.getCause()
            : thrown;
    if (System.getenv("HESCHL_DEBUG") != null) {
      fault.printStackTrace(err);
    }
    String message;
    if (fault instanceof InputException) {
      message = String.valueOf(fault.getMessage());
    } else if (fault instanceof ParameterException call) {
      message = badCall(call);
    } else if (fault instanceof InvalidPathException path) {
      message =
          path.getInput()
              + ": this system cannot spell that name.\nUse a UTF-8 locale, or rename it.";
    } else if (fault instanceof OutOfMemoryError) {
      long heapMib = Runtime.getRuntime().maxMemory() >> 20;
      message =
          "this run does not fit in the "
              + heapMib
              + " MiB of memory that Java may use.\nGive it more, as in HESCHL_JAVA_OPTS=-Xmx"
              + Math.max(2, heapMib / 512)
              + "g, or use fewer --threads or --channels.";
    } else {
      err.println(
          "heschl: Heschl itself failed: "
              + fault
              + "\nPlease report this, with what it prints when HESCHL_DEBUG=1 is set.");
      return OTHER_FAULT;
    }
    err.println("heschl: " + Terminal.printable(message));
    return USERS_FAULT;
  }

  private static String badCall(ParameterException call) {
    CommandSpec command = call.getCommandLine().getCommandSpec();
    String seeHelp = "See '" + command.qualifiedName() + " --help'.";
    // A mistyped flag often leaves a required one missing too; the slip is the cause.
    var unmatched =
        call instanceof UnmatchedArgumentException e
            ? e.getUnmatched()
            : call.getCommandLine().getUnmatchedArguments();
    if (unmatched.isEmpty()) {
      return String.valueOf(call.getMessage()).replaceFirst("\\.?$", ".\n") + seeHelp;
    }
    String word = unmatched.get(0).split("=", 2)[0];
    boolean flag = word.startsWith("-");
    if (!flag && command.subcommands().isEmpty()) {
      return word
          + ": this word is one too many.\nJoin the items of a list with commas, and quote a path with spaces. "
          + seeHelp;
    }
    Collection<String> known =
        flag ? command.optionsMap().keySet() : command.subcommands().keySet();
    return word
        + ": '"
        + command.qualifiedName()
        + "' has no such "
        + (flag ? "flag" : "command")
        + ".\n"
        + Words.suggestion(word, known)
        + seeHelp;
  }
}
