package org.heschl.analysis.networks;

import java.util.ArrayList;
import java.util.List;
import org.heschl.analysis.Results;
import org.heschl.analysis.networks.NetworkTables.WindowRow;
import org.heschl.recording.NumericArray;
import org.jspecify.annotations.Nullable;

/**
 * Internal. Where the results of one row of {@code windows.tsv} lie in the other tables and arrays.
 *
 * @param activations null in the results of release 0.1.0
 * @param firstValue in each of the participant's arrays
 * @param firstMember a row of {@code members.tsv}
 * @param firstSpectrum a row of {@code spectra.tsv}
 */
public record StoredWindow(
    WindowRow row,
    NumericArray patterns,
    NumericArray responses,
    @Nullable NumericArray activations,
    int firstValue,
    int firstMember,
    int firstSpectrum) {

  /** One for each row. */
  public static List<StoredWindow> all(Results results) {
    List<StoredWindow> windows = new ArrayList<>();
    int value = 0;
    int member = 0;
    int spectrum = 0;
    for (WindowRow row : NetworkTables.WINDOWS.rows(results)) {
      String prefix = NetworkRows.prefix(row.key().participant());
      NumericArray patterns = results.array(prefix + "patterns");
      NumericArray responses = results.array(prefix + "responses");
      StoredWindow window =
          new StoredWindow(
              row,
              patterns,
              responses,
              results.arrays().get(prefix + "activations"),
              value,
              member,
              spectrum);
      windows.add(window);
      value = (value + window.channels() * window.frequencies()) % patterns.size();
      member += window.channels();
      spectrum += window.frequencies() * row.nClusters();
    }
    return windows;
  }

  public int channels() {
    return patterns.shape()[2];
  }

  public int frequencies() {
    return patterns.shape()[3];
  }

  /** The description of an array holds numbers, or a list of them once it has been stored. */
  public double[] frequenciesHz() {
    Object hz = patterns.description().getOrDefault("frequency_hz", List.of());
    return hz instanceof double[] numbers
        ? numbers
        : ((List<?>) hz).stream().mapToDouble(each -> ((Number) each).doubleValue()).toArray();
  }
}
