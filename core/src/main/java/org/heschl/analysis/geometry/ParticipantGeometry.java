package org.heschl.analysis.geometry;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.heschl.analysis.geometry.GeometryTables.MaskedRow;
import org.heschl.analysis.geometry.GeometryTables.ResponseRow;
import org.heschl.analysis.geometry.GeometryTables.SegmentRow;
import org.heschl.analysis.geometry.GeometryTables.SiteRow;
import org.heschl.analysis.geometry.GeometryTables.Status;
import org.heschl.pipeline.Outputs;
import org.heschl.stats.Pairs;

/**
 * Internal. What is kept of one participant's signals.
 *
 * @param participant "sub-01", or "n/a" for a lone recording
 * @param connectivity between the kept sites: the mean over the used segments
 * @param bySegment the same for each used segment, shaped [segment][pair]
 * @param variants for {@code --sensitivity}: between regions if there are any, else between sites
 * @param distancesMm between the centroids of the regions
 * @param placesMm of the kept sites, shaped [axis][site]; NaN where unknown
 * @param powersDb of the kept sites in the band, against 1 µV²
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
    double[][] placesMm,
    double[] powersDb,
    List<ResponseRow> responses) {
  /** The connectivity in another band or by another measure. */
  public record Variant(String name, Connectivity connectivity) {}

  /** The region of each kept site. All are "n/a", or none is. */
  List<String> regions() {
    return sites.stream().filter(site -> site.status() == Status.KEPT).map(SiteRow::roi).toList();
  }

  /** The segments, as the members of a cohort. */
  CohortMatrices segmentMatrices() {
    double[][] values = new double[bySegment.length][connectivity.pairs().length];
    IntStream.range(0, values.length).forEach(s -> Arrays.setAll(values[s], i -> bySegment[s][i]));
    return new CohortMatrices(connectivity.nodes(), values);
  }

  /** The distances between the kept sites. */
  Connectivity siteDistancesMm() {
    return new Connectivity(connectivity.nodes(), Pairs.distances(placesMm));
  }

  /** Whether most sites are also another recording's, and all of those in the same regions. */
  boolean agreesOnRegions(ParticipantGeometry other) {
    int[] theirs = other.connectivity.placesOf(connectivity.nodes());
    int[] both = IntStream.range(0, theirs.length).filter(site -> theirs[site] >= 0).toArray();
    List<String> own = regions();
    List<String> others = other.regions();
    return 2 * both.length > Math.min(own.size(), others.size())
        && Arrays.stream(both).allMatch(site -> own.get(site).equals(others.get(theirs[site])));
  }

  /** Adds what became of the channels and the time. */
  void write(Outputs outputs) {
    outputs.rows(GeometryTables.SITES).addAll(sites);
    outputs.rows(GeometryTables.SEGMENTS).addAll(segments);
    outputs.rows(GeometryTables.ARTIFACTS).addAll(masked);
  }
}
