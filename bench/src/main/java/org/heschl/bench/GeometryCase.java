package org.heschl.bench;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.heschl.testkit.TableComparison;

/** One recording of 138 channels and 10 minutes at 2000 Hz, with every step of cleaning. */
final class GeometryCase implements Case {
  @Override
  public String analysis() {
    return "geometry";
  }

  @Override
  public Path prepare(Path folder) {
    return Case.super.prepare(folder).resolve("sub-01/ieeg/sub-01_task-rest_ieeg.vhdr");
  }

  /** The peer follows the paper's rule for noisy channels. */
  @Override
  public List<String> flags() {
    return List.of("--power-rule");
  }

  @Override
  public List<String> peerFlags() {
    return List.of();
  }

  @Override
  public String compare(Path ours, Path peers) {
    TableComparison.of("sites.tsv", ours, peers).same("channel", "status");
    TableComparison.of("clusters.tsv", ours, peers).same("node", "cluster");
    double difference =
        TableComparison.of("pairs.tsv", ours, peers)
            .within(1e-4, "connectivity", "distance")
            .largestDifference("connectivity");
    return String.format(Locale.ROOT, "connectivity within %.0e", difference);
  }
}
