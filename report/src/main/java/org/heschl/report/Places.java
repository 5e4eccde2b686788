package org.heschl.report;

import java.util.List;
import org.heschl.analysis.Results;
import org.heschl.anatomy.Space;
import org.heschl.location.Brain;
import org.heschl.pipeline.CommonTables;
import org.heschl.pipeline.CommonTables.Place;

/** Where the channels lie, and the brains that {@code web/brains.js} draws them on. */
final class Places {
  private Places() {}

  static void addTo(Page page, Results results) {
    List<Place> places =
        CommonTables.POSITIONS.rows(results).stream().map(Place::completed).toList();
    if (!places.isEmpty()) {
      page.table(CommonTables.POSITIONS.name(), CommonTables.POSITIONS.of(places));
    }
    List<String> stored =
        results.arrays().keySet().stream()
            .filter(name -> name.matches(".*hemi-[LR]_brain_(vertices|faces|zones)"))
            .toList();
    page.arrays(stored.toArray(String[]::new));
    page.value(
        "template_spaces",
        places.stream()
            .map(Place::space)
            .distinct()
            .filter(name -> Space.of(name) == Space.TEMPLATE)
            .toList());
    boolean isAloneOnOwn =
        !stored.isEmpty() && places.stream().map(Place::participant).distinct().count() == 1;
    if (!isAloneOnOwn
        && stored.stream().noneMatch(name -> name.startsWith("hemi-"))
        && places.stream().anyMatch(place -> !Double.isNaN(place.mni305XMm()))) {
      Brain.schematic()
          .forEach(brain -> brain.arrays("", "a schematic brain", true).forEach(page::array));
    }
  }
}
