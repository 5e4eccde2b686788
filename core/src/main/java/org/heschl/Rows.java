package org.heschl;

import java.lang.reflect.RecordComponent;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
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
    List<IntFunction<@Nullable Object>> cells =
        IntStream.range(0, columns.length)
            .mapToObj(c -> Cells.reader(table, columns[c], components[c].getType()))
            .toList();
    return IntStream.range(0, table.rowCount()).mapToObj(Cells.records(type, cells)).toList();
  }

  /** The column that reads like a component but for case and underscores; else the name itself. */
  private static String column(Table table, String component) {
    return table.columns().stream()
        .filter(column -> column.replace("_", "").equalsIgnoreCase(component.replace("_", "")))
        .findFirst()
        .orElse(component);
  }
}
