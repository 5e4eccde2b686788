package org.heschl.anatomy;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What the name of a label in FreeSurfer's volumes, or in an atlas, says of its place. */
public record Label(String name) {
  /** That of the voxels that have none. */
  public static final Label NONE = new Label("Unknown");

  /** A kind of tissue. */
  public enum Tissue {
    CORTEX,
    /** Grey matter that is no cerebral cortex. */
    NUCLEUS,
    WHITE,
    FLUID,
    OUTSIDE;

    public boolean isGrey() {
      return this == CORTEX || this == NUCLEUS;
    }
  }

  /** The parts of auditory cortex that the usual parcellations and atlases tell apart. */
  public enum Auditory {
    HESCHL(
        "transversetemporal|g_temp_sup-g_t_transv|s_temporal_transverse|heschl.*|primary.auditory.*|transverse.temporal.*"),
    BEHIND("g_temp_sup-plan_tempo|planum.temporale|superior.temporal.gyrus.+posterior.*"),
    IN_FRONT("superior.temporal.gyrus.+anterior.*"),
    /** The superior temporal gyrus, where it is not divided. */
    ALONGSIDE("superiortemporal|g_temp_sup-lateral|temporal_sup|superior.temporal.gyrus"),
    NONE(".*");

    private final String names;

    Auditory(String names) {
      this.names = names;
    }
  }

  private static final Pattern SIDE =
      Pattern.compile(
          "(?i)^(?:(?:ctx|wm)[-_]([lr])h[-_]|(left|right|[lr]h?)[-_ .])|[-_ .](left|right|[lr]h?)$");

  /** The side that its name gives. */
  public Hemisphere side() {
    Matcher found = SIDE.matcher(name);
    if (!found.find()) {
      return Hemisphere.UNKNOWN;
    }
    String word = found.group(found.group(1) != null ? 1 : found.group(2) != null ? 2 : 3);
    return Hemisphere.parse(word).orElse(Hemisphere.UNKNOWN);
  }

  /** Its name without the side, as "superiortemporal" for "ctx-lh-superiortemporal". */
  public String bare() {
    return SIDE.matcher(name).replaceFirst("");
  }

  public Tissue tissue() {
    String key = name.toLowerCase(Locale.ROOT);
    if (equals(NONE)) {
      return Tissue.OUTSIDE;
    } else if (key.matches(
        "wm[-_ ].*|cc_.*|.*(white.?matter|wm-hypo|optic.chiasm|corpus.?callos).*")) {
      return Tissue.WHITE;
    } else if (key.matches(".*(ventricle|lat-vent|csf|vessel|choroid|lesion).*")) {
      return Tissue.FLUID;
    }
    return key.matches(
            ".*((?<!para)hippocampus|amygdala|thalamus|caudate|putamen|pallidum|accumbens|ventraldc|brain.?stem|cerebell|unknown|medial_wall).*")
        ? Tissue.NUCLEUS
        : Tissue.CORTEX;
  }

  public Auditory auditory() {
    String key = bare().toLowerCase(Locale.ROOT);
    return Stream.of(Auditory.values())
        .filter(part -> key.matches(part.names))
        .findFirst()
        .orElseThrow();
  }

  /** Whether it is one of aparc's regions on the upper and outer faces of the temporal lobe. */
  public boolean isTemporal() {
    return bare().matches("(superior|middle|inferior|transverse)temporal|temporalpole|bankssts");
  }
}
