package org.heschl.pipeline;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.heschl.analysis.Journal;
import org.heschl.recording.Position;
import org.heschl.recording.Table;
import org.heschl.recording.TemplatePlace;
import org.jspecify.annotations.Nullable;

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
      @Column("mm, or pixels where the coordinates are places on a picture.") String unit,
      @Column("Its place on fsaverage, to the right; n/a if no transform leads there.")
          double mni305XMm,
      @Column("To the front.") double mni305YMm,
      @Column("Upward.") double mni305ZMm) {
    static Place of(String participant, String channel, Position at, @Nullable Position template) {
      Position none = new Position(Double.NaN, Double.NaN, Double.NaN, Table.MISSING, false);
      Position shared = Objects.requireNonNullElse(template, none);
      return new Place(
          participant,
          channel,
          at.x(),
          at.y(),
          at.z(),
          at.space(),
          at.inPixels() ? "pixels" : "mm",
          shared.x(),
          shared.y(),
          shared.z());
    }

    /** This row with its place on the template, which release 0.1.0 did not store. */
    public Place completed() {
      Position at = new Position(xMm, yMm, zMm, space, unit.equals("pixels"));
      return Double.isNaN(mni305XMm)
          ? of(participant, channel, at, TemplatePlace.of(at).orElse(null))
          : this;
    }
  }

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
      journal
          .sites()
          .forEach(
              site -> places.add(Place.of(who, site.channel(), site.position(), site.template())));
    }
    outputs.table(EXCLUSIONS, exclusions);
    if (!places.isEmpty()) {
      outputs.table(POSITIONS, places);
    }
  }
}
