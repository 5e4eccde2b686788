package org.heschl.analysis.geometry;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.heschl.recording.InputException;
import org.heschl.recording.Table;
import org.heschl.recording.Words;

/** Internal. The two groups that a column of {@code participants.tsv} defines. */
public final class Grouping {
  private final Table table;
  private final String column;

  /** Refuses a table that lacks the column. */
  public Grouping(Table participants, String column) {
    if (!participants.require("participant_id").has(column)) {
      throw new InputException(
          participants.source(),
          "it has no column '"
              + column
              + "'; its columns are "
              + Words.list(participants.columns()),
          Words.suggestion(column, participants.columns()) + "Name one of them in --group-by.");
    }
    this.table = participants;
    this.column = column;
  }

  /** Whether a label names a participant or file: sub-01 and 01 both name sub-01_matrix. */
  public static boolean names(String label, String member) {
    String wanted = label.replaceFirst("^sub-", "");
    return member.replaceFirst("^sub-", "").equals(wanted)
        || member.startsWith("sub-" + wanted + "_");
  }

  /** Whose file it is: sub-01 for sub-01_task-rest. Any other name stands for itself. */
  static String person(String member) {
    return member.replaceFirst("^(sub-[^_]+)_.*", "$1");
  }

  /** The two levels that these participants have, sorted; any other number is refused. */
  public List<String> levels(List<String> members) {
    List<String> levels = new ArrayList<>(Connectivity.sorted(levelsOf(members)));
    levels.remove(Table.MISSING);
    if (levels.size() != 2) {
      throw new InputException(
          table.source(),
          "--group-by needs exactly two levels, and among the participants analysed column '"
              + column
              + "' has "
              + levels.size()
              + ": "
              + Words.list(levels),
          "Write n/a for those to leave out, check that participant_id matches their names ("
              + Words.list(members)
              + "), or name another column in --group-by.");
    }
    return levels;
  }

  /** Each participant's level, or "n/a". */
  List<String> levelsOf(List<String> members) {
    return members.stream().map(this::levelOf).toList();
  }

  private String levelOf(String member) {
    Table rows = table.where("participant_id", member);
    if (rows.rowCount() == 0) {
      rows = table.where(row -> names(table.text(row, "participant_id"), member));
    }
    List<String> levels = rows.texts(column);
    int clash =
        IntStream.range(0, levels.size())
            .filter(row -> !levels.get(row).equals(levels.get(0)))
            .findFirst()
            .orElse(-1);
    if (clash >= 0) {
      throw rows.fault(
          clash, column, "is a second level for " + member, "Keep one row for each participant.");
    }
    return levels.isEmpty() ? Table.MISSING : levels.get(0);
  }
}
