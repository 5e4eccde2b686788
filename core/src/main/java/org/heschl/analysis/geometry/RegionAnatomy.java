package org.heschl.analysis.geometry;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.heschl.analysis.geometry.ParticipantGeometry.Site;
import org.heschl.recording.Position;
import org.heschl.recording.Table;
import org.heschl.stats.Pairs;
import org.heschl.stats.Summary;
import org.heschl.stats.test.Paired;

/** How much of the distance between regions in the embedding is explained by that in the head. */
final class RegionAnatomy {
  private RegionAnatomy() {}

  /** Regresses, for each region, the one distance on the other; empty without positions. */
  static Optional<Table> table(List<ParticipantGeometry> participants, Layout layout) {
    List<Connectivity> distances =
        participants.stream().map(p -> centroidDistances(p.kept())).toList();
    if (distances.stream().allMatch(own -> own.size() < 2)) {
      return Optional.empty();
    }
    int size = layout.size();
    double[][] inHead =
        Pairs.toSquare(Cohort.of(distances).mean().on(layout.nodes()).pairs(), size);
    double[][] embedded = Pairs.toSquare(layout.distances(), size);
    Table.Builder table = LayoutTables.table("node", "slope_per_mm", "adjusted_r2");
    for (int r = 0; r < size; r++) {
      inHead[r][r] = Double.NaN;
      Paired others = Paired.complete(inHead[r], embedded[r]);
      double r2 = others.correlation() * others.correlation();
      table.row(
          Geometry.GROUP,
          layout.nodes().get(r),
          Summary.slope(others.x(), others.y()),
          1 - (1 - r2) * (others.count() - 1) / (others.count() - 2));
    }
    return Optional.of(table.build());
  }

  /** Between the regions in which one participant has sites with a position in millimetres. */
  private static Connectivity centroidDistances(List<Site> sites) {
    List<Site> placed =
        sites.stream()
            .filter(site -> site.position() != null && !site.position().inPixels())
            .filter(site -> !site.region().equals(Table.MISSING))
            .toList();
    List<String> regions = Connectivity.sorted(placed.stream().map(Site::region).toList());
    double[][] centroids = new double[3][regions.size()];
    for (int r = 0; r < regions.size(); r++) {
      List<Position> own = new ArrayList<>();
      for (Site site : placed) {
        if (site.region().equals(regions.get(r))) {
          own.add(Objects.requireNonNull(site.position()));
        }
      }
      for (Position at : own) {
        centroids[0][r] += at.x() / own.size();
        centroids[1][r] += at.y() / own.size();
        centroids[2][r] += at.z() / own.size();
      }
    }
    return new Connectivity(regions, Pairs.distances(centroids));
  }
}
