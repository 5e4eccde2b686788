package org.heschl.bench;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.heschl.testkit.TableComparison;

/**
 * 138 contacts and 220 trials at 1000 Hz, beside the peer on its shortest epochs and every core.
 */
final class TimescalesCase implements Case {
  @Override
  public String analysis() {
    return "timescales";
  }

  /** The peer has only the paper's rule; the default's test is timed as a further run. */
  @Override
  public List<String> flags() {
    return List.of("--responsive", "published");
  }

  @Override
  public List<List<String>> furtherRuns() {
    return List.of(List.of("--responsive", "test"));
  }

  @Override
  public List<String> peerFlags() {
    return List.of("--tuned");
  }

  @Override
  public boolean peerSetsItsOwnThreads() {
    return true;
  }

  @Override
  public String compare(Path ours, Path peers) {
    TableComparison.of("channels.tsv", ours, peers)
        .same("channel", "roi", "n_trials", "best", "responsive");
    double difference =
        TableComparison.of("spectra.tsv", ours, peers)
            .within(1e-4, "itpc", "itpc_norm")
            .largestDifference("itpc");
    return String.format(Locale.ROOT, "itpc within %.0e", difference);
  }
}
