package org.heschl.pipeline;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.heschl.analysis.Results;
import org.heschl.format.json.Json;
import org.heschl.recording.Lazy;
import org.heschl.recording.Table;
import org.jspecify.annotations.Nullable;

/**
 * The one declaration of an output table: its file, what a row is, and a record whose components
 * are its {@linkplain Column columns}. It serves the writer, the JSON sidecar, the report and
 * {@code heschl describe}.
 */
public final class TableType<R extends Record> {
  private final String name;
  private final String meaning;
  private final boolean isDraft;

  /** Reading annotations takes time, which a command that writes no table should not pay. */
  private final Supplier<RowLayout<R>> layout;

  private TableType(String name, String meaning, boolean isDraft, Supplier<RowLayout<R>> layout) {
    this.isDraft = isDraft;
    this.name = name;
    this.meaning = meaning;
    this.layout = layout;
  }

  /**
   * Declares a table.
   *
   * @param name of its file, without ".tsv"; a {@code *} stands for a part that varies
   * @param meaning a sentence on what it holds, such as "One row for each channel."
   */
  public static <R extends Record> TableType<R> of(String name, Class<R> row, String meaning) {
    return new TableType<>(name, meaning, false, new Lazy<>(() -> new RowLayout<>(row)));
  }

  /** This table under another name, which may hold a {@code *}. */
  public TableType<R> renamed(String newName) {
    return new TableType<>(newName, meaning, isDraft, layout);
  }

  /**
   * This table as one that the user is meant to edit, so that a later run must not replace it
   * unasked.
   */
  public TableType<R> asDraft() {
    return new TableType<>(name, meaning, true, layout);
  }

  public boolean isDraft() {
    return isDraft;
  }

  public String name() {
    return name;
  }

  public String meaning() {
    return meaning;
  }

  public List<ColumnType> columns() {
    return layout.get().columns();
  }

  /** The declaration of one of a table's columns. */
  public Optional<ColumnType> column(String column) {
    return best(columns(), ColumnType::name, column);
  }

  /** The table of some rows, whose arrays and maps must have the same columns in each. */
  public Table of(List<R> rows) {
    RowLayout<R> along = layout.get();
    Table.Builder table =
        Table.builder(rows.isEmpty() ? plainNames() : along.names(rows.get(0)).toList());
    List<@Nullable Object> cells = new ArrayList<>();
    for (R row : rows) {
      cells.clear();
      along.write(row, cells);
      table.row(cells);
    }
    return table.build();
  }

  /**
   * Its rows among some results; none if its step did not run. A missing string is "n/a". A column
   * that an earlier release did not write is missing throughout, so declare it as a type that can
   * be.
   */
  public List<R> rows(Results results) {
    Table table = results.tables().get(name);
    return table == null ? List.of() : rows(table);
  }

  /** The rows of a table of this type. */
  public List<R> rows(Table table) {
    IntFunction<R> reader = layout.get().reader(table, Set.copyOf(plainNames()));
    return IntStream.range(0, table.rowCount()).mapToObj(reader).toList();
  }

  private List<String> plainNames() {
    return columns().stream()
        .map(ColumnType::name)
        .filter(column -> !column.contains("*"))
        .toList();
  }

  /** The content of a table's JSON sidecar: an entry for each column, as in BIDS. */
  public Map<String, Object> sidecar(Table table) {
    Map<String, Object> entries = Json.object();
    for (String column : table.columns()) {
      column(column).ifPresent(declared -> entries.put(column, declared.description()));
      if (isDraft) {
        entries.putIfAbsent(
            column,
            Json.object(
                "Description",
                "As the recording's own table gives it, or as BIDS defines it; n/a if it is not known."));
      }
    }
    return entries;
  }

  /**
   * The declaration of exactly this name, else the first whose {@code *} stands for a part of it.
   */
  static <T> Optional<T> best(List<T> declared, Function<T, String> nameOf, String name) {
    return Stream.concat(
            declared.stream().filter(each -> nameOf.apply(each).equals(name)),
            declared.stream().filter(each -> starIn(nameOf.apply(each), name).isPresent()))
        .findFirst();
  }

  /** The part of a name that the {@code *} of a pattern stands for, if the name fits. */
  static Optional<String> starIn(String pattern, String name) {
    int star = pattern.indexOf('*');
    int end = name.length() - (pattern.length() - star - 1);
    boolean fits =
        star >= 0
            && end >= star
            && name.startsWith(pattern.substring(0, star))
            && name.endsWith(pattern.substring(star + 1));
    return fits ? Optional.of(name.substring(star, end)) : Optional.empty();
  }
}
