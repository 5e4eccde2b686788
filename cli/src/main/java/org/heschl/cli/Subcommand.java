package org.heschl.cli;

import java.util.List;
import java.util.concurrent.Callable;
import org.heschl.analysis.Option;
import org.heschl.analysis.Settings;
import picocli.CommandLine.Model.CommandSpec;

/** A subcommand, which adds its arguments to {@link #spec} as it is made. */
abstract class Subcommand implements Callable<Integer> {
  final CommandSpec spec = CommandSpec.wrapWithoutInspection(this);

  Subcommand(String name, String description) {
    spec.name(name).usageMessage().description(description);
  }

  /** What the command line says of some of its options. */
  Settings given(List<Option<?>> options) {
    return Flags.read(spec, options, Settings.DEFAULTS);
  }
}
