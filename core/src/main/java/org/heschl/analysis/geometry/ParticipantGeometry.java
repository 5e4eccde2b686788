package org.heschl.analysis.geometry;

import java.util.List;
import java.util.Locale;
import org.heschl.recording.Position;
import org.heschl.recording.Table;
import org.jspecify.annotations.Nullable;

/**
 * Internal. What the participant step keeps of one participant's signals.
 *
 * @param participant "sub-01", or "n/a" for a lone recording
 * @param connectivity between the kept sites: the mean over the used segments
 * @param bySegment the same for each used segment, shaped [segment][pair]
 * @param variants for {@code --sensitivity}: between regions if there are any, else between sites
 * @param responses of the kept sites that a response task could test
 */
public record ParticipantGeometry(
    String participant,
    List<Site> sites,
    Timeline timeline,
    Connectivity connectivity,
    float[][] bySegment,
    List<Variant> variants,
    List<Response> responses) {

  /** What became of a channel. */
  public enum Status {
    KEPT,
    FLAT,
    NOISY,
    ARTIFACTS;

    String word() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** A channel, and its region or "n/a". */
  public record Site(String channel, String region, Status status, @Nullable Position position) {}

  /**
   * What became of the time.
   *
   * @param cells of each segment
   * @param masked the cells that were masked, counted through the joined segments
   * @param used whether each segment entered the mean
   */
  public record Timeline(double segmentS, int cells, int[] masked, boolean[] used) {}

  /** The connectivity in another band or by another measure. */
  public record Variant(String name, Connectivity connectivity) {}

  /** The tests of one site's high-gamma response, corrected over the participant's sites. */
  public record Response(String channel, String region, int trials, double earlyQ, double lateQ) {}

  List<Site> kept() {
    return sites.stream().filter(site -> site.status == Status.KEPT).toList();
  }

  /** Whether the sites have regions, by which participants can be joined. */
  boolean hasRegions() {
    return !sites.get(0).region.equals(Table.MISSING);
  }
}
