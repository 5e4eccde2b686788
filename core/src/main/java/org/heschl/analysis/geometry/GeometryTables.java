package org.heschl.analysis.geometry;

import java.util.List;
import org.heschl.pipeline.Column;
import org.heschl.pipeline.TableType;

/** Internal. The tables of the geometry analysis. */
public final class GeometryTables {
  static final String WHO = "The participant, group, or n/a for a lone input.";
  static final String NODE = "The site, region or parcel.";
  static final String FIRST = "The first node of the pair.";
  static final String SECOND = "The second node of the pair.";
  static final String CHANNEL = "The channel as it was analysed.";
  static final String REGION = "Its region.";
  static final String ONSET = "Its start, in time through the joined segments.";
  static final String DISTANCE = "Their distance in the embedding.";
  static final String DIMENSION = "The dimension, from 1.";
  static final String COORDINATE = "The node's coordinate along it.";
  static final String SD = "Its SD in the bootstrap.";
  static final String RATIO = "Its distance to the centre, over the median.";
  static final String CUT = "How many clusters the tree is cut into.";
  static final String CLUSTER = "The cluster, from 1.";
  static final String VARIANT = "The one choice that a variant changes.";
  static final String AGREEMENT = "The correlation of their distances.";
  static final String KIND = "The second input on the shared nodes, or whole.";
  static final String LEVEL = "The group or state.";
  static final String COMPARED = "The same in the second input.";

  /** What became of a channel. */
  public enum Status {
    KEPT,
    FLAT,
    NOISY,
    ARTIFACTS
  }

  public record SiteRow(
      @Column(WHO) String participant,
      @Column(CHANNEL) String channel,
      @Column(REGION) String roi,
      @Column("kept; or left out as flat, noisy, or for its artifacts.") Status status) {}

  public static final TableType<SiteRow> SITES =
      TableType.of("sites", SiteRow.class, "What became of each channel.");

  public record SegmentRow(
      @Column(WHO) String participant,
      @Column(ONSET) double onsetS,
      @Column("The share of it that is not masked.") double cleanFraction,
      @Column("Whether it entered the mean.") boolean used) {}

  public static final TableType<SegmentRow> SEGMENTS =
      TableType.of("segments", SegmentRow.class, "One row for each segment.");

  public record MaskedRow(
      @Column(WHO) String participant,
      @Column(ONSET) double onsetS,
      @Column("How long it lasts.") double durationS) {}

  public static final TableType<MaskedRow> ARTIFACTS =
      TableType.of("artifacts", MaskedRow.class, "The time masked for all channels.");

  public record SummaryRow(
      @Column(WHO) String participant,
      @Column("How many nodes were embedded.") int nNodes,
      @Column("How many dimensions the distances use.") int nDimensions,
      @Column("The spread between pairs over that between segments.") double snrConnectivity,
      @Column("The same for the distances in the embedding.") double snrEmbedding,
      @Column("The mean r of a draw's distances with the full sample's.") double bootstrapR) {}

  public static final TableType<SummaryRow> SUMMARY =
      TableType.of("summary", SummaryRow.class, "One row for each embedding.");

  public record PairRow(
      @Column(WHO) String participant,
      @Column(FIRST) String nodeA,
      @Column(SECOND) String nodeB,
      @Column("Their connectivity, before any threshold.") double connectivity,
      @Column("Whether their edge was kept.") boolean kept,
      @Column(DISTANCE) double distance,
      @Column(SD) double distanceSd) {}

  public static final TableType<PairRow> PAIRS =
      TableType.of("pairs", PairRow.class, "One row for each pair of nodes.");

  public record EigenvalueRow(
      @Column(WHO) String participant,
      @Column(DIMENSION) int dimension,
      @Column("Its eigenvalue in the diffusion matrix.") double eigenvalue,
      @Column("The share of the mean distance in the dimensions so far.")
          double distanceFraction) {}

  public static final TableType<EigenvalueRow> EIGENVALUES =
      TableType.of("eigenvalues", EigenvalueRow.class, "The spectrum of each embedding.");

  public record CoordinateRow(
      @Column(WHO) String participant,
      @Column(NODE) String node,
      @Column(DIMENSION) int dimension,
      @Column(COORDINATE) double coordinate,
      @Column(SD) double coordinateSd) {}

  public static final TableType<CoordinateRow> EMBEDDING =
      TableType.of("embedding", CoordinateRow.class, "Where each node lies.");

  public record NodeRow(
      @Column(WHO) String participant,
      @Column(NODE) String node,
      @Column("Its place in the dendrogram, from 1.") int leafOrder,
      @Column("Its mean connectivity with all others.") double meanConnectivity,
      @Column("Its distance to the centre of the embedding.") double centreDistance,
      @Column(RATIO) double centreDistanceRatio,
      @Column("Its rank as a hub: 1 is nearest to the centre.") int hubRank) {}

  public static final TableType<NodeRow> NODES =
      TableType.of("nodes", NodeRow.class, "How central each node is.");

  public record MergeRow(
      @Column(WHO) String participant,
      @Column("One of the two clusters that merge; nodes count from 0.") int left,
      @Column("The other.") int right,
      @Column("Ward's distance between them.") double height,
      @Column("How many nodes they hold together.") int size) {}

  public static final TableType<MergeRow> LINKAGE =
      TableType.of("linkage", MergeRow.class, "Ward's tree, numbered as by SciPy.");

  public record ClusterRow(
      @Column(WHO) String participant,
      @Column(CUT) int nClusters,
      @Column(NODE) String node,
      @Column(CLUSTER) int cluster) {}

  public static final TableType<ClusterRow> CLUSTERS =
      TableType.of("clusters", ClusterRow.class, "Each node's cluster in each cut.");

  public record StabilityRow(
      @Column(WHO) String participant,
      @Column(CUT) int nClusters,
      @Column(CLUSTER) int cluster,
      @Column("Its mean best overlap with a draw's clusters, less chance.") double jaccard,
      @Column("The whole cut's median agreement with a draw's, less chance.")
          double fowlkesMallows) {}

  public static final TableType<StabilityRow> STABILITY =
      TableType.of("stability", StabilityRow.class, "How clusters last in the bootstrap.");

  public record ReliabilityRow(
      @Column(WHO) String participant,
      @Column("How many pairs both halves have.") int nPairs,
      @Column("Its r between odd and even segments, or participants.") double splitHalfR,
      @Column("A p that takes pairs to be independent, and passes noise: see shuffles.tsv.")
          double p) {}

  public static final TableType<ReliabilityRow> RELIABILITY =
      TableType.of("reliability", ReliabilityRow.class, "Whether connectivity repeats.");

  public record CoverageRow(
      @Column(WHO) String participant,
      @Column(NODE) String node,
      @Column("How many participants have it.") int nParticipants,
      @Column("How many the group has.") int ofParticipants,
      @Column("Whether it was embedded.") boolean embedded) {}

  public static final TableType<CoverageRow> COVERAGE =
      TableType.of("coverage", CoverageRow.class, "How well each region is covered.");

  public record SwapRow(
      @Column(WHO) String participant,
      @Column(FIRST) String nodeA,
      @Column(SECOND) String nodeB,
      @Column("The targets, joined by commas.") String targets,
      @Column("The first's mean distance to them, less the second's.") double difference,
      @Column("The two-sided p of the permutation test.") double p,
      @Column("The lower end of the difference's 95 % interval, by a jackknife over people.")
          double ciLow,
      @Column("The upper end.") double ciHigh,
      @Column("The p that the two regions' mean connectivity differs at all.") double pMeans) {}

  public static final TableType<SwapRow> SWAP =
      TableType.of("swap", SwapRow.class, "Which region is nearer to the targets.");

  public record ContrastRow(
      @Column(WHO) String participant,
      @Column(
              "shift, difference, scale, subset_scale, connectivity, r, slope, or rho_early or rho_late, also _published.")
          String statistic,
      @Column("The region that shifts, or whose connectivity differs most; or the first of a pair.")
          String nodeA,
      @Column(SECOND) String nodeB,
      @Column("A difference or scale is positive if group 1, or state A, has longer distances.")
          double value,
      @Column("Its two-sided p.") double p,
      @Column("That p after FDR correction over regions, or over pairs.") double q,
      @Column("The lower end of the value's 95 % interval, by a jackknife over people.")
          double ciLow,
      @Column("The upper end.") double ciHigh,
      @Column("The p that the mean connectivity differs at all, whatever the noise of each side.")
          double pMeans,
      @Column("The p among all shifts, differences and scales, and at least p_means. It decides.")
          double pCorrected) {}

  public static final TableType<ContrastRow> GROUPS =
      TableType.of("groups", ContrastRow.class, "Group 1 against group 2.");

  public record GroupDistanceRow(
      @Column(WHO) String participant,
      @Column("The group or state; the group that sorts first is group 1.") String level,
      @Column("How many it has.") int nParticipants,
      @Column(FIRST) String nodeA,
      @Column(SECOND) String nodeB,
      @Column(DISTANCE) double distance) {}

  public static final TableType<GroupDistanceRow> GROUP_DISTANCES =
      TableType.of("group_distances", GroupDistanceRow.class, "The distances in each group.");

  public record AnatomyRow(
      @Column(WHO) String participant,
      @Column(NODE) String node,
      @Column(value = "The slope of its distances on those in the head.", unit = "1/mm")
          double slopePerMm,
      @Column("The share of their variance that this explains.") double adjustedR2) {}

  public static final TableType<AnatomyRow> ANATOMY =
      TableType.of("anatomy", AnatomyRow.class, "Distances against those in the head.");

  public record ResponseRow(
      @Column(WHO) String participant,
      @Column(CHANNEL) String channel,
      @Column(REGION) String roi,
      @Column("How many trials it was tested on.") int nTrials,
      @Column("The FDR-corrected p of a response in high gamma at 50-350 ms.") double earlyQ,
      @Column("The same at 350-650 ms.") double lateQ,
      @Column("The early p before that correction.") double earlyP,
      @Column("The late one.") double lateP,
      @Column("The early q by the paper's test, which passes noise.") double earlyQPublished,
      @Column("The late one.") double lateQPublished) {}

  public static final TableType<ResponseRow> RESPONSES =
      TableType.of("responses", ResponseRow.class, "Each site's response to sound.");

  public record ResponsiveRow(
      @Column(WHO) String participant,
      @Column(NODE) String node,
      @Column("How many of its sites were tested.") int nSites,
      @Column(value = "How many respond early.", unit = "%") double earlyPercent,
      @Column(value = "How many respond late.", unit = "%") double latePercent,
      @Column(value = "How many pass the paper's test early.", unit = "%")
          double earlyPercentPublished,
      @Column(value = "How many pass it late.", unit = "%") double latePercentPublished) {}

  public static final TableType<ResponsiveRow> RESPONSIVENESS =
      TableType.of("responsiveness", ResponsiveRow.class, "Each region's responses.");

  public record AgreementRow(
      @Column(WHO) String participant,
      @Column(VARIANT) String variantA,
      @Column("Another.") String variantB,
      @Column(AGREEMENT) double r) {}

  public static final TableType<AgreementRow> SENSITIVITY =
      TableType.of("sensitivity", AgreementRow.class, "How far the variants agree.");

  public record VariantRow(
      @Column(WHO) String participant,
      @Column(VARIANT) String variant,
      @Column(NODE) String node,
      @Column(RATIO) double centreDistanceRatio,
      @Column(CUT) int nClusters,
      @Column(CLUSTER) int cluster) {}

  public static final TableType<VariantRow> VARIANTS =
      TableType.of("variants", VariantRow.class, "Each variant's hubs and clusters.");

  public record ComparisonRow(
      @Column(WHO) String participant,
      @Column(KIND) String kind,
      @Column("How many nodes the second input was embedded with.") int nNodes,
      @Column(AGREEMENT) double r) {}

  public static final TableType<ComparisonRow> COMPARISON =
      TableType.of("comparison", ComparisonRow.class, "How far two inputs agree.");

  public record ComparedPairRow(
      @Column(WHO) String participant,
      @Column(KIND) String kind,
      @Column(FIRST) String nodeA,
      @Column(SECOND) String nodeB,
      @Column(DISTANCE) double distance,
      @Column(COMPARED) double comparedDistance) {}

  public static final TableType<ComparedPairRow> COMPARISON_PAIRS =
      TableType.of("comparison_pairs", ComparedPairRow.class, "Both inputs' distances.");

  public record ComparedPlaceRow(
      @Column(WHO) String participant,
      @Column(NODE) String node,
      @Column(DIMENSION) int dimension,
      @Column(COORDINATE) double coordinate,
      @Column(COMPARED) double comparedCoordinate) {}

  public static final TableType<ComparedPlaceRow> COMPARISON_EMBEDDING =
      TableType.of("comparison_embedding", ComparedPlaceRow.class, "Both inputs' coordinates.");

  public record OverviewRow(
      @Column(WHO) String participant,
      @Column("The most stable cut, or else that in the widest gap of the tree.") int nClusters,
      @Column("The mean of the nodes' mean connectivities.") double meanConnectivity,
      @Column("Their SD.") double meanConnectivitySd,
      @Column("The mean of the nodes' distances to the centre.") double centreDistance,
      @Column("Their SD.") double centreDistanceSd,
      @Column("The unmasked time in the segments used; for the group, of all.") double restS) {}

  public static final TableType<OverviewRow> OVERVIEW =
      TableType.of("overview", OverviewRow.class, "Each embedding in brief.");

  static final List<TableType<?>> ALL =
      List.of(
          SITES,
          SEGMENTS,
          ARTIFACTS,
          SUMMARY,
          PAIRS,
          EIGENVALUES,
          EMBEDDING,
          NODES,
          LINKAGE,
          CLUSTERS,
          STABILITY,
          RELIABILITY,
          COVERAGE,
          SWAP,
          GROUPS,
          GROUP_DISTANCES,
          ANATOMY,
          RESPONSES,
          RESPONSIVENESS,
          SENSITIVITY,
          VARIANTS,
          COMPARISON,
          COMPARISON_PAIRS,
          COMPARISON_EMBEDDING,
          OVERVIEW);

  private GeometryTables() {}
}
