package org.heschl.analysis.qc.input;

import java.util.Map;
import java.util.TreeMap;
import org.heschl.format.bids.ChannelRows;
import org.heschl.recording.Channel;
import org.heschl.recording.Recording;

/** What a new {@code channels.tsv} must say, so that the recording is read as it is now. */
public final class ListedChannels {
  private ListedChannels() {}

  /**
   * A channel's cells by column: those of the table that it has, and always {@code name} and {@code
   * units}.
   */
  public static Map<String, String> cells(Recording recording, Channel channel) {
    Map<String, String> cells =
        new TreeMap<>(
            recording
                .detail(ChannelRows.class)
                .map(rows -> rows.cells().getOrDefault(channel.name(), Map.of()))
                .orElse(Map.of()));
    cells.putIfAbsent("name", channel.name());
    // EEGLAB states no unit and is read in microvolts, which a table in volts would dispute.
    cells.putIfAbsent(
        "units",
        recording.format().equals("EEGLAB") && channel.unit().equals("V") ? "µV" : channel.unit());
    return cells;
  }
}
