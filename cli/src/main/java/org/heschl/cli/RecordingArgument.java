package org.heschl.cli;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.heschl.analysis.CommonOptions;
import org.heschl.analysis.Option;
import org.heschl.analysis.Settings;
import org.heschl.format.wav.WavFormat;
import org.heschl.pipeline.Input;
import org.heschl.pipeline.Inputs;
import org.heschl.pipeline.NameCheck;
import org.heschl.preprocess.ChannelChoice;
import org.heschl.recording.InputException;
import org.heschl.recording.Recording;
import org.heschl.recording.Table;
import picocli.CommandLine.Model.CommandSpec;

/**
 * The {@code RECORDING} of {@code info} and {@code export}, with the flags that choose within it.
 */
final class RecordingArgument {
  private static final Option<List<String>> CHANNELS =
      Option.list(
          "channels",
          "A,B",
          List.of(),
          name -> name,
          "Only these channels, in this order; where a file has several rates, they set it. Default: all.");

  private final CommandSpec command;
  private final List<Option<?>> options;

  /** Adds the argument and its flags, among them those of the preparation that are given. */
  RecordingArgument(CommandSpec command, String help, List<Option<?>> preparation) {
    this.command = command;
    this.options =
        Stream.concat(
                Stream.of(
                    CommonOptions.TASK,
                    CommonOptions.PARTICIPANT_LABEL,
                    CHANNELS,
                    CommonOptions.EVENTS,
                    CommonOptions.SPACE),
                preparation.stream())
            .toList();
    InputArgument.add(command, "RECORDING", help);
    Flags.add(command, options);
  }

  Settings settings() {
    Settings settings = Flags.read(command, options, Settings.DEFAULTS);
    return settings.with(CommonOptions.CHANNELS, settings.get(CHANNELS));
  }

  Input input() {
    return Inputs.open(InputArgument.paths(command), settings());
  }

  /** Opens the one recording that is chosen, hands it over whole, and closes it. */
  void use(Input input, Consumer<Recording> user) {
    try (Recording recording = open(input)) {
      NameCheck.require(recording, input.path(), settings());
      user.accept(recording);
      new Terminal(command, false).warn(recording.warnings());
    }
  }

  /** A sound is no input of an analysis, and has no sidecars, but it can be looked at. */
  private static Recording open(Input input) {
    WavFormat sound = new WavFormat();
    if (sound.claims(input.path())) {
      return sound.open(input.path());
    }
    String task = input.task(input.tasks().stream().findFirst().orElse(Table.MISSING));
    List<Input.Run> runs =
        input.participantsWithEverySite(task).stream()
            .flatMap(each -> each.runs().stream())
            .toList();
    if (runs.size() > 1 || !input.task(Table.MISSING).equals(task)) {
      throw new InputException(
          input.path(),
          "there are several runs, and this command takes one recording",
          "Name one, such as "
              + runs.get(0).path()
              + ", or choose it with --participant-label, --task, --session and --run.");
    }
    return runs.get(0).open();
  }

  /** The channels that {@code --channels} names, in its order; all if it is not given. */
  Recording chosen(Recording recording) {
    List<String> names = ChannelChoice.names(recording.channels());
    int[] chosen =
        settings().get(CHANNELS).stream()
            .distinct()
            .mapToInt(names::indexOf)
            .filter(c -> c >= 0)
            .toArray();
    return chosen.length == 0 ? recording : recording.select(chosen);
  }
}
