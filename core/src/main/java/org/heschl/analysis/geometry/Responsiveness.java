package org.heschl.analysis.geometry;

import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.heschl.analysis.geometry.ParticipantGeometry.Response;
import org.heschl.pipeline.Outputs;
import org.heschl.recording.Table;

/** The share of each region's sites, pooled over participants, that respond to sound. */
record Responsiveness(List<ParticipantGeometry> participants) {
  private static final double FALSE_DISCOVERY_RATE = 0.05;

  /** Empty if no site was tested. */
  static Optional<Responsiveness> of(List<ParticipantGeometry> participants) {
    return participants.stream().allMatch(participant -> participant.responses().isEmpty())
        ? Optional.empty()
        : Optional.of(new Responsiveness(participants));
  }

  /** NaN for a region without a tested site. */
  double[] earlyPercents(List<String> regions) {
    return percents(regions, Response::earlyQ);
  }

  double[] latePercents(List<String> regions) {
    return percents(regions, Response::lateQ);
  }

  private List<Response> sitesIn(String region) {
    return participants.stream()
        .flatMap(participant -> participant.responses().stream())
        .filter(response -> response.region().equals(region))
        .toList();
  }

  private double[] percents(List<String> regions, ToDoubleFunction<Response> q) {
    return regions.stream()
        .map(this::sitesIn)
        .mapToDouble(
            sites ->
                100.0
                    * (double)
                        sites.stream().mapToDouble(q).filter(v -> v < FALSE_DISCOVERY_RATE).count()
                    / sites.size())
        .toArray();
  }

  /** Adds the table of regions, if there are any, and that of sites. */
  void write(List<String> regions, Outputs outputs) {
    Table.Builder byRegion = LayoutTables.table("node", "n_sites", "early_percent", "late_percent");
    double[] early = earlyPercents(regions);
    double[] late = latePercents(regions);
    for (int r = 0; r < regions.size(); r++) {
      String region = regions.get(r);
      byRegion.row(Geometry.GROUP, region, sitesIn(region).size(), early[r], late[r]);
    }
    if (!regions.isEmpty()) {
      outputs.table("responsiveness", byRegion.build());
    }
    Table.Builder bySite = LayoutTables.table("channel", "roi", "n_trials", "early_q", "late_q");
    for (ParticipantGeometry p : participants) {
      for (Response r : p.responses()) {
        bySite.row(p.participant(), r.channel(), r.region(), r.trials(), r.earlyQ(), r.lateQ());
      }
    }
    outputs.table("responses", bySite.build());
  }
}
