package org.heschl.bench;

import java.nio.file.Path;
import java.util.Locale;
import org.heschl.testkit.TableComparison;

/** 64 electrodes and 216 trials at 1200 Hz, in 7 contrasts with 1,000 shuffles. */
final class NetworksCase implements Case {
  @Override
  public String analysis() {
    return "networks";
  }

  @Override
  public String compare(Path ours, Path peers) {
    double difference =
        TableComparison.of("windows.tsv", ours, peers)
            .same("contrast", "window", "n_a", "n_b", "significant", "amplitude_significant")
            .within(1e-3, "r2_dfa", "amplitude_r2")
            .largestDifference("r2_dfa");
    return String.format(Locale.ROOT, "r2_dfa within %.0e", difference);
  }
}
