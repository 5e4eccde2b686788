package org.heschl.location;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.heschl.anatomy.Atlas;
import org.heschl.anatomy.Hemisphere;
import org.heschl.anatomy.Label;
import org.heschl.anatomy.Point;
import org.heschl.recording.Table;

/** Gives the {@code roi} of a label at some place; "n/a" if it has none. */
public interface Regions {
  /** What the methods say of {@link #usual}. */
  String APPROXIMATION =
      "As an approximation to the regions of Giroud et al. (2020), Heschl's gyrus counted as primary auditory cortex (PAC), and the superior temporal gyrus as secondary (SAC) behind the centre of Heschl's gyrus and as association cortex (AAC) in front of it.";

  /** The point is in the frame of the atlas. */
  String of(Label label, Hemisphere side, Point point);

  /** The auditory regions, and any other grey matter under its label's own name. */
  static Regions usual(Atlas atlas) {
    Map<Hemisphere, Optional<Point>> centres = new ConcurrentHashMap<>();
    Function<Hemisphere, Optional<Point>> heschl =
        side ->
            atlas.centre(
                label ->
                    label.auditory() == Label.Auditory.HESCHL
                        && (label.side() == side || label.side() == Hemisphere.UNKNOWN),
                at -> !atlas.frame().isTemplate() || (at.x() < 0) == (side == Hemisphere.LEFT));
    return (label, side, point) ->
        switch (label.auditory()) {
          case HESCHL -> "PAC";
          case BEHIND -> "SAC";
          case IN_FRONT -> "AAC";
          case ALONGSIDE ->
              centres
                  .computeIfAbsent(side, heschl)
                  .map(centre -> point.y() < centre.y() ? "SAC" : "AAC")
                  .orElse(label.bare());
          case NONE ->
              label.tissue().isGrey() && !label.bare().equalsIgnoreCase("unknown")
                  ? label.bare()
                  : Table.MISSING;
        };
  }

  /**
   * Those of a table of {@code label} and {@code roi}. A label without its side stands for both.
   */
  static Regions of(Table table) {
    Map<String, String> regions = new HashMap<>();
    for (int row = 0; row < table.require("label", "roi").rowCount(); row++) {
      String before =
          regions.put(table.text(row, "label").toLowerCase(Locale.ROOT), table.text(row, "roi"));
      if (before != null && !before.equals(table.text(row, "roi"))) {
        throw table.fault(row, "label", "has a second region", "Keep one row for each label.");
      }
    }
    return (label, side, point) ->
        regions.getOrDefault(
            label.name().toLowerCase(Locale.ROOT),
            regions.getOrDefault(label.bare().toLowerCase(Locale.ROOT), Table.MISSING));
  }
}
