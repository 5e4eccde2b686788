package org.heschl.analysis;

import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import org.heschl.pipeline.Outputs;
import org.heschl.recording.NumericArray;
import org.heschl.recording.Table;

/** What an analysis found: the content of its output folder, less the report. */
public final class Results {
  private final Outputs outputs;
  private final Provenance provenance;

  /** Internal. */
  public Results(Outputs outputs, Provenance provenance) {
    this.outputs = outputs;
    this.provenance = provenance;
  }

  /** The tables, by file name without ".tsv". */
  public Map<String, Table> tables() {
    return outputs.tables();
  }

  /** One table; throws {@link NoSuchElementException} if its step did not run. */
  public Table table(String name) {
    return named(tables(), name);
  }

  /** The arrays, by file name without ".npy". */
  public Map<String, NumericArray> arrays() {
    return outputs.arrays();
  }

  /** One array; throws {@link NoSuchElementException} if its step did not run. */
  public NumericArray array(String name) {
    return named(arrays(), name);
  }

  /** Files of other formats, by their whole names. */
  public Map<String, byte[]> files() {
    return outputs.files();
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
