package org.heschl.analysis.tonotopy;

import static org.heschl.pipeline.CommonTables.PARTICIPANT;

import java.util.List;
import org.heschl.anatomy.Hemisphere;
import org.heschl.evidence.PersonEffect;
import org.heschl.pipeline.Column;
import org.heschl.pipeline.TableType;
import org.heschl.recording.Table;
import org.heschl.signal.strf.Lags;
import org.jspecify.annotations.Nullable;

/** Internal. The tables of {@code heschl tonotopy}. */
public final class TonotopyTables {
  static final String SIDE = "L or R; n/a for a channel whose side is not given.";
  static final String ALONG =
      "The place along the gradient's axis, from the centre of Heschl's gyrus.";

  /** What the sites of a participant are. */
  public enum SiteKind {
    SOURCES,
    CHANNELS
  }

  /** Where a profile turns. */
  public enum Turn {
    LOW,
    HIGH
  }

  public record Feature(
      @Column(PARTICIPANT) String participant,
      @Column("A channel's name, or L123 for vertex 123 on the left.") String site,
      @Column(SIDE) Hemisphere hemisphere,
      @Column("A source's number on the subject's surface.") @Nullable Integer vertex,
      Tuning tuning,
      @Column(
              "1 by the published rule: z over --min-z, latency 80–120 ms if the M100 was sought, bandwidth from 0.375 octave, and neither the lowest nor the highest frequency played.")
          boolean responsive,
      @Column("The peaks of activity that made the field.") int nActivations,
      @Column("1 if responsive, and p_value is at most 0.05; n/a without shifts.")
          @Nullable Boolean significant,
      SiteEvidence evidence) {
    /**
     * Whether it is tuned; or without tests, whether it meets the published rule. Results that
     * predate the test of tuning have only {@code significant}.
     */
    public boolean passes(boolean tested) {
      return tested ? verdict(evidence.tuned()) : responsive;
    }

    /** Whether it responds, on the same terms. */
    public boolean responds(boolean tested) {
      return tested ? verdict(evidence.responds()) : responsive;
    }

    private boolean verdict(@Nullable Boolean own) {
      return Boolean.TRUE.equals(own == null ? significant : own);
    }
  }

  public record SignalField(
      @Column(PARTICIPANT) String participant,
      @Column("A channel's name.") String site,
      Tuning tuning,
      SiteEvidence evidence,
      @Column(
              "1 if this is high gamma, and peaks after tones of up to 180 Hz, which lie in its band. It then neither responds nor is tuned.")
          boolean mayBeSound) {}

  public record StudyTest(
      @Column(PARTICIPANT) String participant,
      @Column("That any site responds, allowing for this participant's sites and signals.")
          double responseP,
      @Column("The same, allowing for those of all participants.") double responsePCorrected,
      @Column("That any site is tuned, allowing for this participant's sites and signals.")
          double tuningP,
      @Column("The same, allowing for those of all participants.") double tuningPCorrected) {}

  public record OrderTest(
      @Column(PARTICIPANT) String participant,
      @Column(SIDE) Hemisphere hemisphere,
      @Column("The tuned sites whose places are known.") int nSites,
      @Column(
              "How alike their tuning curves are: about 1 for one curve, and 0 for unrelated ones. From 0.8 on there is no map to test.")
          double likeness,
      @Column(
              "The share of the variance of log best frequency that a parabola explains, along the best direction.")
          double r2,
      @Column("Its median in chance maps that are as blurred; n/a for sources.") double chanceR2,
      @Column("Its p value against them.") double p,
      @Column("The same, allowing for all hemispheres of the study.") double pCorrected,
      @Column("The correlation of log best frequency with y, from back to front.") double slopeR,
      @Column("That with y², freed of y: positive for high, low, high.") double mirrorR) {}

  public record SampleEvent(
      @Column(PARTICIPANT) String participant,
      @Column("The participant's best tuned site, or else the strongest.") String site,
      @Column("tone or activation.") String kind,
      @Column("Its time from the first tone's onset.") double timeS,
      @Column("A tone's frequency.") double frequencyHz,
      @Column("An activation's height against the latest silence.") double z) {}

  public record OwnBand(
      @Column(PARTICIPANT) String participant,
      @Column("Where the run of z > 1 at 100 ms starts that holds the largest z; n/a without one.")
          double lowHz,
      @Column("Where it ends.") double highHz,
      @Column("The frequency of the largest z.") double peakHz,
      @Column("That z.") double peakZ) {}

  /** What was sought at a participant's sites. */
  public record Sought(
      @Column("What was mapped: evoked, high_gamma, or both.") String signals,
      @Column("Where the first lag bin starts in which a peak was sought.") double windowFromMs,
      @Column("Where the last one ends.") double windowToMs) {
    /** Results that predate these columns sought the M100. */
    public Lags window() {
      return Double.isNaN(windowFromMs) ? Lags.M100 : Lags.between(windowFromMs, windowToMs);
    }

    public boolean hasGamma() {
      return signals.contains(TonotopyOptions.HIGH_GAMMA);
    }

    public boolean hasPotential() {
      return !signals.equals(TonotopyOptions.HIGH_GAMMA);
    }
  }

  public record HemisphereMap(
      @Column(PARTICIPANT) String participant,
      @Column(SIDE) Hemisphere hemisphere,
      @Column("The sites that were analysed.") int nSites,
      @Column("Those that pass the published rule.") int nResponsive,
      @Column("Their share.") double responsivePercent,
      @Column("The angle of the gradient to Heschl's gyrus: 90 is across it.")
          double gradientAngleDeg,
      @Column("The gradient's axis, a unit vector in surface coordinates: to the right.")
          double axisX,
      @Column("Its part to the front.") double axisY,
      @Column("Its part upward.") double axisZ,
      @Column("The turns of at least half an octave along it.") @Nullable Integer nReversals) {}

  public record Reversal(
      @Column(PARTICIPANT) String participant,
      @Column(SIDE) Hemisphere hemisphere,
      @Column("Whether best frequency turns at a low or a high.") Turn kind,
      @Column(ALONG) double positionMm,
      @Column("The median best frequency there.") double frequencyHz) {}

  public record ProfileBin(
      @Column(PARTICIPANT) String participant,
      @Column(SIDE) Hemisphere hemisphere,
      @Column(ALONG) double positionMm,
      @Column("The median of the smoothed best frequencies.") double frequencyHz,
      @Column("The sources in the bin.") int nSites) {}

  public record Lateralization(
      @Column("The participants with sites on both sides.") int nParticipants,
      @Column("The mean of their responsive shares, right minus left.") double differencePercent,
      @Column("The lower end of its 95 % interval.") double ciLowPercent,
      @Column("The upper end.") double ciHighPercent,
      @Column("Student's t of the paired differences.") double t,
      @Column("Its degrees of freedom.") int df,
      @Column("Its two-sided p value.") double pValue) {}

  public record Overview(
      @Column(PARTICIPANT) String participant,
      @Column("Whether the sites are sources or channels.") SiteKind sites,
      @Column("The sites that were analysed.") int nSites,
      @Column("The channels that were used.") int nChannels,
      @Column("The patterns that were projected out of MEG, in the run that had most.")
          int nProjections,
      @Column("The tones that entered the fields.") int nTones,
      @Column("The clean time within a minute of a tone.") double durationS,
      @Column("The lower edge of the pass band.") double bandLowHz,
      @Column("Its upper edge.") double bandHighHz,
      @Column("That any site responds: the largest z against the largest of each shift.")
          double pValue,
      @Column("The runs that were pooled.") @Nullable Integer nRuns,
      Sought sought) {}

  public record Share(
      @Column(PARTICIPANT + " The rows of group hold the mean.") String participant,
      @Column(SIDE) Hemisphere hemisphere,
      @Column("The significant sites, among those that had activations.") double significantPercent,
      @Column("The responsive sites, among the same.") double responsivePercent,
      @Column(value = "The standard error of the group's significant share.", unit = "%")
          double significantSe,
      @Column(value = "That of its responsive share.", unit = "%") double responsiveSe,
      @Column("The sites that respond by the corrected shift test, among the same.")
          double respondingPercent,
      @Column(value = "The standard error of the group's.", unit = "%") double respondingSe) {}

  public record StudySummary(
      @Column("The sites of all participants.") int nSites,
      @Column("Those that pass: the tuned ones, or with under 19 shifts the responsive ones.")
          int nPassing,
      @Column("The share of all sites that is responsive.") double responsivePercent,
      @Column("The best frequency below which lie 5 % of the passing sites.") double frequencyLowHz,
      @Column("That above which lie 5 %.") double frequencyHighHz,
      @Column("Their median latency.") double latencyMs,
      @Column(value = "Their median bandwidth.", unit = "octaves") double bandwidthOct,
      @Column("Their median best modulation rate.") double modulationRateHz,
      @Column("The hemispheres with a gradient, of participants who respond or were not tested.")
          int nGradients,
      @Column("Those of them that reverse.") int nReversing,
      @Column("Those at over 45 degrees to Heschl's gyrus.") int nAcross,
      @Column("The sites that respond, or with under 19 shifts the responsive ones.")
          @Nullable Integer nResponding,
      @Column("The passing sites whose row is from high gamma.") @Nullable Integer nHighGamma) {}

  public record TemplateVertex(
      @Column("L or R.") Hemisphere hemisphere,
      @Column("Its number on the template's surface.") int vertex,
      @Column("Its row in template_hemi-*_brain_vertices.npy.") int row,
      @Column("The people who have a site there.") int nPeople,
      @Column("Those of them whose site is tuned.") int nTuned,
      @Column("The geometric mean of their best frequencies.") double bestFrequencyHz,
      @Column(value = "The standard deviation of those.", unit = "octaves") double frequencySdOct,
      @Column(value = "Their mean bandwidth.", unit = "octaves") double bandwidthOct,
      @Column("Their mean latency.") double latencyMs) {}

  public static final TableType<TemplateVertex> TEMPLATE_MAP =
      TableType.of(
          "template_map",
          TemplateVertex.class,
          "The group's map: a row for each of the template's vertices that somebody covers.");
  public static final TableType<Feature> FEATURES =
      TableType.of("features", Feature.class, "One row for each site.");
  public static final TableType<HemisphereMap> HEMISPHERES =
      TableType.of(
          "hemispheres",
          HemisphereMap.class,
          "Each hemisphere's responsive sites by the published rule, and the gradient of its tuned sources.");
  public static final TableType<Reversal> REVERSALS =
      TableType.of("reversals", Reversal.class, "One row for each turn of a profile.");
  public static final TableType<Lateralization> LATERALIZATION =
      TableType.of("lateralization", Lateralization.class, "The test of right against left.");
  public static final TableType<ProfileBin> PROFILES =
      TableType.of(
          "profiles", ProfileBin.class, "Best frequency along each gradient, in 2 mm bins.");
  public static final TableType<Overview> OVERVIEW =
      TableType.of("overview", Overview.class, "One row for each participant.");
  public static final TableType<Share> SHARES =
      TableType.of("shares", Share.class, "How much of each hemisphere passes either test.");
  public static final TableType<StudySummary> SUMMARY =
      TableType.of(
          "summary", StudySummary.class, "The whole study's sites and gradients, in one row.");

  public static final TableType<SignalField> SIGNALS =
      TableType.of(
          "signals",
          SignalField.class,
          "One row for each channel and signal, where high gamma was mapped.");
  public static final TableType<StudyTest> TESTS =
      TableType.of(
          "tests", StudyTest.class, "Whether any of a participant's sites responds, or is tuned.");
  public static final TableType<OrderTest> GRADIENTS =
      TableType.of(
          "gradients", OrderTest.class, "Whether each hemisphere's best frequencies lie in order.");

  public static final TableType<SampleEvent> SAMPLE =
      TableType.of(
          "sample",
          SampleEvent.class,
          "The tones and activations of each participant's first ten seconds.");
  public static final TableType<OwnBand> BANDS =
      TableType.of(
          "bands", OwnBand.class, "The band in which tones raise each participant's power.");

  /** The names of arrays; the first follows a participant's {@link #filePrefix}. */
  public static final String SAMPLE_SIGNAL = "sample_signal";

  public static final String TIME_FREQUENCY = "time_frequency";

  static final List<TableType<?>> ALL =
      List.of(
          FEATURES,
          HEMISPHERES,
          REVERSALS,
          LATERALIZATION,
          PROFILES,
          OVERVIEW,
          SHARES,
          SUMMARY,
          SIGNALS,
          TESTS,
          GRADIENTS,
          SAMPLE,
          BANDS,
          TEMPLATE_MAP,
          PersonEffect.TABLE);

  private TonotopyTables() {}

  /** How the names of a participant's own files start. */
  public static String filePrefix(String participant) {
    return participant.equals(Table.MISSING) ? "" : participant + "_";
  }
}
