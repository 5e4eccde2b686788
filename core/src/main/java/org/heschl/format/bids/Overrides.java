package org.heschl.format.bids;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.heschl.recording.Recording;

/**
 * What a call says of its recordings, beside or in place of their sidecars.
 *
 * @param events a table that takes the place of {@code events.tsv}
 * @param space the space whose electrodes are wanted; else the first by name
 * @param rename a table of old and new names of channels
 * @param electrodes a file that takes the place of {@code electrodes.tsv}
 * @param sidecarUnits whether {@code channels.tsv} gives the unit where a format only has a custom
 * @param stimuli labels that are stimuli even if they start with "bad"
 * @param namesTrigger whether the call names a trigger channel, so that the usual one is not read
 */
public record Overrides(
    Optional<Path> events,
    Optional<String> space,
    Optional<Path> rename,
    Optional<Path> electrodes,
    boolean sidecarUnits,
    List<String> stimuli,
    boolean namesTrigger) {

  /** For a call that names no trigger channel. */
  public Overrides(
      Optional<Path> events,
      Optional<String> space,
      Optional<Path> rename,
      Optional<Path> electrodes,
      boolean sidecarUnits,
      List<String> stimuli) {
    this(events, space, rename, electrodes, sidecarUnits, stimuli, false);
  }

  /** Leaves everything to the sidecars. */
  public static final Overrides NONE =
      new Overrides(
          Optional.empty(), Optional.empty(), Optional.empty(), Optional.empty(), false, List.of());

  /** Renames and locates the channels of a recording that is open already. The view closes it. */
  public Recording applyTo(Recording recording) {
    Description description = new Description(recording, this);
    description.locate(electrodes.map(file -> Electrodes.read(file, description.warnings)), "");
    return description.recording(() -> description.respell(recording.events()));
  }
}
