package org.heschl.pipeline;

import java.util.ArrayList;
import java.util.List;
import org.heschl.analysis.Journal;
import org.heschl.recording.Position;

/** The tables that come with every analysis. */
public final class CommonTables {
  /** The meaning of the column that starts most tables. */
  public static final String PARTICIPANT = "The participant, as sub-01; n/a for a lone recording.";

  /** Data that were left out. */
  public record Exclusion(
      @Column(PARTICIPANT) String participant,
      @Column("What was left out: channel, trials or seconds.") String kind,
      @Column("The channel concerned; n/a for all.") String channel,
      @Column("How many channels, trials or seconds.") double amount,
      @Column("Why.") String reason) {}

  /** Where an analysed channel lies. */
  public record Place(
      @Column(PARTICIPANT) String participant,
      @Column("The channel as it was analysed.") String channel,
      @Column("Its first coordinate, which points to the right in a brain's space.") double xMm,
      @Column("Its second coordinate, to the front.") double yMm,
      @Column("Its third coordinate, upward.") double zMm,
      @Column("The name of the coordinate system.") String space,
      @Column("mm, or pixels where the coordinates are places on a picture.") String unit) {}

  public static final TableType<Exclusion> EXCLUSIONS =
      TableType.of(
          "exclusions", Exclusion.class, "The channels, trials and time that were left out.");

  public static final TableType<Place> POSITIONS =
      TableType.of(
          "positions", Place.class, "One row for each analysed channel whose place is known.");

  static final List<TableType<?>> ALL = List.of(Finding.TABLE, EXCLUSIONS, POSITIONS);

  private CommonTables() {}

  /** Adds what the steps recorded. */
  public static void addTo(Outputs outputs, List<Journal> journals) {
    List<Exclusion> exclusions = new ArrayList<>();
    List<Place> places = new ArrayList<>();
    for (Journal journal : journals) {
      String who = journal.participant();
      journal
          .exclusions()
          .forEach(
              e ->
                  exclusions.add(
                      new Exclusion(who, e.kind(), e.channel(), e.amount(), e.reason())));
      for (Journal.Located site : journal.sites()) {
        Position at = site.position();
        places.add(
            new Place(
                who,
                site.channel(),
                at.x(),
                at.y(),
                at.z(),
                at.space(),
                at.inPixels() ? "pixels" : "mm"));
      }
    }
    outputs.table(EXCLUSIONS, exclusions);
    if (!places.isEmpty()) {
      outputs.table(POSITIONS, places);
    }
  }
}
