package org.heschl.cli;

import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;

/**
 * Runs the usual commands in one JVM, so that a launcher can list the classes that they load and
 * archive them. Its one argument is a folder that it may fill.
 */
final class Rehearsal {
  private Rehearsal() {}

  public static void main(String[] args) {
    String recording =
        Path.of(args[0], "data/timescales/sub-01/ieeg/sub-01_task-clicks_ieeg.vhdr").toString();
    List<String> study =
        List.of(
            "run",
            Path.of(args[0], "data/timescales").toString(),
            Path.of(args[0], "study").toString(),
            "--participant-label",
            "01");
    PrintWriter unheard = new PrintWriter(Writer.nullWriter());
    List<List<String>> commands =
        List.of(
            List.of("--help"),
            List.of("demo", "--out", args[0]),
            study,
            study, // The second run finds the cache.
            List.of("info", recording),
            List.of("info", recording, "--json"),
            List.of("timescales", recording, "--out", Path.of(args[0], "lone").toString()));
    System.exit(
        commands.stream()
            .mapToInt(command -> Main.execute(unheard, unheard, command.toArray(String[]::new)))
            .max()
            .orElseThrow());
  }
}
