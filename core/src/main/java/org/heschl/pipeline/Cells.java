package org.heschl.pipeline;

import java.lang.invoke.MethodType;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.RecordComponent;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.heschl.recording.InputException;
import org.heschl.recording.Table;
import org.jspecify.annotations.Nullable;

/** Turns a table's cells into the components of records, and back. */
public final class Cells {
  private Cells() {}

  /**
   * Gives a column's cell in each row as a string, enum, number or boolean. A missing one is NaN in
   * a {@code double} or {@code float}, and null in a string or a box. One that does not fit the
   * type raises an {@link InputException}.
   */
  public static IntFunction<@Nullable Object> reader(
      Table table, String column, Class<?> declared) {
    Class<?> type = unboxed(declared);
    int index = table.indexOf(column);
    if (type.isEnum()) {
      Map<String, Object> constants = new HashMap<>();
      Stream.of(type.getEnumConstants()).forEach(each -> constants.put(word((Enum<?>) each), each));
      return row ->
          Optional.ofNullable(constants.get(table.text(row, index)))
              .orElseThrow(
                  () -> table.fault(row, column, "is no known value", "Run the analysis again."));
    }
    if (!List.of(String.class, double.class, float.class, int.class, long.class, boolean.class)
        .contains(type)) {
      throw new IllegalArgumentException(column + " cannot be read as " + declared.getName());
    }
    IntFunction<@Nullable Object> present =
        type == String.class
            ? row -> table.text(row, index)
            : row -> number(table, row, index, type);
    return declared.isPrimitive()
        ? present
        : row -> table.text(row, index).equals(Table.MISSING) ? null : present.apply(row);
  }

  private static Object number(Table table, int row, int column, Class<?> type) {
    double number = table.number(row, column);
    if (type == double.class) {
      return number;
    } else if (type == float.class) {
      return (float) number;
    } else if (type == long.class && number == (double) (long) number) {
      return (long) number;
    } else if (type == int.class && number == (int) number) {
      return (int) number;
    } else if (type == boolean.class && (number == 0 || number == 1)) {
      return number == 1;
    }
    throw table.fault(
        row,
        table.columns().get(column),
        "does not fit the type " + type,
        "Declare the component as a double.");
  }

  /** Makes a record of each row, from what gives each of its components. */
  public static <T> IntFunction<T> records(Class<T> type, List<? extends IntFunction<?>> cells) {
    Class<?>[] types =
        Stream.of(type.getRecordComponents())
            .map(RecordComponent::getType)
            .toArray(Class<?>[]::new);
    Constructor<T> canonical;
    try {
      canonical = type.getDeclaredConstructor(types);
      canonical.setAccessible(true);
    } catch (NoSuchMethodException e) {
      throw new IllegalArgumentException(type.getName() + " is no record", e);
    }
    return row -> {
      Object[] components = new Object[types.length];
      for (int c = 0; c < components.length; c++) {
        components[c] = cells.get(c).apply(row);
      }
      try {
        return canonical.newInstance(components);
      } catch (InvocationTargetException e) {
        throw new IllegalArgumentException(type.getName() + " refused a row", e.getCause());
      } catch (ReflectiveOperationException e) {
        throw new IllegalArgumentException(type.getName() + " cannot be made", e);
      }
    };
  }

  /** A constant as a cell: its name in lower case, unless it spells itself otherwise. */
  static String word(Enum<?> constant) {
    String own = constant.toString();
    return own.equals(constant.name()) ? own.toLowerCase(Locale.ROOT) : own;
  }

  static Class<?> unboxed(Class<?> type) {
    return MethodType.methodType(type).unwrap().returnType();
  }
}
