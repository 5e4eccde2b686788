package org.heschl.anatomy;

import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The kind of a coordinate system, which decides what positions in it can be compared with. */
public enum Space {
  /** A standard brain such as MNI152, on which different people's positions are comparable. */
  TEMPLATE("(mni|icbm|talairach|fsaverage|fslr|ixi|nihpd|oasis|unc).*"),
  /** One person's MRI, from which FreeSurfer's surface coordinates are shifted. */
  SCANNER("acpc|scanras|t1w|individual|native|orig"),
  /** FreeSurfer's surface coordinates of one person. */
  SURFACE("fsnative"),
  /** Whatever its file's description says, or nothing. */
  UNSTATED("other|n/a"),
  /** Any other, such as a frame set by the ears and the nasion. */
  HEAD(".*");

  private static final Set<String> NOSE_FIRST =
      Set.of("ctf", "4dbti", "kityokogawa", "eeglab", "eeglab-hj", "eeglabhj");

  @SuppressWarnings("ImmutableEnumChecker") // A pattern is immutable.
  private final Pattern names;

  Space(String names) {
    this.names = Pattern.compile(names);
  }

  /** The kind of a space that is named as in BIDS. */
  public static Space of(String name) {
    String key = name.toLowerCase(Locale.ROOT);
    return Stream.of(values())
        .filter(kind -> kind.names.matcher(key).matches())
        .findFirst()
        .orElse(HEAD);
  }

  /** Whether a space points x at the nose and y to the left, where most point x to the right. */
  public static boolean isNoseFirst(String name) {
    return NOSE_FIRST.contains(name.toLowerCase(Locale.ROOT));
  }

  /** Whether of two named spaces one is a standard brain, and the other a person's own. */
  public static boolean areUnrelated(String one, String other) {
    return (of(one) == TEMPLATE && of(other).isOwnBrain())
        || (of(other) == TEMPLATE && of(one).isOwnBrain());
  }

  /**
   * Whether two spaces are stated, and not alike. A family's name, as MNI, is like its members'.
   */
  public static boolean differ(String one, String other) {
    return of(one) != UNSTATED
        && of(other) != UNSTATED
        && !one.regionMatches(true, 0, other, 0, Math.min(one.length(), other.length()));
  }

  /** Whether it belongs to one person's brain, whatever name two people's spaces share. */
  public boolean isOwnBrain() {
    return this == SCANNER || this == SURFACE;
  }
}
