package org.heschl.cli;

import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.heschl.pipeline.Pipelines;
import org.heschl.recording.InputException;
import org.heschl.study.run.ConfigTemplate;
import picocli.CommandLine.Model.OptionSpec;

/** {@code heschl config}: a config file for {@code heschl run}, with every default. */
final class ConfigCommand extends Subcommand {

  ConfigCommand() {
    super("config", "Write a config file for 'heschl run', with the defaults and comments.");
    spec.addOption(
        OptionSpec.builder("--out")
            .type(Path.class)
            .paramLabel("FILE")
            .description("The new file to write. Default: standard output.")
            .build());
  }

  @Override
  public Integer call() {
    String text = ConfigTemplate.of(Pipelines.all());
    Path file = spec.findOption("--out").getValue();
    if (file == null) {
      spec.commandLine().getOut().print(text);
      return 0;
    }
    try {
      Files.writeString(file, text, StandardOpenOption.CREATE_NEW);
    } catch (FileAlreadyExistsException e) {
      throw new InputException(file, "it exists already", "Move it away, or name a new file.")
          .causedBy(e);
    } catch (IOException e) {
      throw InputException.unwritable(file, e);
    }
    return 0;
  }
}
