package org.heschl.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import picocli.CommandLine;

/** The {@code heschl} program. */
public final class Main {
  private Main() {}

  /** Runs a command and exits with its status. */
  public static void main(String[] args) {
    // The launcher filters Java's standard error, and lends the user's as descriptor 0: start.bash.
    boolean lent = "stdin".equals(System.getProperty("heschl.messages"));
    PrintWriter err = utf8(lent ? FileDescriptor.in : FileDescriptor.err);
    System.exit(execute(utf8(FileDescriptor.out), err, args));
  }

  /** Runs a command: 0 is done, 2 a fault of the call or the input, 1 anything else. */
  static int execute(PrintWriter out, PrintWriter err, String... args) {
    try {
      CommandLine heschl = Commands.parserFor(args).setOut(out).setErr(err);
      return new CommandLine.RunLast().execute(heschl.parseArgs(args));
    } catch (RuntimeException | Error e) {
      return Faults.explain(e, err);
    } finally {
      out.flush();
      err.flush();
    }
  }

  private static PrintWriter utf8(FileDescriptor stream) {
    return new PrintWriter(
        new OutputStreamWriter(new FileOutputStream(stream), StandardCharsets.UTF_8), true);
  }
}
