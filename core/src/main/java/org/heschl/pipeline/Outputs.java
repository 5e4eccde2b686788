package org.heschl.pipeline;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.heschl.analysis.Provenance;
import org.heschl.analysis.Results;
import org.heschl.recording.NumericArray;
import org.heschl.recording.Table;

/** Internal. Collects what a group step produces, each item under the name of its file. */
public final class Outputs {
  private record Growing<R extends Record>(TableType<R> type, List<R> rows) {
    Table table() {
      return type.of(rows);
    }
  }

  private final Map<String, Growing<?>> growing = new LinkedHashMap<>();
  private final Map<String, Table> tables = new LinkedHashMap<>();
  private final Map<String, NumericArray> arrays = new LinkedHashMap<>();
  private final Map<String, byte[]> files = new LinkedHashMap<>();

  /** Adds a declared table. */
  public <R extends Record> Outputs table(TableType<R> type, List<R> rows) {
    return table(type.name(), type.of(rows));
  }

  /** Adds a declared table that is no list of records, since it passes on columns of the input. */
  public Outputs table(TableType<?> type, Table table) {
    return table(type.name(), table);
  }

  /** The rows of a declared table that several steps add to. Even left empty, it is written. */
  @SuppressWarnings("unchecked") // Each list is stored under the type of its rows.
  public <R extends Record> List<R> rows(TableType<R> type) {
    return (List<R>)
        growing.computeIfAbsent(type.name(), name -> new Growing<>(type, new ArrayList<>())).rows;
  }

  /** Adds {@code name.tsv} as it is, such as one that was stored. */
  public Outputs table(String name, Table table) {
    return add(tables, name, table);
  }

  /** Adds the tables of another step, each with a prefix to its name. */
  public Outputs tablesOf(Outputs other, String prefix) {
    other.tables().forEach((name, table) -> table(prefix + name, table));
    return this;
  }

  /** Adds {@code name.npy} and {@code name.json}. */
  public Outputs array(String name, NumericArray array) {
    return add(arrays, name, array);
  }

  /** Adds a file of another format, by its whole name. */
  public Outputs file(String name, byte[] content) {
    return add(files, name, content);
  }

  private <T> Outputs add(Map<String, T> items, String name, T item) {
    if (items.putIfAbsent(name, item) != null) {
      throw new IllegalArgumentException("two outputs are named " + name);
    }
    return this;
  }

  /** What has been collected, as the results of a run. */
  public Results results(Provenance provenance) {
    return new Results(tables(), arrays(), files(), provenance);
  }

  /** The tables by name, in the order they were added. Those of {@link #rows} end here. */
  public Map<String, Table> tables() {
    growing.forEach((name, rows) -> table(name, rows.table()));
    growing.clear();
    return Collections.unmodifiableMap(tables);
  }

  /** The arrays by name. */
  public Map<String, NumericArray> arrays() {
    return Collections.unmodifiableMap(arrays);
  }

  /** The other files by name. */
  public Map<String, byte[]> files() {
    return Collections.unmodifiableMap(files);
  }
}
