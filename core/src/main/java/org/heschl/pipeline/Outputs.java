package org.heschl.pipeline;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.heschl.recording.NumericArray;
import org.heschl.recording.Table;

/** Internal. Collects what a group step produces, each item under the name of its file. */
public final class Outputs {
  private final Map<String, Table> tables = new LinkedHashMap<>();
  private final Map<String, NumericArray> arrays = new LinkedHashMap<>();
  private final Map<String, byte[]> files = new LinkedHashMap<>();

  /** Adds {@code name.tsv}. */
  public Outputs table(String name, Table table) {
    return add(tables, name, table);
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

  /** The tables by name, in the order they were added. */
  public Map<String, Table> tables() {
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
