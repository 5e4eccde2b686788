package org.heschl.pipeline;

import java.lang.reflect.Field;
import java.lang.reflect.RecordComponent;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.heschl.recording.Table;
import org.jspecify.annotations.Nullable;

/** How the components of a record, and of the records within it, lie along a table's row. */
final class RowLayout<R> {
  /**
   * A component: a column, several that share a declaration, or a record of further ones. It is
   * read as a field, since Java would make a class for each accessor that is called often.
   */
  private record Part(Field field, @Nullable ColumnType column, @Nullable RowLayout<?> inner) {
    String name() {
      return Objects.requireNonNull(column).name();
    }

    Object of(Object row) {
      try {
        return field.get(row);
      } catch (IllegalAccessException e) {
        throw new IllegalStateException("cannot read " + field, e);
      }
    }
  }

  private final Class<R> type;
  private final Part[] parts;

  RowLayout(Class<R> type) {
    this.type = type;
    this.parts = Stream.of(type.getRecordComponents()).map(this::part).toArray(Part[]::new);
  }

  private Part part(RecordComponent component) {
    Column declared = component.getAnnotation(Column.class);
    if (declared == null && !component.getType().isRecord()) {
      throw new IllegalArgumentException(component + " of " + type + " lacks its @Column");
    }
    try {
      Field field = type.getDeclaredField(component.getName());
      field.setAccessible(true);
      return declared == null
          ? new Part(field, null, new RowLayout<>(component.getType()))
          : new Part(field, ColumnType.of(component, declared), null);
    } catch (NoSuchFieldException e) {
      throw new IllegalStateException("every component has a field", e);
    }
  }

  List<ColumnType> columns() {
    return Stream.of(parts)
        .flatMap(
            part ->
                part.inner != null
                    ? part.inner.columns().stream()
                    : Stream.of(Objects.requireNonNull(part.column)))
        .toList();
  }

  /** The names of the columns that a row fills. */
  Stream<String> names(Object row) {
    return Stream.of(parts).flatMap(part -> names(part, part.of(row)));
  }

  private static Stream<String> names(Part part, Object value) {
    if (part.inner != null) {
      return part.inner.names(value);
    }
    Stream<?> keys =
        value instanceof double[] numbers
            ? IntStream.rangeClosed(1, numbers.length).boxed()
            : value instanceof Map<?, ?> named ? named.keySet().stream() : Stream.of("");
    return keys.map(key -> part.name().replace("*", key.toString()));
  }

  /** Appends the cells of a row. */
  void write(Object row, List<@Nullable Object> cells) {
    for (Part part : parts) {
      Object value = part.of(row);
      if (part.inner != null) {
        part.inner.write(value, cells);
      } else if (value instanceof double[] numbers) {
        Arrays.stream(numbers).forEach(cells::add);
      } else if (value instanceof Map<?, ?> named) {
        cells.addAll(named.values());
      } else {
        cells.add(value instanceof Enum<?> constant ? Cells.word(constant) : value);
      }
    }
  }

  /**
   * Makes records of a table's rows; {@code claimed} are the names that no {@code *} stands for.
   */
  IntFunction<R> reader(Table table, Set<String> claimed) {
    return Cells.records(
        type, Stream.of(parts).<IntFunction<?>>map(part -> reader(part, table, claimed)).toList());
  }

  private static IntFunction<?> reader(Part part, Table table, Set<String> claimed) {
    if (part.inner != null) {
      return part.inner.reader(table, claimed);
    }
    String name = part.name();
    Class<?> type = part.field.getType();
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
    if (!table.has(
        name)) { // A table from an earlier release lacks the columns that were added since.
      IntFunction<?> missing =
          reader(part, Table.builder(name).row(Table.MISSING).build(), claimed);
      return row -> missing.apply(0);
    }
    int index = table.indexOf(name);
    return type == String.class ? row -> table.text(row, index) : Cells.reader(table, name, type);
  }
}
