package org.heschl.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.heschl.analysis.Settings;
import org.heschl.recording.Words;
import org.heschl.study.Export;
import picocli.CommandLine.Model.CommandSpec;

/** {@code heschl export RECORDING --out DIR}. */
final class ExportCommand implements Callable<Integer> {
  private final CommandSpec spec = CommandSpec.wrapWithoutInspection(this);
  private final RecordingArgument argument = new RecordingArgument(spec);

  ExportCommand() {
    spec.name("export")
        .usageMessage()
        .description(
            "Write a recording as signals.npy (channels x samples, SI units), channels.tsv and events.tsv.");
    Flags.addOut(spec);
    Flags.add(spec, List.of(Flags.QUIET));
  }

  CommandSpec spec() {
    return spec;
  }

  @Override
  public Integer call() {
    Terminal terminal =
        new Terminal(
            spec, Flags.read(spec, List.of(Flags.QUIET), Settings.DEFAULTS).get(Flags.QUIET));
    Path out = Flags.out(spec);
    argument.use(
        recording -> {
          Export.write(recording, out, terminal.progress());
          terminal.say(
              "Wrote "
                  + Words.count(recording.channels().size(), "channel")
                  + " of "
                  + Words.count(recording.sampleCount(), "sample")
                  + " to "
                  + out);
        });
    return 0;
  }
}
