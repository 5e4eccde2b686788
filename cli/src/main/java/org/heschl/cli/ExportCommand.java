package org.heschl.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.heschl.analysis.CommonOptions;
import org.heschl.analysis.Context;
import org.heschl.format.bids.Notes;
import org.heschl.parallel.Workers;
import org.heschl.preprocess.Preparation;
import org.heschl.preprocess.Reference;
import org.heschl.preprocess.Sensors;
import org.heschl.preprocess.Stimuli;
import org.heschl.recording.Channel;
import org.heschl.recording.Recording;
import org.heschl.recording.Table;
import org.heschl.recording.Words;
import org.heschl.study.Export;

/** {@code heschl export RECORDING --out DIR}. */
final class ExportCommand extends Subcommand {
  private static final Preparation PREPARATION = Preparation.of(Sensors.BRAIN, Reference.NONE);

  private final RecordingArgument argument =
      new RecordingArgument(
          spec,
          "One recording, whose BIDS sidecars are used; or several, or a BIDS root, of which the flags choose one.",
          Stream.concat(PREPARATION.options().stream(), Stream.of(CommonOptions.CONDITIONS))
              .toList());

  ExportCommand() {
    super(
        "export",
        "Write a recording as signals.npy (channels x samples, SI units), channels.tsv and events.tsv.");
    Flags.addOut(spec);
    Flags.add(spec, List.of(Flags.QUIET));
  }

  @Override
  public Integer call() {
    Terminal terminal = new Terminal(spec, given(List.of(Flags.QUIET)).get(Flags.QUIET));
    Path out = Flags.out(spec);
    argument.use(argument.input(), run -> export(run, out, terminal));
    return 0;
  }

  private void export(Recording run, Path out, Terminal terminal) {
    Context context = new Context(Table.MISSING, Workers.allCores(), terminal.progress());
    Recording prepared = withoutUnpaired(PREPARATION.asStored(run, argument.settings(), context));
    Recording ordered = argument.chosen(prepared);
    // Bipolar pairs have names of their own, and keep the order of their contacts.
    Recording recording =
        ordered.channels().size() == prepared.channels().size() ? ordered : prepared;
    Export.write(Stimuli.onlyChosen(recording, argument.settings()), out, terminal.progress());
    terminal.warn(context.journal().warnings());
    Stream.concat(Notes.of(run).stream(), context.journal().notes().stream())
        .forEach(note -> terminal.say("note: " + note));
    terminal.say(
        "Wrote %s of %s to %s"
            .formatted(
                Words.count(recording.channels().size(), "channel"),
                Words.count(recording.sampleCount(), "sample"),
                out));
  }

  /** A bad contact enters no pair, and among the pairs it would be taken for one. */
  private Recording withoutUnpaired(Recording prepared) {
    if (argument.settings().get(PREPARATION.reference()).kind() != Reference.Kind.BIPOLAR) {
      return prepared;
    }
    List<Channel> channels = prepared.channels();
    return prepared.select(
        IntStream.range(0, channels.size())
            .filter(c -> !channels.get(c).bad() || !Sensors.ELECTRODES.include(channels.get(c)))
            .toArray());
  }
}
