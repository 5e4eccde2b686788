package org.heschl.report.qc;

import java.util.Comparator;
import java.util.List;
import org.heschl.analysis.Results;
import org.heschl.analysis.qc.QcTables;
import org.heschl.analysis.qc.QcTables.RecordingRow;
import org.heschl.pipeline.Finding;
import org.heschl.pipeline.TableType;
import org.heschl.recording.NumericArray;
import org.heschl.recording.Table;
import org.heschl.report.Page;
import org.heschl.report.Section;

/** The report of {@code heschl qc}. Its figures are in {@code web/qc}. */
public final class QcSection implements Section {
  /**
   * The numbers in all pictures together; they take about as many bytes on the page, times four.
   */
  private static final int MOST_VALUES = 2_000_000;

  /** The rows of one recording's artefacts, or of its events. */
  private static final int MOST_ROWS = 500;

  private static final List<String> ARRAYS = List.of("spectra", "amplitude", "marked", "traces");

  @Override
  public String title() {
    return "Can these data be trusted?";
  }

  @Override
  public void write(Results results, Page page) {
    List<Finding> findings = Finding.TABLE.rows(results);
    List<Verdict> verdicts =
        QcTables.RECORDINGS.rows(results).stream()
            .map(row -> new Verdict(row, results, findings))
            .toList();
    (verdicts.size() == 1 ? verdicts.get(0).sentences() : Verdict.ofSeveral(verdicts))
        .forEach(page::finding);
    page.method(
        "Each recording was checked on its own, as it is stored. Brain channels were held against the others of their type, and were marked bad if they were flat, noisy or ruled by mains. Gaps, missing values and stretches of one value were listed as lost signal. Spikes and jumps were sought in each good channel, unless they followed the events at one latency. Spectra are medians over windows that were spread through the recording.");
    Table.Builder index =
        Table.builder("recording", "verdict", "details", "outputs", "trigger_channel");
    int room = MOST_VALUES;
    for (Verdict verdict :
        verdicts.stream().sorted(Comparator.comparing(Verdict::grade).reversed()).toList()) {
      RecordingRow recording = verdict.recording();
      List<String> sentences = verdict.sentences();
      index.row(
          recording.recording(),
          verdict.grade().words(),
          String.join(" ", sentences.subList(1, sentences.size())),
          recording.output("*"),
          recording.triggerChannel());
      if (room > 0 && verdict.grade() != Verdict.Grade.UNREADABLE) {
        room -= draw(recording, results, page);
      }
    }
    page.table("verdicts", index.build());
  }

  /** Hands the script one recording's pictures and tables, and says how many numbers they hold. */
  private static int draw(RecordingRow recording, Results results, Page page) {
    int values = 0;
    for (String name : ARRAYS) {
      NumericArray array = results.arrays().get(recording.output(name));
      if (array != null) {
        page.array(recording.output(name), array);
        values += array.size();
      }
    }
    for (TableType<?> type :
        List.of(
            QcTables.CHANNELS,
            QcTables.SUMMARY,
            QcTables.TRACES,
            QcTables.ARTEFACTS,
            QcTables.EVENTS)) {
      Table table = results.tables().get(recording.output(type.name()));
      if (table != null) {
        Table shown =
            type.equals(QcTables.ARTEFACTS) || type.equals(QcTables.EVENTS)
                ? table.where(row -> row < MOST_ROWS)
                : table;
        page.table(recording.output(type.name()), shown, type);
        values += shown.rowCount() * shown.columns().size();
      }
    }
    return values;
  }
}
