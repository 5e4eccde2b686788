package org.heschl.pipeline;

import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;
import org.heschl.recording.Table;
import org.jspecify.annotations.Nullable;

/** How the components of a record, and of the records within it, lie along a table's row. */
final class RowLayout<R> {
  /** A component: a column, several that share a declaration, or a record of further ones. */
  private record Part(Method accessor, @Nullable ColumnType column, @Nullable RowLayout<?> inner) {}

  private final Class<R> type;
  private final List<Part> parts = new ArrayList<>();

  RowLayout(Class<R> type) {
    this.type = type;
    for (RecordComponent component : type.getRecordComponents()) {
      Column declared = component.getAnnotation(Column.class);
      if (declared == null && !component.getType().isRecord()) {
        throw new IllegalArgumentException(component + " of " + type + " lacks its @Column");
      }
      component.getAccessor().setAccessible(true);
      parts.add(
          declared == null
              ? new Part(component.getAccessor(), null, new RowLayout<>(component.getType()))
              : new Part(component.getAccessor(), ColumnType.of(component, declared), null));
    }
  }

  List<ColumnType> columns() {
    return parts.stream()
        .flatMap(
            part ->
                part.inner != null
                    ? part.inner.columns().stream()
                    : Stream.of(Objects.requireNonNull(part.column)))
        .toList();
  }

  /** Gives each cell of a row to a consumer, with the name of its column. */
  void write(Object row, BiConsumer<String, @Nullable Object> cells) {
    for (Part part : parts) {
      Object value = valueOf(part, row);
      String name = part.column == null ? "" : part.column.name();
      if (part.inner != null) {
        part.inner.write(value, cells);
      } else if (value instanceof double[] numbers) {
        for (int i = 0; i < numbers.length; i++) {
          cells.accept(name.replace("*", Integer.toString(i + 1)), numbers[i]);
        }
      } else if (value instanceof Map<?, ?> named) {
        named.forEach((key, cell) -> cells.accept(name.replace("*", key.toString()), cell));
      } else {
        cells.accept(name, value instanceof Enum<?> constant ? Cells.word(constant) : value);
      }
    }
  }

  private static Object valueOf(Part part, Object row) {
    try {
      return part.accessor.invoke(row);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("cannot read " + part.accessor, e);
    }
  }

  /**
   * Makes records of a table's rows; {@code claimed} are the names that no {@code *} stands for.
   */
  IntFunction<R> reader(Table table, Set<String> claimed) {
    Function<@Nullable Object[], R> constructor = Cells.constructor(type);
    List<IntFunction<?>> readers =
        parts.stream().<IntFunction<?>>map(part -> reader(part, table, claimed)).toList();
    return row -> constructor.apply(readers.stream().map(reader -> reader.apply(row)).toArray());
  }

  private static IntFunction<?> reader(Part part, Table table, Set<String> claimed) {
    if (part.inner != null) {
      return part.inner.reader(table, claimed);
    }
    String name = Objects.requireNonNull(part.column).name();
    Class<?> type = part.accessor.getReturnType();
    if (type == double[].class || type == Map.class) {
      Map<String, String> columnByKey = new LinkedHashMap<>();
      table.columns().stream()
          .filter(column -> !claimed.contains(column))
          .forEach(
              column ->
                  TableType.starIn(name, column).ifPresent(key -> columnByKey.put(key, column)));
      return row -> {
        Map<String, Double> numbers = new LinkedHashMap<>();
        columnByKey.forEach((key, column) -> numbers.put(key, table.number(row, column)));
        return type == Map.class
            ? numbers
            : numbers.values().stream().mapToDouble(x -> x).toArray();
      };
    }
    // A table from an earlier release lacks the columns that were added since.
    Table source = table.has(name) ? table : Table.builder(name).row(Table.MISSING).build();
    IntUnaryOperator at = row -> table.has(name) ? row : 0;
    return type == String.class
        ? row -> source.text(at.applyAsInt(row), name)
        : row -> Cells.read(source, at.applyAsInt(row), name, type);
  }
}
