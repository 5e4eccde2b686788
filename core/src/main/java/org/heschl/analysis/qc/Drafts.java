package org.heschl.analysis.qc;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.heschl.analysis.qc.QcTables.EventRow;
import org.heschl.recording.Event;
import org.heschl.recording.Table;

/**
 * The tables that a user corrects and puts beside a recording. They lose no column of those that
 * they replace.
 */
final class Drafts {
  private Drafts() {}

  static Table channels(List<Checked.DraftChannel> channels) {
    return widened(
        QcTables.CHANNELS.of(channels.stream().map(Checked.DraftChannel::row).toList()),
        channels.stream().map(Checked.DraftChannel::more).toList(),
        "low_cutoff",
        "high_cutoff");
  }

  static Table events(List<Event> events) {
    return widened(
        QcTables.EVENTS.of(
            events.stream()
                .map(event -> new EventRow(event.onsetS(), event.durationS(), event.label()))
                .toList()),
        events.stream().map(Event::columns).toList());
  }

  /**
   * A table with each row's further cells, and with the columns that BIDS requires even if they are
   * empty.
   */
  private static Table widened(Table table, List<Map<String, String>> more, String... required) {
    // A key with a space is the reader's own remark, and no column.
    List<String> further =
        Stream.concat(
                Stream.of(required),
                more.stream().flatMap(cells -> cells.keySet().stream()).sorted())
            .distinct()
            .filter(column -> !table.has(column) && !column.contains(" "))
            .toList();
    Table.Builder wide =
        Table.builder(Stream.concat(table.columns().stream(), further.stream()).toList());
    for (int row = 0; row < table.rowCount(); row++) {
      List<Object> cells = new ArrayList<>();
      for (int column = 0; column < table.columns().size(); column++) {
        String text = table.text(row, column);
        cells.add(
            table.holdsNumber(row, column)
                ? table.number(row, column)
                : text.equals(Table.MISSING) ? text : new Table.Word(text));
      }
      for (String column : further) {
        cells.add(more.get(row).getOrDefault(column, Table.MISSING));
      }
      wide.row(cells);
    }
    return wide.build();
  }
}
