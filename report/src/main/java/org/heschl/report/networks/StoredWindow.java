package org.heschl.report.networks;

import java.util.ArrayList;
import java.util.List;
import org.heschl.analysis.Results;
import org.heschl.recording.NumericArray;
import org.heschl.recording.Table;

/**
 * Where the results of one row of {@code windows.tsv} lie in the other tables and the arrays.
 *
 * @param firstValue in the participant's {@code patterns} and {@code responses}
 * @param firstMember a row of {@code members.tsv}
 * @param firstSpectrum a row of {@code spectra.tsv}
 */
record StoredWindow(
    int row,
    String participant,
    NumericArray patterns,
    NumericArray responses,
    int firstValue,
    int firstMember,
    int firstSpectrum) {

  /** One for each row. */
  static List<StoredWindow> all(Results results) {
    Table table = results.table("windows");
    List<StoredWindow> windows = new ArrayList<>();
    int value = 0;
    int member = 0;
    int spectrum = 0;
    for (int row = 0; row < table.rowCount(); row++) {
      String participant = table.text(row, "participant");
      if (row > 0 && !participant.equals(windows.get(row - 1).participant)) {
        value = 0;
      }
      String prefix = participant.equals(Table.MISSING) ? "" : participant + "_";
      NumericArray patterns = results.array(prefix + "patterns");
      NumericArray responses = results.array(prefix + "responses");
      StoredWindow window =
          new StoredWindow(row, participant, patterns, responses, value, member, spectrum);
      windows.add(window);
      value += window.size();
      member += window.channels();
      spectrum += window.frequencies() * (int) table.number(row, "n_clusters");
    }
    return windows;
  }

  int channels() {
    return patterns.shape()[2];
  }

  int frequencies() {
    return patterns.shape()[3];
  }

  /** How many features it has. */
  int size() {
    return channels() * frequencies();
  }
}
