package org.heschl.analysis.qc;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.heschl.analysis.qc.QcTables.EventRow;
import org.heschl.recording.ChannelType;
import org.heschl.recording.Event;
import org.heschl.recording.Table;

/**
 * The tables that a user corrects and puts beside a recording. They lose no column of those that
 * they replace.
 */
final class Drafts {
  /** BIDS requires these columns of an intracranial channels.tsv, first and in this order. */
  private static final List<String> FIRST_IN_IEEG =
      List.of("name", "type", "units", "low_cutoff", "high_cutoff");

  private Drafts() {}

  static Table channels(List<Checked.DraftChannel> channels) {
    Table table = QcTables.CHANNELS.of(channels.stream().map(Checked.DraftChannel::row).toList());
    boolean intracranial =
        channels.stream().anyMatch(each -> ChannelType.valueOf(each.row().type()).isIntracranial());
    return widened(
        table,
        channels.stream().map(Checked.DraftChannel::more).toList(),
        intracranial ? FIRST_IN_IEEG : List.of());
  }

  static Table events(List<Event> events) {
    return widened(
        QcTables.EVENTS.of(
            events.stream()
                .map(event -> new EventRow(event.onsetS(), event.durationS(), event.label()))
                .toList()),
        events.stream().map(Event::columns).toList(),
        List.of());
  }

  /**
   * A table with each row's further cells, and with the columns that BIDS requires even if they are
   * empty.
   */
  private static Table widened(Table table, List<Map<String, String>> more, List<String> first) {
    // A key with a space is the reader's own remark, and no column.
    List<String> further =
        more.stream()
            .flatMap(cells -> cells.keySet().stream())
            .filter(key -> !key.contains(" "))
            .distinct()
            .sorted()
            .toList();
    List<String> columns =
        Stream.of(first, table.columns(), further).flatMap(List::stream).distinct().toList();
    Table.Builder wide = Table.builder(columns);
    for (int row = 0; row < table.rowCount(); row++) {
      List<Object> cells = new ArrayList<>();
      for (String name : columns) {
        cells.add(
            table.has(name)
                ? cell(table, row, table.columns().indexOf(name))
                : more.get(row).getOrDefault(name, Table.MISSING));
      }
      wide.row(cells);
    }
    return wide.build();
  }

  private static Object cell(Table table, int row, int column) {
    if (table.holdsNumber(row, column)) {
      return table.number(row, column);
    }
    String text = table.text(row, column);
    return text.equals(Table.MISSING) ? text : new Table.Word(text);
  }
}
