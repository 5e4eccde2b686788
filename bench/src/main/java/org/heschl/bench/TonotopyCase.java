package org.heschl.bench;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.heschl.testkit.TableComparison;
import org.heschl.testkit.Tsv;

/** 275 sensors for 10 minutes at 2400 Hz, 44,000 sources and about 3,000 sites. */
final class TonotopyCase implements Case {
  /** Weaker sites have several minima to fit, and near ties for their peak. */
  private static final double TUNED_Z = 15;

  @Override
  public String analysis() {
    return "tonotopy";
  }

  @Override
  public Path prepare(Path folder) {
    Measurement.heschl(
        List.of("simulate", analysis(), "--meg", "--size", "paper", "--out", folder.toString()));
    return folder;
  }

  @Override
  public List<String> flags() {
    return List.of("--shifts", "0");
  }

  @Override
  public List<String> peerFlags() {
    return List.of("--shifts", "0", "--threads", "2");
  }

  @Override
  public List<List<String>> furtherRuns() {
    return List.of(List.of("--shifts", "99"));
  }

  @Override
  public String compare(Path ours, Path peers) {
    TableComparison.of("features.tsv", ours, peers).same("site");
    Tsv theirs = Tsv.read(peers.resolve("features.tsv"));
    double[] z = theirs.numbers("peak_z");
    int[] tuned = IntStream.range(0, z.length).filter(site -> z[site] > TUNED_Z).toArray();
    new TableComparison(
            "features.tsv",
            rows(Tsv.read(ours.resolve("features.tsv")), tuned),
            rows(theirs, tuned))
        .same("best_frequency_hz", "latency_ms", "responsive")
        .withinRelative(0.01, "peak_z", "bandwidth_oct", "modulation_rate_hz");
    return String.format(
        Locale.ROOT,
        "%d tuned sites: same best frequency and latency; z and widths within 1%%",
        tuned.length);
  }

  private static Tsv rows(Tsv table, int[] chosen) {
    return new Tsv(table.columns(), IntStream.of(chosen).mapToObj(table.rows()::get).toList());
  }
}
