package org.heschl.analysis.geometry;

import java.util.List;
import org.heschl.analysis.geometry.ParticipantGeometry.Site;
import org.heschl.analysis.geometry.ParticipantGeometry.Timeline;
import org.heschl.pipeline.Outputs;
import org.heschl.recording.Table;

/** The tables that say what became of each participant's channels and time. */
final class CleaningTables {
  private CleaningTables() {}

  static void write(List<ParticipantGeometry> participants, Outputs outputs) {
    Table.Builder sites = LayoutTables.table("channel", "roi", "status");
    Table.Builder segments = LayoutTables.table("onset_s", "clean_fraction", "used");
    Table.Builder artifacts = LayoutTables.table("onset_s", "duration_s");
    for (ParticipantGeometry participant : participants) {
      String who = participant.participant();
      for (Site site : participant.sites()) {
        sites.row(who, site.channel(), site.region(), site.status().word());
      }
      addSegments(segments, who, participant.timeline());
      addStretches(artifacts, who, participant.timeline());
    }
    outputs
        .table("sites", sites.build())
        .table("segments", segments.build())
        .table("artifacts", artifacts.build());
  }

  private static void addSegments(Table.Builder table, String who, Timeline timeline) {
    int[] masked = new int[timeline.used().length];
    for (int cell : timeline.masked()) {
      masked[cell / timeline.cells()]++;
    }
    for (int s = 0; s < masked.length; s++) {
      double clean = 1 - (double) masked[s] / timeline.cells();
      table.row(who, s * timeline.segmentS(), clean, timeline.used()[s]);
    }
  }

  private static void addStretches(Table.Builder table, String who, Timeline timeline) {
    int[] cells = timeline.masked();
    double cellS = timeline.segmentS() / timeline.cells();
    int first = 0;
    for (int end = 1; end <= cells.length; end++) {
      if (end == cells.length || cells[end] > cells[end - 1] + 1) {
        table.row(who, cells[first] * cellS, (end - first) * cellS);
        first = end;
      }
    }
  }
}
