package org.heschl.spark;

import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import org.heschl.cli.RunCommand;

/** What {@code spark-submit} starts. It takes the arguments of {@code heschl run}. */
public final class SparkMain {
  private SparkMain() {}

  /** Runs a study and ends with the status that {@code heschl run} would. */
  public static void main(String[] args) {
    int status;
    try (SparkDispatcher dispatcher = new SparkDispatcher()) {
      status =
          RunCommand.executeOn(
              dispatcher,
              new PrintWriter(System.out, true, StandardCharsets.UTF_8),
              new PrintWriter(System.err, true, StandardCharsets.UTF_8),
              args);
    }
    // In cluster mode, YARN takes any call of System.exit for a failure.
    if (status != 0) {
      System.exit(status);
    }
  }
}
