package org.heschl.analysis;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;

/** The options that mean the same in every analysis that takes them. */
public final class CommonOptions {
  public static final Option<Optional<String>> TASK =
      Option.optional(
          "task",
          "NAME",
          name -> name.replaceFirst("^task-", ""),
          "The BIDS task to analyse. Default: the only one, else the analysis's usual name.");

  public static final Option<List<String>> PARTICIPANT_LABEL =
      Option.labels(
              "participant-label",
              "The participants to analyse, with or without 'sub-'. Default: all.")
          .forGroupStep();

  public static final Option<List<String>> CHANNELS =
      Option.list(
          "channels",
          "A,B",
          List.of(),
          name -> name,
          "The channels to analyse, by name. Default: all that suit the analysis.");

  public static final Option<Long> SEED =
      Option.of("seed", "N", 0L, Long::valueOf, "Starts the random numbers.");

  public static final Option<Optional<Path>> EVENTS =
      Option.path("events", "TSV", "An events table to use in place of the recording's own.");

  public static final Option<List<String>> CONDITIONS =
      Option.list(
          "conditions",
          "A,B",
          List.of(),
          label -> label,
          "The event labels to use. Default: all that mark stimuli.");

  public static final Option<Optional<String>> SPACE =
      Option.optional(
          "space",
          "NAME",
          name -> name.replaceFirst("^space-", ""),
          "The coordinate space whose electrodes.tsv is read. Default: the first.");

  public static final Option<List<Path>> BRAIN_SURFACE =
      Option.<Path>list(
              "brain-surface",
              "PATH",
              List.of(),
              Path::of,
              "A brain on which the report draws electrodes: a FreeSurfer subject's folder, or one or two FreeSurfer or GIFTI surfaces.")
          .forGroupStep();

  public static final Option<Optional<Path>> FREESURFER =
      Option.path(
          "freesurfer",
          "DIR",
          "The FreeSurfer subject, or a folder of subjects. Default: derivatives/freesurfer/sub-X.");

  public static final Option<Optional<String>> FRAME =
      Option.<String>optional(
              "frame",
              "scanner|surface|mni305|mni152",
              word -> word.toLowerCase(Locale.ROOT),
              "The frame of the contacts' positions. Default: the one that their coordsystem.json names.")
          .requiring(
              word ->
                  word.stream()
                      .allMatch(Set.of("scanner", "surface", "mni305", "mni152")::contains),
              "it must be scanner, surface, mni305 or mni152");

  /** Those that every analysis takes. */
  public static final List<Option<?>> ALWAYS =
      List.of(TASK, PARTICIPANT_LABEL, CHANNELS, SPACE, FREESURFER, FRAME, BRAIN_SURFACE, SEED);

  private CommonOptions() {}
}
