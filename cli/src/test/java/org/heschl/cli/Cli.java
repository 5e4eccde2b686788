package org.heschl.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import org.heschl.testkit.Command;

/** Runs {@code heschl} inside the test's JVM. Arguments may be of any type, or lists of them. */
public final class Cli {
  private Cli() {}

  public static Command run(Object... args) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int status =
        Main.execute(
            new PrintWriter(out), new PrintWriter(err), Command.words(args).toArray(String[]::new));
    return new Command(status, out.toString(), err.toString());
  }

  /** Runs a command that must succeed. */
  public static Command ok(Object... args) {
    return run(args).succeeded();
  }

  /** Runs a command that must end with status 2 and one message of cause and mend; returns that. */
  public static String refused(Object... args) {
    Command command = run(args);
    assertThat(command.status()).as(command.err()).isEqualTo(2);
    assertThat(command.err()).startsWith("heschl: ").doesNotContain("Exception", "\tat ");
    assertThat(command.err().lines()).hasSizeGreaterThanOrEqualTo(2);
    return command.err();
  }
}
