package org.heschl.analysis.qc;

import java.util.List;
import java.util.Map;
import org.heschl.pipeline.Finding;
import org.heschl.recording.Event;
import org.jspecify.annotations.Nullable;

/** Internal. What was found in one participant's recordings. */
public record Checked(List<Entry> entries) {
  /** One recording; it has no contents if it could not be read. */
  record Entry(String name, String participant, String fault, @Nullable Contents contents) {}

  /** A row of a draft, with the further cells that the user's own table had. */
  record DraftChannel(QcTables.ChannelRow row, Map<String, String> more) {}

  record Contents(
      List<DraftChannel> channels,
      List<Event> events,
      List<QcTables.ArtefactRow> artefacts,
      List<QcTables.SummaryRow> summary,
      List<Finding> findings,
      String triggerChannel,
      Overview overview,
      List<Traces.Trace> traces,
      double[] onsetsS) {}
}
