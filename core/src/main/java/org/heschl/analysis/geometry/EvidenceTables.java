package org.heschl.analysis.geometry;

import static org.heschl.analysis.geometry.GeometryTables.COORDINATE;
import static org.heschl.analysis.geometry.GeometryTables.DIMENSION;
import static org.heschl.analysis.geometry.GeometryTables.LEVEL;
import static org.heschl.analysis.geometry.GeometryTables.NODE;
import static org.heschl.analysis.geometry.GeometryTables.WHO;

import java.util.List;
import org.heschl.analysis.geometry.GeometryTables.ContrastRow;
import org.heschl.analysis.geometry.GeometryTables.GroupDistanceRow;
import org.heschl.evidence.PersonEffect;
import org.heschl.pipeline.Column;
import org.heschl.pipeline.Finding;
import org.heschl.pipeline.TableType;

/** Internal. The tables of the tests that the paper does not have. */
public final class EvidenceTables {
  /** What is held against what, in a test that permutes regions. */
  public enum Matched {
    HALVES,
    BEYOND_STRENGTH,
    BEYOND_STRENGTH_AND_DISTANCE,
    ANATOMY,
    SHARED,
    WHOLE
  }

  public record ShuffleRow(
      @Column(WHO) String participant,
      @Column(
              "halves: odd against even members; beyond_...: the same with that taken out; anatomy: the embedding against the head; shared, whole: against the second input.")
          Matched matched,
      @Column("How many nodes were permuted.") int nNodes,
      @Column("The correlation over pairs.") double r,
      @Column("The lower end of its 95 % interval, by a jackknife over nodes.") double ciLow,
      @Column("The upper end.") double ciHigh,
      @Column("The share of the halves' covariance that is left beyond.") double shareLeft,
      @Column("The one-sided p.") double p) {}

  public static final TableType<ShuffleRow> SHUFFLES =
      TableType.of("shuffles", ShuffleRow.class, "The tests that permute regions.");

  public static final TableType<Finding> HUBS =
      TableType.of("hubs", Finding.class, "Whether each region connects above the average.");

  public record LevelPlaceRow(
      @Column(WHO) String participant,
      @Column(LEVEL) String level,
      @Column(NODE) String node,
      @Column(DIMENSION) int dimension,
      @Column(COORDINATE) double coordinate) {}

  /**
   * The tables of one comparison of two levels.
   *
   * @param finding the name of its claim
   */
  public record Comparison(
      String finding,
      TableType<ContrastRow> tests,
      TableType<GroupDistanceRow> distances,
      TableType<LevelPlaceRow> places) {}

  public static final Comparison OF_GROUPS =
      new Comparison(
          "groups_differ",
          GeometryTables.GROUPS,
          GeometryTables.GROUP_DISTANCES,
          TableType.of("group_embedding", LevelPlaceRow.class, "Each group in the joint space."));

  public static final Comparison OF_STATES =
      new Comparison(
          "conditions_differ",
          TableType.of("states", ContrastRow.class, "State A against state B, in the same people."),
          TableType.of("state_distances", GroupDistanceRow.class, "The distances in each state."),
          TableType.of("state_embedding", LevelPlaceRow.class, "Each state in the joint space."));

  public record StateRow(
      @Column(WHO) String participant,
      @Column(LEVEL) String level,
      @Column("How many sites or nodes both states have.") int nNodes,
      @Column("How many segments were used; 0 without signals.") int nSegments,
      @Column("The mean connectivity between those sites or nodes.") double meanConnectivity,
      @Column(value = "The sites' mean power in the band, against 1 µV².", unit = "dB")
          double powerDb) {}

  public static final TableType<StateRow> STATE_DATA =
      TableType.of("state_data", StateRow.class, "What each person gave in each state.");

  public record RecordingsRow(
      @Column(WHO) String participant,
      @Column("How many segments the first state has.") int nFirst,
      @Column("How many the second has.") int nSecond,
      @Column("The root mean square difference of connectivity, less noise.") double rmsDifference,
      @Column("The p of the test that permutes segments.") double p) {}

  public static final TableType<RecordingsRow> RECORDINGS =
      TableType.of("recordings", RecordingsRow.class, "One person's two recordings.");

  static final List<TableType<?>> ALL =
      List.of(
          SHUFFLES,
          HUBS,
          OF_GROUPS.places,
          OF_STATES.tests,
          OF_STATES.distances,
          OF_STATES.places,
          STATE_DATA,
          RECORDINGS,
          PersonEffect.TABLE);

  private EvidenceTables() {}
}
