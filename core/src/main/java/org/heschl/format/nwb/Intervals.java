package org.heschl.format.nwb;

import io.jhdf.api.Node;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.heschl.format.Limits;
import org.heschl.format.Warnings;
import org.heschl.format.hdf.Hdf;
import org.heschl.recording.Event;

/** Turns the rows of the tables under {@code intervals} into events. */
final class Intervals {
  private Intervals() {}

  static List<Event> events(Hdf hdf, double firstSampleS, Warnings warnings) {
    List<Event> events = new ArrayList<>();
    Map<String, Node> tables =
        hdf.member(hdf.root(), "intervals").map(Hdf::members).orElse(Map.of());
    tables.forEach(
        (name, group) -> {
          DynamicTable table = new DynamicTable(hdf, group);
          Limits.require(
              hdf.path(), (long) events.size() + table.rowCount(), Limits.EVENTS, "intervals");
          for (int row = 0; row < table.rowCount(); row++) {
            double onsetS = table.number(row, "start_time") - firstSampleS;
            double durationS = table.number(row, "stop_time") - table.number(row, "start_time");
            Map<String, String> cells = table.row(row);
            if (Double.isFinite(onsetS)) {
              boolean lasts = durationS > 0 && Double.isFinite(durationS);
              events.add(new Event(onsetS, lasts ? durationS : 0, label(name, cells), cells));
            } else {
              warnings.add(
                  hdf.path(), "has rows without a start_time in " + name + ", now skipped");
            }
          }
        });
    events.sort(Comparator.comparingDouble(Event::onsetS));
    return events;
  }

  private static String label(String table, Map<String, String> row) {
    String unnamed = table.equals("trials") ? "trial" : table.equals("epochs") ? "epoch" : table;
    return table.equals("invalid_times")
        ? "bad_invalid_time"
        : DynamicTable.firstOf(row, "trial_type", "condition", "label", "value", "tags")
            .orElse(unnamed);
  }
}
