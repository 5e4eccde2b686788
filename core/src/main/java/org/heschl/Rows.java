package org.heschl;

import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.heschl.pipeline.Cells;
import org.heschl.recording.Table;
import org.jspecify.annotations.Nullable;

/** Fills records from the rows of a table. */
final class Rows {
  private Rows() {}

  static <T extends Record> List<T> of(Table table, Class<T> type) {
    RecordComponent[] components = type.getRecordComponents();
    String[] columns =
        Arrays.stream(components).map(c -> column(table, c.getName())).toArray(String[]::new);
    table.require(columns);
    Function<@Nullable Object[], T> constructor = Cells.constructor(type);
    List<T> rows = new ArrayList<>(table.rowCount());
    for (int row = 0; row < table.rowCount(); row++) {
      @Nullable Object[] cells = new Object[columns.length];
      for (int c = 0; c < columns.length; c++) {
        cells[c] = Cells.read(table, row, columns[c], components[c].getType());
      }
      rows.add(constructor.apply(cells));
    }
    return List.copyOf(rows);
  }

  /** The column that reads like a component but for case and underscores; else the name itself. */
  private static String column(Table table, String component) {
    return table.columns().stream()
        .filter(column -> column.replace("_", "").equalsIgnoreCase(component.replace("_", "")))
        .findFirst()
        .orElse(component);
  }
}
