package org.heschl.format.nwb;

import io.jhdf.api.Dataset;
import io.jhdf.api.Node;
import io.jhdf.object.datatype.Reference;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.heschl.format.Limits;
import org.heschl.format.hdf.Hdf;
import org.heschl.recording.Numbers;

/** A table that is a group with a data set for each column. Only plain columns are read. */
final class DynamicTable {
  private static final Set<String> MISSING = Set.of("", "n/a", "nan");

  private final Map<String, List<Object>> columns = new HashMap<>();
  private final int rowCount;

  DynamicTable(Hdf hdf, Node group) {
    long rows =
        hdf.dataset(group, "id")
            .or(() -> hdf.dataset(group, "start_time"))
            .map(Dataset::getSize)
            .orElse(0L);
    Limits.require(hdf.path(), rows, Limits.EVENTS, "rows in " + group.getPath());
    rowCount = (int) rows;
    Map<String, Node> members = Hdf.members(group);
    for (Map.Entry<String, Node> member : members.entrySet()) {
      String name = member.getKey();
      if (member.getValue() instanceof Dataset column
          && !(column.getDataType() instanceof Reference)
          && !(name.endsWith("_index") && members.containsKey(name.replaceFirst("_index$", "")))) {
        // A ragged column has an index of where each row's values end; its first value is kept.
        Optional<Dataset> index = hdf.dataset(group, name + "_index");
        List<Object> cells =
            index.isPresent()
                ? firstOfEach(hdf.values(column), hdf.numbers(index.get()))
                : column.getSize() == rows ? hdf.values(column) : List.of();
        if (cells.size() == rowCount) {
          columns.put(name.toLowerCase(Locale.ROOT), cells);
        }
      }
    }
  }

  private static List<Object> firstOfEach(List<Object> values, double[] ends) {
    Object[] cells = new Object[ends.length];
    for (int row = 0; row < ends.length; row++) {
      double start = row == 0 ? 0 : ends[row - 1];
      cells[row] =
          start >= 0 && start < Math.min(ends[row], values.size()) ? values.get((int) start) : "";
    }
    return List.of(cells);
  }

  int rowCount() {
    return rowCount;
  }

  /** A cell as a number; NaN if it is none. */
  double number(int row, String column) {
    List<Object> cells = columns.get(column);
    return cells != null && cells.get(row) instanceof Number number
        ? number.doubleValue()
        : Double.NaN;
  }

  /** A row by lower-case column name, less its missing cells. Booleans are "1" and "0". */
  Map<String, String> row(int row) {
    Map<String, String> cells = new HashMap<>();
    columns.forEach((name, column) -> cells.put(name, text(column.get(row))));
    cells.values().removeIf(text -> MISSING.contains(text.toLowerCase(Locale.ROOT)));
    return cells;
  }

  /** The first of some cells that a row has. */
  static Optional<String> firstOf(Map<String, String> row, String... names) {
    return Stream.of(names).filter(row::containsKey).map(row::get).findFirst();
  }

  private static String text(Object cell) {
    if (cell instanceof Double || cell instanceof Float) {
      return Numbers.format(((Number) cell).doubleValue(), cell instanceof Float ? 7 : 12);
    }
    return switch (cell.toString()) { // HDF5 has no booleans; h5py writes an enumeration.
      case "TRUE" -> "1";
      case "FALSE" -> "0";
      default -> cell.toString().strip();
    };
  }
}
