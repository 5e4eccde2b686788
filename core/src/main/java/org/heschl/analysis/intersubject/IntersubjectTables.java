package org.heschl.analysis.intersubject;

import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.heschl.evidence.PersonEffect;
import org.heschl.pipeline.Column;
import org.heschl.pipeline.CommonTables;
import org.heschl.pipeline.Finding;
import org.heschl.pipeline.TableType;
import org.jspecify.annotations.Nullable;

/** Internal. The tables of {@code heschl intersubject}. */
public final class IntersubjectTables {
  /** What the sound's intensity is called among the bands. */
  public static final String SOUND = "sound";

  static final String BAND = "The band's name; n/a for tables of time series.";
  static final String CONDITION = "task or rest.";
  static final String RHO = "Spearman's correlation.";
  static final String G =
      "Granger's g: the logarithm of how many times the source's past shrinks the target's squared error.";
  static final String LAG =
      "Where the rank correlation is largest in size; positive if the target follows.";
  static final String LEAD = "The z of the test that the source leads.";
  static final String LOW = "The lower end of its 95 % interval.";
  static final String HIGH = "The upper end.";
  static final String PUBLISHED = "Those that pass the published test.";
  static final String SIGNIFICANT = "Those that pass the calibrated test.";

  /** The task, or the rest that is its control. */
  public enum Condition {
    TASK,
    REST;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** Where an electrode lies, or the middle of a pair. */
  public record Point(
      @Column("The first coordinate, to the right; for a pair, of its midpoint.") double xMm,
      @Column("The second, to the front.") double yMm,
      @Column("The third, upward.") double zMm) {}

  /** A row of {@code within.tsv}. */
  public record WithinLink(
      @Column(CommonTables.PARTICIPANT) String participant,
      @Column("The channel that predicts.") String source,
      @Column("The channel that is predicted.") String target,
      @Column("Granger's g, as the mean over windows of the task.") double gTask,
      @Column("The same at rest.") double gRest,
      @Column("Welch's t of g, task against rest: the published test.") double t,
      @Column(
              "The mean in the task of g less the g of a displaced source, which the calibrated test compares.")
          double excessTask,
      @Column("The same at rest.") double excessRest,
      Significance test,
      @Column(
              "For a significant link, the source's lead in the task less that at rest, without what the sound explains; as correlations summed over the lags.")
          double leadChange,
      @Column("The larger of p_calibrated and the p of that change.") double pBeyondSound,
      @Column("Whether that passes 0.05 over all links of the study; only these are claimed.")
          @Nullable Boolean beyondSound) {}

  public static final TableType<WithinLink> WITHIN =
      TableType.of(
          "within", WithinLink.class, "One row for each ordered pair of channels in one brain.");

  /** A row of {@code isc.tsv}. */
  public record IscPair(
      @Column(BAND) String band,
      @Column(CONDITION) Condition condition,
      @Column(CommonTables.PARTICIPANT) String participant,
      @Column("That participant's channel.") String channel,
      @Column("The other participant.") String participantB,
      @Column("The other's channel.") String channelB,
      Point midpoint,
      @Column("How far apart the two electrodes lie.") double distanceMm,
      @Column(RHO) double rho,
      @Column("How many independent samples the two series are worth.") double nEff,
      Significance test) {}

  public static final TableType<IscPair> ISC =
      TableType.of(
          "isc",
          IscPair.class,
          "One row for each pair of matching electrodes in different brains, in each band and condition.");

  /** A row of {@code isc_summary.tsv}. */
  public record IscCount(
      @Column(BAND) String band,
      @Column("The pairs that were tested in the task.") int nPairs,
      @Column("Those that pass the published test in the task.") int nTaskPublished,
      @Column("Those that pass it at rest.") @Nullable Integer nRestPublished,
      @Column(
              "Fisher's exact test of those two counts; pairs share electrodes, so it only describes.")
          double fisherP,
      @Column("Those that pass the calibrated test in the task.") int nTask,
      @Column("Those that pass it at rest.") @Nullable Integer nRest,
      @Column("The mean rho of the pairs that pass it in the task.") double meanRho,
      @Column("Their standard deviation.") double sdRho,
      @Column("The largest.") double maxRho) {}

  public static final TableType<IscCount> ISC_SUMMARY =
      TableType.of(
          "isc_summary",
          IscCount.class,
          "How many pairs between brains were significant in each band.");

  /** A row of {@code shared_sites.tsv}. */
  public record SharedSite(
      @Column(BAND) String band,
      @Column("Whose electrode the site lies around; group if channels were paired by name.")
          String participant,
      @Column("That electrode, or that name.") String channel,
      @Column("The people who have a series at this site.") int nPeople,
      @Column("The mean over them of each one's rank correlation with the mean of the others.")
          double rho,
      @Column(LOW) double ciLow,
      @Column(HIGH) double ciHigh,
      @Column("Their agreement in standard deviations of chance, without whoever adds most to it.")
          double z,
      @Column("Its p value against shifts of each person's series.") double p,
      @Column("The same, corrected for all sites and bands.") double pCorrected,
      @Column("Whether that is at most 0.05; n/a with under 3 people.")
          @Nullable Boolean significant) {
    public boolean passes() {
      return Objects.equals(significant, true);
    }

    /** Whether it stands for a name that people share, and not for one person's electrode. */
    public boolean isNamed() {
      return participant.equals(Finding.GROUP);
    }

    /** Gives "Cz" or "sub-01 G3". */
    public String label() {
      return isNamed() ? channel : participant + " " + channel;
    }
  }

  public static final TableType<SharedSite> SHARED_SITES =
      TableType.of(
          "shared_sites",
          SharedSite.class,
          "Whether people share a response at each site, in each band of the task.");

  /** A row of {@code clocks.tsv}. */
  public record ClockOffset(
      @Column(CommonTables.PARTICIPANT) String participant,
      @Column("The electrodes that share a response with a matched one in another brain.")
          int nSites,
      @Column("How much later than in the median participant those electrodes respond.")
          double offsetMs,
      @Column(LOW) double ciLowMs,
      @Column(HIGH) double ciHighMs,
      @Column("Its two-sided p value, uncorrected.") double p,
      @Column("The SD of the lags between matched sites that the offsets leave unexplained.")
          double scatterMs) {}

  public static final TableType<ClockOffset> CLOCKS =
      TableType.of(
          "clocks",
          ClockOffset.class,
          "Each participant's offset in time, as matched sites show it.");

  /** A row of {@code coupling.tsv}. */
  public record CoupledPair(
      @Column("A band, or sound.") String source,
      @Column("The band or sound that it is compared with.") String target,
      @Column(RHO) double rho,
      @Column("Its p value as published.") double pRhoPublished,
      @Column("How many independent samples the two series are worth.") double nEff,
      @Column("Its p value on that many samples.") double pRhoCalibrated,
      @Column(LAG) double lagMs,
      @Column(LEAD) double leadZ,
      @Column("The order that BIC chooses for a model of both series.") @Nullable Integer bicOrder,
      @Column(G) double g,
      @Column("Whether the link is significant and its source leads.") @Nullable Boolean directed,
      Significance test,
      @Column("The standard error of the lag.") double lagErrorMs) {}

  public static final TableType<CoupledPair> COUPLING =
      TableType.of(
          "coupling",
          CoupledPair.class,
          "The shared time courses of the bands, and the sound, compared both ways.");

  /** A row of {@code flow.tsv}. */
  public record FlowLink(
      @Column(CONDITION) Condition condition,
      @Column("Whose electrode predicts.") String participant,
      @Column("That electrode.") String source,
      @Column("Whose electrode is predicted.") String participantB,
      @Column("That electrode.") String target,
      @Column("How far apart the two electrodes lie.") double distanceMm,
      @Column(G) double g,
      @Column(LAG) double lagMs,
      @Column(LEAD) double leadZ,
      @Column(
              "Whether the link is significant and its source leads by more than the clocks differ.")
          boolean directed,
      Significance test,
      @Column("How much of the lag the two clocks explain; n/a if no matched sites tell.")
          double offsetMs,
      @Column(
              "The z of the lead once both are on one clock, or of its lag against the scatter among matched sites if that is less.")
          double alignedLeadZ) {}

  public static final TableType<FlowLink> FLOW =
      TableType.of(
          "flow", FlowLink.class, "The Granger links between brains that pass either test.");

  /** A row of {@code flow_summary.tsv}. */
  public record FlowCount(
      @Column(CONDITION) Condition condition,
      @Column("The ordered pairs of electrodes in different brains.") long nPairs,
      @Column(PUBLISHED) long nPublished,
      @Column(SIGNIFICANT) long nSignificant,
      @Column("Those that also have a direction.") long nDirected) {}

  public static final TableType<FlowCount> FLOW_SUMMARY =
      TableType.of(
          "flow_summary",
          FlowCount.class,
          "How many links between brains were tested, and passed.");

  /** A row of {@code electrodes.tsv}. */
  public record ElectrodeChecks(
      @Column(CommonTables.PARTICIPANT) String participant,
      @Column("The channel or region.") String channel,
      Point place,
      @Column("The KPSS statistic; above 0.146 it suggests drift.") double kpss,
      @Column("The Ljung-Box test of the residuals; a low p suggests too few lags.")
          double ljungBoxP,
      @Column("The order that BIC chooses.") @Nullable Integer bicOrder,
      @Column("The excess kurtosis of the residuals; above 5 it suggests bursts.") double kurtosis,
      @Column("The directed links of the task that start here.") int nOut,
      @Column("Those that end here.") int nIn,
      @Column("Its functional area, from the column that --area-column names.") String area) {}

  public static final TableType<ElectrodeChecks> ELECTRODES =
      TableType.of(
          "electrodes",
          ElectrodeChecks.class,
          "One row for each electrode, in the order of the arrays, with checks of the task's flow band.");

  /** A row of {@code within_summary.tsv}. */
  public record WithinCount(
      @Column(CommonTables.PARTICIPANT) String participant,
      @Column("The ordered pairs of channels.") long nPairs,
      @Column(PUBLISHED) long nPublished,
      @Column(SIGNIFICANT) long nSignificant,
      @Column("Those of them that following one sound does not explain.") long nBeyondSound) {}

  public static final TableType<WithinCount> WITHIN_SUMMARY =
      TableType.of(
          "within_summary",
          WithinCount.class,
          "How many links differ between task and rest in each brain.");

  /** A row of {@code isc_means.tsv}. */
  public record IscMean(
      @Column(BAND) String band,
      @Column("The channel or region.") String channel,
      @Column("The pairs of participants.") long nPairs,
      @Column("The mean of their correlations.") double meanRho) {}

  public static final TableType<IscMean> ISC_MEANS =
      TableType.of(
          "isc_means",
          IscMean.class,
          "If channels were paired by name, the mean correlation of each in the task, the highest first. The tests are in shared_sites.tsv.");

  /** A row of {@code isc_evidence.tsv}. */
  public record IscEvidence(
      @Column("calibrated or published.") String test,
      @Column(BAND) String band,
      @Column(CONDITION) Condition condition,
      @Column(CommonTables.PARTICIPANT) String participant,
      @Column("The channel or region.") String channel,
      @Column("The sum of -log10 p over its significant pairs.") double sum) {}

  public static final TableType<IscEvidence> ISC_EVIDENCE =
      TableType.of(
          "isc_evidence",
          IscEvidence.class,
          "One row for each electrode that is in a significant pair.");

  /** A row of {@code coupling_lags.tsv}. */
  public record LaggedRho(
      @Column("A band, or sound.") String source,
      @Column("The band or sound that it is compared with.") String target,
      @Column("How much later the target is taken.") double lagMs,
      @Column(RHO) double rho) {}

  public static final TableType<LaggedRho> COUPLING_LAGS =
      TableType.of("coupling_lags", LaggedRho.class, "The rows of coupling.tsv at each lag.");

  /** A row of {@code coupling_fits.tsv}. */
  public record FitPoint(
      @Column("A band, or sound.") String source,
      @Column("The band or sound that it is compared with.") String target,
      @Column("A value of the source, as a standard score.") double x,
      @Column("The target's standard score on the line.") double y,
      @Column("The lower edge of its 95 % band, on n_eff samples.") double low,
      @Column("The upper edge.") double high) {}

  public static final TableType<FitPoint> COUPLING_FITS =
      TableType.of(
          "coupling_fits", FitPoint.class, "The least-squares line of each row of coupling.tsv.");

  /** A row of {@code spectrum.tsv}. */
  public record SpectrumPoint(
      @Column(CommonTables.PARTICIPANT) String participant,
      @Column("The frequency.") double frequencyHz,
      @Column("The median over channels and windows of the power density, in µV²/Hz.")
          double power) {}

  public static final TableType<SpectrumPoint> SPECTRUM =
      TableType.of(
          "spectrum",
          SpectrumPoint.class,
          "Each participant's power spectrum in the first run of the task.");

  static final List<TableType<?>> ALL =
      List.of(
          WITHIN,
          ISC,
          ISC_SUMMARY,
          SHARED_SITES,
          CLOCKS,
          SPECTRUM,
          PersonEffect.TABLE,
          COUPLING,
          FLOW,
          FLOW_SUMMARY,
          ELECTRODES,
          WITHIN_SUMMARY,
          ISC_MEANS,
          ISC_EVIDENCE,
          COUPLING_LAGS,
          COUPLING_FITS);

  private IntersubjectTables() {}
}
