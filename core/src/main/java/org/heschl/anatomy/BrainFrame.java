package org.heschl.anatomy;

import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** A coordinate system in millimetres, right, front and up, that anatomy can be looked up in. */
public enum BrainFrame {
  /** That of one person's MRI. */
  SCANNER,
  /** FreeSurfer's for that person's surfaces, with its origin at the centre of the MRI. */
  SURFACE,
  /** That of fsaverage. */
  MNI305,
  /** That of most atlases. Its variants lie a millimetre or two apart, and count as one. */
  MNI152;

  /** The frame of a space that is named as in BIDS; empty if it is none of these. */
  public static Optional<BrainFrame> of(String space) {
    String key = space.toLowerCase(Locale.ROOT);
    return switch (Space.of(space)) {
      case SCANNER -> Optional.of(SCANNER);
      case SURFACE -> Optional.of(SURFACE);
      case TEMPLATE ->
          key.matches("(mni305|fsaverage).*")
              ? Optional.of(MNI305)
              : Optional.of(MNI152)
                  .filter(frame -> key.matches("mni|(mni152|icbm152|mnicolin|fslr).*"));
      case UNSTATED, HEAD -> Optional.empty();
    };
  }

  /** The frame that {@code --frame} spells so. */
  public static Optional<BrainFrame> named(String word) {
    return Stream.of(values()).filter(frame -> frame.name().equalsIgnoreCase(word)).findFirst();
  }

  /** Its name as a space of BIDS. */
  public String space() {
    return this == SCANNER ? "ScanRAS" : this == SURFACE ? "fsnative" : name();
  }

  /** Whether different people's positions in it can be compared. */
  public boolean isTemplate() {
    return this == MNI305 || this == MNI152;
  }

  /** As {@code --frame} spells it. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
