package org.heschl.analysis.locate;

import java.util.List;
import org.heschl.anatomy.Hemisphere;
import org.heschl.anatomy.Label;
import org.heschl.pipeline.Column;
import org.heschl.pipeline.CommonTables;
import org.heschl.pipeline.TableType;

/** Internal. The tables of {@code heschl locate}. */
public final class LocateTables {
  public record Found(
      @Column("L or R: as the input gives it, else by the label.") Hemisphere hemisphere,
      @Column("The region: as the input gives it, else by the label. White matter has none.")
          String roi,
      @Column("The label of the parcellation or atlas; Unknown where it has none.") String label,
      @Column("The share of the counted voxels that have that label.") double labelFraction,
      @Column("The share of the voxels within --radius that are grey matter.") double greyFraction,
      @Column("From its voxel to the nearest of cortex; n/a beyond 15 mm.") double cortexDistanceMm,
      @Column("Its place on fsaverage, to the right.") double mni305XMm,
      @Column("To the front.") double mni305YMm,
      @Column("Upward.") double mni305ZMm) {}

  public record ContactRow(
      @Column(CommonTables.PARTICIPANT) String participant,
      @Column("The contact.") String name,
      @Column("depth or surface, which decides how it is labelled.") String kind,
      @Column("What its label is: cortex, nucleus, white, fluid or outside.") Label.Tissue tissue,
      Found found,
      @Column("Its place in the frame of the labels and of mri.npy, to the right.") double xMm,
      @Column("To the front.") double yMm,
      @Column("Upward.") double zMm) {}

  public static final TableType<Found> ELECTRODES =
      TableType.of("electrodes", Found.class, "The input's table, with where each contact lies.")
          .asDraft();

  public static final TableType<ContactRow> CONTACTS =
      TableType.of("contacts", ContactRow.class, "One row for each contact that has a position.");

  static final List<TableType<?>> ALL = List.of(ELECTRODES, CONTACTS);

  private LocateTables() {}
}
