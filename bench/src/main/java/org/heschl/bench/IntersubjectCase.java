package org.heschl.bench;

import java.nio.file.Path;
import java.util.Locale;
import org.heschl.testkit.TableComparison;

/** 7 participants with 588 electrodes in all, 190 s of task and of rest at 1200 Hz. */
final class IntersubjectCase implements Case {
  @Override
  public String analysis() {
    return "intersubject";
  }

  @Override
  public String compare(Path ours, Path peers) {
    double within =
        TableComparison.of("within.tsv", ours, peers)
            .same("source", "target", "significant_published", "significant")
            .within(1e-6, "g_task", "g_rest")
            .largestDifference("g_task");
    double rho =
        TableComparison.of("isc.tsv", ours, peers)
            .same("channel", "channel_b", "significant_published", "significant")
            .within(1e-4, "rho")
            .largestDifference("rho");
    double flow =
        TableComparison.of("flow.tsv", ours, peers)
            .same("source", "target", "significant_published", "significant", "directed")
            .within(1e-6, "g")
            .largestDifference("g");
    TableComparison.of("coupling.tsv", ours, peers).within(0.01, "lag_ms");
    return String.format(
        Locale.ROOT, "g within %.0e, rho within %.0e, same verdicts", Math.max(within, flow), rho);
  }
}
