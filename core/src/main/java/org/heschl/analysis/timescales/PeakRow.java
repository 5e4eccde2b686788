package org.heschl.analysis.timescales;

import java.util.ArrayList;
import java.util.List;
import org.heschl.analysis.Context;
import org.heschl.analysis.Settings;
import org.heschl.analysis.timescales.Comparisons.Sides;
import org.heschl.pipeline.Outputs;
import org.heschl.recording.Table;
import org.heschl.recording.Words;

/** Steps 9 and 10: a channel's two main peaks, NaN where it lacks one, and their tests. */
record PeakRow(
    Site site, boolean best, double firstHz, double secondHz, double firstItpc, double secondItpc) {
  static PeakRow of(Spectrum spectrum, Frequencies frequencies, Settings settings) {
    int[] peaks = frequencies.twoPeaks(spectrum.scaled(), settings);
    return new PeakRow(
        spectrum.site(),
        spectrum.best(),
        frequencies.at(peaks[0]),
        frequencies.at(peaks[1]),
        peaks[0] < 0 ? Double.NaN : spectrum.itpc()[peaks[0]],
        peaks[1] < 0 ? Double.NaN : spectrum.itpc()[peaks[1]]);
  }

  boolean hasPeakBelow(double itpc) {
    return firstItpc < itpc || secondItpc < itpc;
  }

  /** Writes {@code peaks.tsv}, and compares the best channels of each region. */
  static void compare(
      List<PeakRow> rows, Comparisons comparisons, Outputs outputs, Context context) {
    Table.Builder table = Site.table("best", "peak1_hz", "peak2_hz", "peak1_itpc", "peak2_itpc");
    rows.forEach(
        row ->
            table.row(
                row.site.cells(),
                row.best,
                row.firstHz,
                row.secondHz,
                row.firstItpc,
                row.secondItpc));
    outputs.table("peaks", table.build());
    List<String> regions =
        rows.stream().filter(PeakRow::best).map(row -> row.site.roi()).distinct().sorted().toList();
    List<String> skipped = new ArrayList<>();
    for (String roi : regions) {
      List<PeakRow> best =
          rows.stream().filter(row -> row.best && row.site.roi().equals(roi)).toList();
      List<Site> sites = best.stream().map(PeakRow::site).toList();
      Sides first = Sides.of(sites, best.stream().mapToDouble(PeakRow::firstHz).toArray());
      comparisons.mannWhitney("peak1", roi, first);
      comparisons.mannWhitney(
          "peak2", roi, Sides.of(sites, best.stream().mapToDouble(PeakRow::secondHz).toArray()));
      if (!first.canBeTested()) {
        skipped.add(roi);
      }
    }
    if (regions.isEmpty() || !skipped.isEmpty()) {
      context.note(
          "Peaks were not compared"
              + (skipped.isEmpty() ? "" : " in " + Words.list(skipped))
              + ": that takes two best channels of a region in each hemisphere.");
    }
  }
}
