package org.heschl.report.timescales;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.heschl.recording.NumericArray;
import org.heschl.recording.Table;
import org.heschl.report.Page;
import org.heschl.report.Rows;
import org.heschl.report.Steps;

/** The time-frequency maps that a page has room for; {@code web/timescales/maps.js} reads them. */
final class Maps {
  /** About a megabyte. The best channels of a larger study go in all the same. */
  private static final int MOST_CHANNELS = 400;

  private static final double STEP = 1e-3;

  private Maps() {}

  /** Adds the maps of the best channels and then the most coherent, in steps; NaN is -1 step. */
  static void addTo(Page page, NumericArray maps, Table peaks) {
    if (maps.shape()[0] != peaks.rowCount()) {
      throw new IllegalArgumentException("itpc_maps and peaks differ in their rows");
    }
    int[] rows = choose(peaks);
    int cells = maps.size() / peaks.rowCount();
    Steps steps = new Steps(rows.length * cells);
    for (int row : rows) {
      steps.add(maps, row * cells, cells, STEP, -1);
    }
    Map<String, Object> about = maps.description();
    page.array(
        "itpc_maps",
        steps,
        rows.length,
        Map.of(
            "rows",
            rows,
            "step",
            STEP,
            "frequency_hz",
            about.getOrDefault("frequency_hz", List.of()),
            "time_ms",
            about.getOrDefault("time_ms", List.of()),
            "window_end_ms",
            about.getOrDefault("window_end_ms", List.of())));
  }

  private static int[] choose(Table peaks) {
    double[] best = peaks.numbers("best");
    double[] first = peaks.numbers("peak1_itpc");
    double[] second = peaks.numbers("peak2_itpc");
    double[] ranks = new double[best.length];
    Arrays.setAll(
        ranks, row -> best[row] == 1 ? -2 : second[row] > first[row] ? -second[row] : -first[row]);
    return Rows.lowest(ranks, Math.max(MOST_CHANNELS, (int) Arrays.stream(best).sum()));
  }
}
