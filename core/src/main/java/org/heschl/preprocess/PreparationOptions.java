package org.heschl.preprocess;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.heschl.analysis.Option;

/**
 * The flags of preparation whose default is the same everywhere; {@link Preparation} has the rest.
 */
public final class PreparationOptions {
  /** Which channels count as bad. */
  public enum Judging {
    AUTO,
    MARKED
  }

  /** Whether artefacts are looked for. */
  public enum Search {
    AUTO,
    NONE
  }

  public static final Option<List<String>> SESSION =
      Option.list(
          "session", "A,B", List.of(), name -> name, "The BIDS sessions to use. Default: all.");

  public static final Option<List<String>> ACQUISITION =
      Option.list(
          "acquisition",
          "A,B",
          List.of(),
          name -> name,
          "The BIDS acquisitions to use; 'none' is the one without that label. Default: all.");

  public static final Option<List<String>> PROCESSING =
      Option.list(
          "processing",
          "NAME",
          List.of(),
          name -> name,
          "The version of each run to use, as its proc- label or 'none'. Default: the one that most runs have, and of several the unprocessed.");

  public static final Option<List<String>> RUN =
      Option.list("run", "N,M", List.of(), name -> name, "The BIDS runs to use. Default: all.");

  public static final Option<Optional<Path>> RENAME =
      Option.path(
          "rename",
          "TABLE",
          "New names for channels, in the columns name and new_name. All other flags take the new ones.");

  public static final Option<Optional<Path>> ELECTRODES =
      Option.path(
          "electrodes",
          "TABLE",
          "Positions and labels in place of the recording's own: an electrodes.tsv, or a .loc, .sfp or .elc file.");

  public static final Option<Boolean> SIDECAR_UNITS =
      Option.flag(
          "sidecar-units",
          "Take the units of an EEGLAB file from its channels.tsv, and not as microvolts.");

  public static final Option<Optional<String>> TRIGGER =
      Option.optional(
          "trigger",
          "CHANNEL",
          name -> name,
          "The channel that marks the stimuli, by codes, pulses or the sound itself. Its onsets replace the recording's events.");

  public static final Option<Optional<Double>> TRIGGER_THRESHOLD =
      Option.<Double>optional(
              "trigger-threshold",
              "LEVEL",
              Double::valueOf,
              "The value that each pulse on that channel crosses, in volts if it is a voltage. Default: found from the signal.")
          .requiring(level -> level.stream().allMatch(Double::isFinite), "it must be finite");

  public static final Option<Optional<Path>> LOG =
      Option.path(
          "log",
          "TABLE",
          "The stimulus computer's table, with onset in seconds on its own clock. Its rows become the events, timed by the triggers.");

  public static final Option<List<String>> EXCLUDE =
      Option.list("exclude", "A,B", List.of(), name -> name, "Channels to leave out, by name.");

  public static final Option<Judging> BAD_CHANNELS =
      Option.choice(
          "bad-channels",
          Judging.AUTO,
          "Leave out the channels that are noisy or ruled by mains too, or only those that are marked bad or constant.");

  public static final Option<Search> ARTEFACTS =
      Option.choice(
          "artefacts",
          Search.NONE,
          "Find spikes and jumps, and leave them out of the channel that has them.");

  public static final Option<Mains.Notch> NOTCH =
      Option.of(
          "notch",
          "auto|50|60|none",
          Mains.Notch.NONE,
          Mains.Notch::parse,
          "Remove the mains and its harmonics; auto takes the sidecar's frequency, or finds it.");

  /** Those that apply as a recording is found and opened. */
  public static final List<Option<?>> OF_FILES =
      List.of(
          SESSION,
          ACQUISITION,
          PROCESSING,
          RUN,
          RENAME,
          ELECTRODES,
          SIDECAR_UNITS,
          TRIGGER,
          TRIGGER_THRESHOLD,
          LOG);

  /** Those that every command which reads signals takes. */
  public static final List<Option<?>> ALL =
      Stream.concat(OF_FILES.stream(), Stream.of(EXCLUDE, BAD_CHANNELS, ARTEFACTS, NOTCH)).toList();

  private PreparationOptions() {}
}
