package org.heschl.pipeline;

import java.lang.invoke.MethodType;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.RecordComponent;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Stream;
import org.heschl.recording.Table;
import org.jspecify.annotations.Nullable;

/** Turns a table's cells into the components of records, and back. */
public final class Cells {
  private Cells() {}

  /**
   * A cell as a string, enum, number or boolean. A missing one is NaN in a {@code double} or {@code
   * float}, and null in a string or a box.
   *
   * @throws InputException if it does not fit the type
   */
  public static @Nullable Object read(Table table, int row, String column, Class<?> declared) {
    Class<?> type = unboxed(declared);
    if (type.isEnum()) {
      String text = table.text(row, column);
      return Stream.of(type.getEnumConstants())
          .filter(constant -> word((Enum<?>) constant).equals(text))
          .findFirst()
          .orElseThrow(
              () -> table.fault(row, column, "is no known value", "Run the analysis again."));
    }
    if (!List.of(String.class, double.class, float.class, int.class, long.class, boolean.class)
        .contains(type)) {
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
        row, column, "does not fit the type " + type, "Declare the component as a double.");
  }

  /** The maker of a record from its components, in their order. */
  public static <T> Function<@Nullable Object[], T> constructor(Class<T> type) {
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
    return components -> {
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
