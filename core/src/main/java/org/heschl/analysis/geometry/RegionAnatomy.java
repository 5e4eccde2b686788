package org.heschl.analysis.geometry;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.heschl.analysis.geometry.GeometryTables.AnatomyRow;
import org.heschl.analysis.geometry.GeometryTables.SiteRow;
import org.heschl.pipeline.Finding;
import org.heschl.pipeline.Outputs;
import org.heschl.preprocess.ChannelChoice;
import org.heschl.recording.Channel;
import org.heschl.recording.Position;
import org.heschl.recording.Table;
import org.heschl.stats.Pairs;
import org.heschl.stats.Summary;
import org.heschl.stats.test.Paired;

/** How much of the distance between regions in the embedding is explained by that in the head. */
final class RegionAnatomy {
  private RegionAnatomy() {}

  /** Between the centroids of the regions in which some sites have a position in millimetres. */
  static Connectivity distancesMm(List<SiteRow> sites, List<Channel> channels) {
    Map<String, List<Position>> byRegion = new TreeMap<>();
    List<String> names = ChannelChoice.names(channels);
    for (SiteRow site : sites) {
      Position at = channels.get(names.indexOf(site.channel())).position();
      if (at != null && !at.inPixels() && !site.roi().equals(Table.MISSING)) {
        byRegion.computeIfAbsent(site.roi(), key -> new ArrayList<>()).add(at);
      }
    }
    Function<ToDoubleFunction<Position>, double[]> centroids =
        axis ->
            byRegion.values().stream()
                .mapToDouble(own -> Summary.mean(own.stream().mapToDouble(axis).toArray()))
                .toArray();
    double[][] axes = {
      centroids.apply(Position::x), centroids.apply(Position::y), centroids.apply(Position::z)
    };
    return new Connectivity(List.copyOf(byRegion.keySet()), Pairs.distances(axes));
  }

  /** Regresses, for each region, the one distance on the other; without positions, for none. */
  static void regress(
      List<ParticipantGeometry> participants,
      Layout layout,
      RegionShuffles shuffles,
      Outputs outputs) {
    List<Connectivity> mm = participants.stream().map(ParticipantGeometry::distancesMm).toList();
    if (mm.stream().allMatch(own -> own.size() < 2)) {
      return;
    }
    int size = layout.size();
    double[] apart = CohortMatrices.of(mm).mean().on(layout.nodes()).pairs();
    double p = shuffles.p(apart, layout.distances(), size, 1);
    outputs
        .rows(EvidenceTables.SHUFFLES)
        .add(
            Jackknife.correlation(
                Finding.GROUP,
                EvidenceTables.Matched.ANATOMY,
                size,
                apart,
                layout.distances(),
                Double.NaN,
                p));
    double[][] inHead = Pairs.toSquare(apart, size);
    double[][] embedded = Pairs.toSquare(layout.distances(), size);
    List<AnatomyRow> rows = outputs.rows(GeometryTables.ANATOMY);
    for (int r = 0; r < size; r++) {
      inHead[r][r] = Double.NaN;
      Paired others = Paired.complete(inHead[r], embedded[r]);
      double r2 = others.correlation() * others.correlation();
      double adjusted = 1 - (1 - r2) * (others.count() - 1) / (others.count() - 2);
      double slope = Summary.slope(others.x(), others.y());
      rows.add(new AnatomyRow(Finding.GROUP, layout.nodes().get(r), slope, adjusted));
    }
  }
}
