package org.heschl.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.heschl.format.Formats;
import org.heschl.recording.InputException;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** The paths that a command reads: one, or the several recordings of one person. */
final class InputArgument {
  private InputArgument() {}

  static void add(CommandSpec command, String label, String help) {
    command.addPositional(
        PositionalParamSpec.builder()
            .index("0..*")
            .arity("1..*")
            .required(true)
            .paramLabel(label)
            .type(Path[].class)
            .description(help)
            .build());
  }

  static List<Path> paths(CommandSpec command) {
    List<Path> paths = List.of(command.positionalParameters().get(0).<Path[]>getValue());
    for (Path later : paths.subList(1, paths.size())) {
      if (!Files.exists(Formats.file(later)) && !Files.isSymbolicLink(later)) {
        throw new InputException(
            later,
            "there is no such file or folder, so this word is one too many",
            "Check the path. Join the items of a list with commas, and quote a path with spaces.");
      }
    }
    return paths;
  }
}
