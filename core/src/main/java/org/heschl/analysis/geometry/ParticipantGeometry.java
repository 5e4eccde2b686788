package org.heschl.analysis.geometry;

import java.util.List;
import org.heschl.analysis.geometry.GeometryTables.MaskedRow;
import org.heschl.analysis.geometry.GeometryTables.ResponseRow;
import org.heschl.analysis.geometry.GeometryTables.SegmentRow;
import org.heschl.analysis.geometry.GeometryTables.SiteRow;
import org.heschl.analysis.geometry.GeometryTables.Status;
import org.heschl.pipeline.Outputs;

/**
 * Internal. What is kept of one participant's signals.
 *
 * @param participant "sub-01", or "n/a" for a lone recording
 * @param connectivity between the kept sites: the mean over the used segments
 * @param bySegment the same for each used segment, shaped [segment][pair]
 * @param variants for {@code --sensitivity}: between regions if there are any, else between sites
 * @param distancesMm between the centroids of the regions
 * @param responses of the kept sites that a response task could test
 */
public record ParticipantGeometry(
    String participant,
    List<SiteRow> sites,
    List<SegmentRow> segments,
    List<MaskedRow> masked,
    Connectivity connectivity,
    float[][] bySegment,
    List<Variant> variants,
    Connectivity distancesMm,
    List<ResponseRow> responses) {
  /** The connectivity in another band or by another measure. */
  public record Variant(String name, Connectivity connectivity) {}

  /** The region of each kept site. All are "n/a", or none is. */
  List<String> regions() {
    return sites.stream().filter(site -> site.status() == Status.KEPT).map(SiteRow::roi).toList();
  }

  /** Adds what became of the channels and the time. */
  void write(Outputs outputs) {
    outputs.rows(GeometryTables.SITES).addAll(sites);
    outputs.rows(GeometryTables.SEGMENTS).addAll(segments);
    outputs.rows(GeometryTables.ARTIFACTS).addAll(masked);
  }
}
