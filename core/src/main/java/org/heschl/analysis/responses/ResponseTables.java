package org.heschl.analysis.responses;

import java.util.List;
import org.heschl.anatomy.Hemisphere;
import org.heschl.evidence.PersonEffect;
import org.heschl.pipeline.Column;
import org.heschl.pipeline.CommonTables;
import org.heschl.pipeline.TableType;

/** Internal. The tables of {@code heschl responses}. */
public final class ResponseTables {
  static final String UNIT = "µV, fT or fT/cm from the baseline; dB for a band.";
  static final String SIGNAL = "evoked, high_gamma, a band in Hz, or stored.";
  static final String REGION = "The region, or the name of a channel outside the skull.";
  static final String OF_GROUP = "The contrast; n/a for the response itself.";

  /** One signal of one site. */
  public record SiteKey(
      @Column(CommonTables.PARTICIPANT) String participant,
      @Column("The channel as it was analysed.") String site,
      @Column(SIGNAL) String signal) {}

  /** The 95 % intervals of a responsive site, from resampled trials. */
  public record Intervals(
      @Column("The lower end of the amplitude's 95 % interval, if it responds.")
          double amplitudeLow,
      @Column("The upper end.") double amplitudeHigh,
      @Column("The lower end of the peak time's 95 % interval.") double peakLowMs,
      @Column("The upper end.") double peakHighMs,
      @Column("The lower end of the onset's 95 % interval.") double onsetLowMs,
      @Column("The upper end.") double onsetHighMs) {
    static final Intervals NONE =
        new Intervals(Double.NaN, Double.NaN, Double.NaN, Double.NaN, Double.NaN, Double.NaN);
  }

  public record SiteRow(
      SiteKey key,
      @Column("L, R or n/a.") Hemisphere hemisphere,
      @Column("Its region in electrodes.tsv.") String roi,
      @Column("How many trials its mean has; the test also has the outliers.") int nTrials,
      @Column("The mean's furthest departure from the baseline within the window.")
          double amplitude,
      @Column(UNIT) String unit,
      @Column("The time of that peak.") double peakMs,
      @Column("When the mean first reaches half the peak's size, if it responds.") double onsetMs,
      @Column("The correlation over the window between the means of odd and even trials.")
          double reliability,
      @Column("The test of whether it responds, which allows for the search over time.") double p,
      @Column("That p after Benjamini-Hochberg, over the participant's sites and signals.")
          double q,
      @Column("Whether q is at most 0.05.") boolean responsive,
      @Column("The largest t of that test's ranks.") double t,
      @Column("The mean's average over the window, in the amplitude's unit.") double meanAmplitude,
      Intervals intervals,
      @Column("How far the filters spread an instant to either side.") double smearMs) {}

  public record ContrastRow(
      SiteKey key,
      @Column("The two sides, as A:B.") String contrast,
      @Column("The trials of side A.") int nA,
      @Column("The trials of side B.") int nB,
      @Column("A less B, averaged over the heaviest cluster, or the window if there is none.")
          double effect,
      @Column(UNIT) String unit,
      @Column("Where that cluster starts. The test does not vouch for its ends.") double fromMs,
      @Column("Where it ends.") double toMs,
      @Column("The test of that cluster, which allows for the search over time.") double p,
      @Column("That p after Benjamini-Hochberg, over the participant's rows.") double q,
      @Column("Whether q is at most 0.05.") boolean significant,
      @Column("The sum of Welch's t over the cluster.") double mass) {}

  /** What is compared over people. */
  public record GroupKey(
      @Column(REGION) String region,
      @Column(SIGNAL) String signal,
      @Column(OF_GROUP) String contrast,
      @Column(UNIT) String unit) {}

  public record GroupRow(
      GroupKey key,
      @Column("How many people have a site there.") int nPeople,
      @Column("The furthest from 0 that the mean over people gets within the window.")
          double amplitude,
      @Column("The lower end of its 95 % interval over people, at that time.") double amplitudeLow,
      @Column("The upper end.") double amplitudeHigh,
      @Column("The time of that peak.") double peakMs,
      @Column("The largest t over people; n/a with fewer than six.") double t,
      @Column("Its test, which allows for the search over time.") double p,
      @Column("That p after Benjamini-Hochberg, over the responses or over the contrasts.")
          double q,
      @Column("Whether q is at most 0.05.") boolean significant) {}

  public static final TableType<SiteRow> SITES =
      TableType.of("sites", SiteRow.class, "One row for each signal of each site.");
  public static final TableType<ContrastRow> CONTRASTS =
      TableType.of("contrasts", ContrastRow.class, "Each contrast at each site and signal.");
  public static final TableType<GroupRow> GROUP =
      TableType.of("group", GroupRow.class, "Each region's response and contrasts, over people.");

  static final List<TableType<?>> ALL = List.of(SITES, CONTRASTS, GROUP, PersonEffect.TABLE);

  private ResponseTables() {}
}
