package org.heschl.analysis.geometry;

import static org.heschl.analysis.geometry.GeometryTables.AGREEMENT;
import static org.heschl.analysis.geometry.GeometryTables.CUT;
import static org.heschl.analysis.geometry.GeometryTables.VARIANT;
import static org.heschl.analysis.geometry.GeometryTables.WHO;

import java.util.List;
import org.heschl.analysis.geometry.GeometryTables.MergeRow;
import org.heschl.pipeline.Column;
import org.heschl.pipeline.TableType;

/**
 * Internal. The tables of denoising, and of steps that repeat another for each variant or person.
 */
public final class FurtherTables {
  public record DenoisingRow(
      @Column("The run's file, less its extension.") String run,
      @Column("Its repetition time.") double repetitionS,
      @Column("How many volumes it has after those skipped.") int nVolumes,
      @Column("How many of them were censored.") int nCensored,
      @Column("How many confounds were regressed out.") int nRegressors,
      @Column("How many independent numbers a cleaned series holds.") int degreesOfFreedom,
      @Column("The mean step of the motion parameters, with a degree for a millimetre.")
          double motionMm) {}

  public static final TableType<DenoisingRow> DENOISING =
      TableType.of("denoising", DenoisingRow.class, "What denoising left of each fMRI run.");

  public record BandAgreementRow(
      @Column(WHO) String participant,
      @Column(VARIANT) String variant,
      @Column("How many nodes both inputs have.") int nNodes,
      @Column(AGREEMENT) double r,
      @Column("The lower end of its 95 % interval, by a jackknife over nodes.") double ciLow,
      @Column("The upper end.") double ciHigh,
      @Column("The one-sided p of permuting regions.") double p) {}

  public static final TableType<BandAgreementRow> COMPARISON_BANDS =
      TableType.of(
          "comparison_bands",
          BandAgreementRow.class,
          "Each band and measure against the second input.");

  public record PersonAgreementRow(
      @Column(WHO) String participant,
      @Column("How many nodes the person has in both inputs.") int nNodes,
      @Column("How many in the second.") int ofNodes,
      @Column("The r of the second input's distances, embedded whole and on those nodes alone.")
          double wholePartialR,
      @Column("The r of the two inputs' distances, each embedded on those nodes.")
          double inputsR) {}

  public static final TableType<PersonAgreementRow> COMPARISON_PEOPLE =
      TableType.of(
          "comparison_people",
          PersonAgreementRow.class,
          "What partial coverage costs in each person.");

  public record VariantMergeRow(@Column(VARIANT) String variant, MergeRow merge) {}

  public static final TableType<VariantMergeRow> VARIANT_LINKAGE =
      TableType.of("variant_linkage", VariantMergeRow.class, "Each variant's tree.");

  public record VariantStabilityRow(
      @Column(WHO) String participant,
      @Column(VARIANT) String variant,
      @Column(CUT) int nClusters,
      @Column("The cut's median agreement with a draw's, less chance.") double fowlkesMallows) {}

  public static final TableType<VariantStabilityRow> VARIANT_STABILITY =
      TableType.of(
          "variant_stability",
          VariantStabilityRow.class,
          "How each band's clusters last in the bootstrap.");

  static final List<TableType<?>> ALL =
      List.of(DENOISING, COMPARISON_BANDS, COMPARISON_PEOPLE, VARIANT_LINKAGE, VARIANT_STABILITY);

  private FurtherTables() {}
}
