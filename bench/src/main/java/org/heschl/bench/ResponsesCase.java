package org.heschl.bench;

import java.nio.file.Path;
import java.util.Locale;
import org.heschl.format.table.TableReader;
import org.heschl.recording.Table;
import org.heschl.testkit.TableComparison;

/** 256 contacts and 500 trials at 2048 Hz, with two signals and one contrast. */
final class ResponsesCase implements Case {
  @Override
  public String analysis() {
    return "responses";
  }

  @Override
  public boolean peerSetsItsOwnThreads() {
    return true;
  }

  @Override
  public String compare(Path ours, Path peers) {
    TableComparison sites =
        TableComparison.of("sites.tsv", ours, peers)
            .same("site", "signal", "unit")
            .within(0.5, "mean_amplitude");
    TableComparison.of("contrasts.tsv", ours, peers).same("site", "signal", "contrast");
    int differing =
        agree("sites.tsv", "responsive", ours, peers)
            + agree("contrasts.tsv", "significant", ours, peers);
    return String.format(
        Locale.ROOT,
        "%d borderline verdicts differ; mean amplitudes within %.2f µV or dB",
        differing,
        sites.largestDifference("mean_amplitude"));
  }

  /**
   * The two draw different random numbers, so a verdict near the threshold may go either way.
   * Returns how many do.
   */
  private static int agree(String file, String verdict, Path ours, Path peers) {
    Table first = TableReader.read(ours.resolve(file), warning -> {});
    Table second = TableReader.read(peers.resolve(file), warning -> {});
    double[] q = first.numbers("q");
    double[] otherQ = second.numbers("q");
    for (int row = 0; row < q.length; row++) {
      if (Math.min(q[row], otherQ[row]) < 0.02 && Math.max(q[row], otherQ[row]) > 0.05) {
        throw new AssertionError(file + " differs in " + verdict + ", in row " + (row + 1));
      }
    }
    return first
        .where(row -> !first.text(row, verdict).equals(second.text(row, verdict)))
        .rowCount();
  }
}
