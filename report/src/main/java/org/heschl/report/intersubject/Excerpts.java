package org.heschl.report.intersubject;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.heschl.recording.Table;
import org.heschl.report.Rows;

/** What stands for a table of pairs or links that is too long for a page. */
final class Excerpts {
  /** Its multiples fall evenly, and in step with no period that a table's rows may have. */
  private static final double GOLDEN_FRACTION = 0.6180339887498949;

  private Excerpts() {}

  /**
   * At most so many rows, in their order: those with the smallest p of either test. Each value of
   * the key's columns has the same room, so that a strong band or the task crowds out no other.
   */
  static Table strongest(Table table, int most, String... key) {
    if (table.rowCount() <= most) {
      return table;
    }
    double[] calibrated = table.numbers("p_calibrated");
    double[] published = table.numbers("p_published");
    List<List<String>> columns = List.of(key).stream().map(table::texts).toList();
    Map<List<String>, List<Integer>> groups = new LinkedHashMap<>();
    for (int row = 0; row < calibrated.length; row++) {
      List<String> cells = new ArrayList<>(key.length);
      for (List<String> column : columns) {
        cells.add(column.get(row));
      }
      groups.computeIfAbsent(cells, group -> new ArrayList<>()).add(row);
    }
    BitSet kept = new BitSet();
    for (List<Integer> rows : groups.values()) {
      double[] p =
          rows.stream().mapToDouble(row -> Math.min(calibrated[row], published[row])).toArray();
      for (int i : Rows.lowest(p, most / groups.size())) {
        kept.set(rows.get(i));
      }
    }
    return table.where(kept::get);
  }

  /** About so many rows, chosen without regard to their values, to show how those are spread. */
  static Table sample(Table table, int about) {
    double share = (double) about / table.rowCount();
    return table.where(row -> row * GOLDEN_FRACTION % 1 < share);
  }
}
