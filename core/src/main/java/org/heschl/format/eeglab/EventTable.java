package org.heschl.format.eeglab;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.heschl.format.ChannelMarks;
import org.heschl.format.Limits;
import org.heschl.format.Text;
import org.heschl.format.Warnings;
import org.heschl.recording.Channel;
import org.heschl.recording.Event;
import org.heschl.recording.Table;
import org.heschl.recording.Words;

/**
 * The {@code event} field. Latencies and durations are in samples, which need not be whole; latency
 * 1 is the first sample, and in epoched data they run on through the epochs.
 */
final class EventTable {
  private static final String BOUNDARY = "boundary";
  private static final String BAD_INTERVAL = "Bad Interval";

  /** The type of a boundary where all types are numbers. */
  private static final String NUMERIC_BOUNDARY = "-99";

  private final ChannelMarks marks;
  private final List<Long> boundaries = new ArrayList<>();

  EventTable(Path path, MatValue table, List<Channel> channels, double rateHz, Warnings warnings) {
    marks = new ChannelMarks(channels);
    Map<String, List<MatValue>> columns = new HashMap<>();
    table
        .fieldNames()
        .forEach(name -> columns.put(name.toLowerCase(Locale.ROOT), table.column(name)));
    int count = columns.values().stream().mapToInt(List::size).max().orElse(0);
    Limits.require(path, count, Limits.EVENTS, "events");
    int untimed = 0;
    for (int row = 0; row < count; row++) {
      double sample = number(cell(columns.getOrDefault("latency", List.of()), row)) - 1;
      if (Math.abs(sample) < Limits.SAMPLES) {
        add(columns, row, sample, rateHz);
      } else {
        untimed++;
      }
    }
    if (untimed > 0) {
      warnings.add(
          path, "has " + Words.count(untimed, "event") + " without a latency, now skipped");
    }
  }

  List<Event> events() {
    return marks.events();
  }

  /** The samples before which data were cut out or joined. */
  List<Long> boundaries() {
    return boundaries;
  }

  private void add(Map<String, List<MatValue>> columns, int row, double sample, double rateHz) {
    Map<String, String> cells = new HashMap<>();
    columns.forEach((name, column) -> cells.put(name, cell(column, row).text()));
    cells.values().removeIf(String::isEmpty);
    String label = cells.getOrDefault("type", Table.MISSING);
    double samples = Text.number(cells.getOrDefault("duration", ""));
    cells.keySet().removeAll(List.of("type", "latency", "duration"));
    // An import from BrainVision keeps a marker's type here, and its description as the type.
    if (cells.getOrDefault("code", "").equalsIgnoreCase(BAD_INTERVAL)
        && !new Event(0, 0, label).marksBadTime()) {
      label = BAD_INTERVAL + "/" + label;
    }
    MatValue channel = cell(columns.getOrDefault(ChannelMarks.COLUMN, List.of()), row);
    List<Integer> channels = channels(channel);
    if (!channels.isEmpty() || number(channel) == 0 || new Event(0, 0, label).marksBadTime()) {
      cells.remove(ChannelMarks.COLUMN);
    }
    if (label.equalsIgnoreCase(BOUNDARY) || label.equals(NUMERIC_BOUNDARY)) {
      boundaries.add((long) Math.ceil(sample));
      // Its duration is that of the data that were removed, and no time in this recording.
      marks.add(new Event(sample / rateHz, 0, BOUNDARY, cells), List.of());
    } else {
      boolean lasts = samples > 0 && samples < Limits.SAMPLES;
      marks.add(new Event(sample / rateHz, lasts ? samples / rateHz : 0, label, cells), channels);
    }
  }

  /** The field holds numbers from 1, or a name; 0 stands for all channels. */
  private List<Integer> channels(MatValue cell) {
    return cell.string().isPresent()
        ? marks.named(cell.text())
        : Arrays.stream(cell.numbers()).mapToObj(marks::numbered).flatMap(List::stream).toList();
  }

  static MatValue cell(List<MatValue> column, int row) {
    return row < column.size() ? column.get(row) : MatValue.NOTHING;
  }

  /** Tables imported from text can leave a number as text. */
  private static double number(MatValue cell) {
    return cell.string().map(Text::number).orElseGet(cell::number);
  }
}
