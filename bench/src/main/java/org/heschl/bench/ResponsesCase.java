package org.heschl.bench;

import java.nio.file.Path;
import java.util.Locale;
import org.heschl.format.table.TableReader;
import org.heschl.recording.Table;
import org.heschl.testkit.Python;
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
        settle(file, first, row, peers);
      }
    }
    return first
        .where(row -> !first.text(row, verdict).equals(second.text(row, verdict)))
        .rowCount();
  }

  /**
   * The peer's p may rest on 1,000 draws, of which one or two were extreme. So it tests a disputed
   * site again, untimed and with ten times the draws or more, and must then confirm our p.
   */
  private static void settle(String file, Table ours, int row, Path peers) {
    Path again = peers.resolveSibling("settled");
    String site = ours.text(row, "site");
    Python.peer("responses", peers.resolveSibling("input"), "--site", site, "--out", again);
    Table alone = TableReader.read(again.resolve(file), warning -> {});
    double theirs =
        alone.where(r -> alone.text(r, "signal").equals(ours.text(row, "signal"))).numbers("p")[0];
    double p = ours.numbers("p")[row];
    String outcome = file + ", " + site + ": our p is " + p + ", the peer's second " + theirs;
    if (!(Math.max(p, theirs) < 2 * Math.min(p, theirs))) {
      throw new AssertionError(outcome);
    }
    System.out.println("  " + outcome);
  }
}
