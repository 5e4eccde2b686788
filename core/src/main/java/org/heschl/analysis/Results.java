package org.heschl.analysis;

import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import org.heschl.recording.NumericArray;
import org.heschl.recording.Table;

/** What an analysis found: the content of its output folder, less the report. */
public final class Results {
  private final Map<String, Table> tables;
  private final Map<String, NumericArray> arrays;
  private final Map<String, byte[]> files;
  private final Provenance provenance;

  /** Internal. */
  public Results(
      Map<String, Table> tables,
      Map<String, NumericArray> arrays,
      Map<String, byte[]> files,
      Provenance provenance) {
    this.tables = tables;
    this.arrays = arrays;
    this.files = files;
    this.provenance = provenance;
  }

  /** The tables, by file name without ".tsv". */
  public Map<String, Table> tables() {
    return tables;
  }

  /** One table; throws {@link NoSuchElementException} if its step did not run. */
  public Table table(String name) {
    return named(tables(), name);
  }

  /** The arrays, by file name without ".npy". */
  public Map<String, NumericArray> arrays() {
    return arrays;
  }

  /** One array; throws {@link NoSuchElementException} if its step did not run. */
  public NumericArray array(String name) {
    return named(arrays(), name);
  }

  /** Files of other formats, by their whole names. */
  public Map<String, byte[]> files() {
    return files;
  }

  /** What may make a result wrong, or less than expected. */
  public List<String> warnings() {
    return provenance.warnings();
  }

  /** Internal. How the results were made. */
  public Provenance provenance() {
    return provenance;
  }

  private static <T> T named(Map<String, T> items, String name) {
    T item = items.get(name);
    if (item == null) {
      throw new NoSuchElementException("there is no '" + name + "' among " + items.keySet());
    }
    return item;
  }
}
