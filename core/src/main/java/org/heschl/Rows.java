package org.heschl;

import java.lang.invoke.MethodType;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.heschl.recording.Table;
import org.jspecify.annotations.Nullable;

/** Fills records from the rows of a table. */
final class Rows {
  private Rows() {}

  static <T extends Record> List<T> of(Table table, Class<T> type) {
    RecordComponent[] components = type.getRecordComponents();
    Class<?>[] types = Arrays.stream(components).map(c -> c.getType()).toArray(Class<?>[]::new);
    String[] columns =
        Arrays.stream(components).map(c -> column(table, c.getName())).toArray(String[]::new);
    table.require(columns);
    try {
      Constructor<T> canonical = type.getDeclaredConstructor(types);
      canonical.setAccessible(true);
      List<T> rows = new ArrayList<>(table.rowCount());
      for (int row = 0; row < table.rowCount(); row++) {
        @Nullable Object[] cells = new Object[columns.length];
        for (int c = 0; c < columns.length; c++) {
          cells[c] = cell(table, row, columns[c], types[c]);
        }
        rows.add(canonical.newInstance(cells));
      }
      return List.copyOf(rows);
    } catch (InvocationTargetException e) {
      throw new IllegalArgumentException(type.getName() + " refused a row", e.getCause());
    } catch (ReflectiveOperationException e) {
      throw new IllegalArgumentException(type.getName() + " cannot be made", e);
    }
  }

  /** The column that reads like a component but for case and underscores; else the name itself. */
  private static String column(Table table, String component) {
    return table.columns().stream()
        .filter(column -> column.replace("_", "").equalsIgnoreCase(component.replace("_", "")))
        .findFirst()
        .orElse(component);
  }

  private static @Nullable Object cell(Table table, int row, String column, Class<?> declared) {
    Class<?> type = MethodType.methodType(declared).unwrap().returnType();
    if (!List.of(String.class, double.class, int.class, long.class, boolean.class).contains(type)) {
      throw new IllegalArgumentException(column + " cannot be read as " + declared.getName());
    }
    if (!declared.isPrimitive() && table.isMissing(row, column)) {
      return null;
    }
    if (type == String.class) {
      return table.text(row, column);
    }
    double number = table.number(row, column);
    if (type == double.class) {
      return number;
    } else if (type == long.class && number == (double) (long) number) {
      return (long) number;
    } else if (type == int.class && number == (int) number) {
      return (int) number;
    } else if (type == boolean.class && (number == 0 || number == 1)) {
      return number == 1;
    }
    throw table.fault(
        row, column, "does not fit the type " + type, "Declare the component as a double.");
  }
}
