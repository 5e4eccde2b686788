package org.heschl.bench;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.heschl.testkit.TableComparison;

/** The geometry's 100,000 bootstrap draws, on the matrices of 49 participants and 58 regions. */
final class BootstrapCase implements Case {
  @Override
  public String analysis() {
    return "geometry";
  }

  @Override
  public Path prepare(Path folder) {
    // Only the matrices are wanted, so the recording beside them is kept small.
    Measurement.heschl(
        List.of(
            "simulate",
            analysis(),
            "--size",
            "paper",
            "--channel-count",
            "16",
            "--out",
            folder.toString()));
    return folder.resolve("derivatives/matrices");
  }

  @Override
  public String compare(Path ours, Path peers) {
    TableComparison.of("stability.tsv", ours, peers).within(1e-6, "jaccard", "fowlkes_mallows");
    double difference =
        TableComparison.of("embedding.tsv", ours, peers)
            .within(1e-6, "coordinate", "coordinate_sd")
            .largestDifference("coordinate_sd");
    return String.format(Locale.ROOT, "coordinate_sd within %.0e", difference);
  }
}
