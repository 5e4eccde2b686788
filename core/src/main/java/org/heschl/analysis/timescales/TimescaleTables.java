package org.heschl.analysis.timescales;

import java.util.List;
import java.util.stream.Stream;
import org.heschl.analysis.Results;
import org.heschl.anatomy.Hemisphere;
import org.heschl.evidence.PersonEffect;
import org.heschl.pipeline.Column;
import org.heschl.pipeline.CommonTables;
import org.heschl.pipeline.TableType;
import org.heschl.stats.Groups;
import org.jspecify.annotations.Nullable;

/** Internal. The tables of {@code heschl timescales}. */
public final class TimescaleTables {
  static final String BEST =
      "Whether it stands for its participant, hemisphere and region in the tests.";
  static final String TRIALS = "How many trials it kept.";
  static final String COMPONENT = "The component, numbered by rising main peak.";

  public record ChannelRow(
      ChannelKey key,
      @Column(TRIALS) double nTrials,
      @Column(BEST) boolean best,
      @Column("Whether it responds to the sound, by --responsive.") @Nullable Boolean responsive,
      @Column("How many trials were flat, or outliers.") @Nullable Integer nRejected,
      @Column("The largest size of its evoked potential; n/a for MEG.") double aepAmplitudeUv,
      @Column("The time of that potential's first clear peak.") double aepLatencyMs,
      @Column("The mean coherence of random phases, with so many trials.") double itpcChance,
      @Column("What random phases pass one time in twenty, at one frequency.") double itpcThreshold,
      @Column("Whether its region was guessed from its latency.") @Nullable Boolean roiGuessed,
      @Column("Whether it passes the paper's rule of amplitude.")
          @Nullable Boolean responsivePublished) {}

  public record ResponseRow(
      ChannelKey key,
      @Column("evoked, or high_gamma.") String signal,
      @Column("How many trials were tested.") int nTrials,
      @Column("The p value of a response within 0.5 s.") double p,
      @Column("That p after Benjamini-Hochberg over the participant's channels and signals.")
          double q,
      @Column("Whether q is at most 0.05.") boolean responsive) {}

  public record SpectrumRow(
      ChannelKey key,
      @Column(BEST) boolean best,
      @Column(TRIALS) double nTrials,
      @Column("The wavelet's frequency.") double frequencyHz,
      @Column("Phase coherence from 0 to 1, averaged over the window after onset.") double itpc,
      @Column("The same after --normalize, as the later steps use it.") double itpcNorm,
      @Column("Phase coherence before the sound.") double itpcBefore) {}

  public record PeakRow(
      ChannelKey key,
      @Column(BEST) boolean best,
      @Column("The lower in frequency of its two highest peaks.") double peak1Hz,
      @Column("The other of them.") double peak2Hz,
      @Column("The coherence at the first.") double peak1Itpc,
      @Column("The coherence at the second.") double peak2Itpc) {
    boolean standsForASide() {
      return best && key.hemisphere() != Hemisphere.UNKNOWN;
    }
  }

  public record SimilarityRow(
      ChannelKey key,
      @Column("One over the distance to the mean spectrum of the other left channels.")
          double similarityLeft,
      @Column("The same for the right.") double similarityRight,
      @Column("The hemisphere that it is more like.") Hemisphere predicted) {}

  public record LoadingRow(
      @Column(COMPONENT) int component,
      @Column("The frequency.") double frequencyHz,
      @Column("The component's value there.") double loading) {}

  public record ComponentRow(
      @Column(COMPONENT) int component,
      @Column("Its highest peak.") double mainPeakHz,
      @Column("Its next highest.") double secondPeakHz,
      @Column("delta_beta, theta_gamma or other, by its main peak.") Dominance.Pattern pattern) {}

  public record WeightRow(
      ChannelKey key,
      @Column(COMPONENT) int component,
      @Column("How much of the component its spectrum holds.") double weight) {}

  public record DominanceRow(
      @Column(CommonTables.PARTICIPANT) String participant,
      @Column("L or R.") Hemisphere hemisphere,
      @Column("The mean weight of the delta/beta components.") double deltaBeta,
      @Column("The mean weight of the theta/gamma components.") double thetaGamma,
      @Column("The pattern of larger weight.") Dominance.Pattern dominant) {}

  public record TestRow(
      @Column("What is compared.") String test,
      @Column("The region.") String roi,
      @Column("How many values are on the left.") int nLeft,
      @Column("How many are on the right.") int nRight,
      @Column("Mann-Whitney U for peaks and similarities; else t, left less right.")
          double statistic,
      @Column("The two-sided p value, uncorrected.") double pTwoSided,
      @Column("Half of it, as the paper gives it.") double pOneSided) {}

  public record SummaryRow(
      @Column("A count, or a share of the variance.") String measure,
      @Column("Its value.") double value) {}

  public record LockingRow(
      ChannelKey key,
      @Column("The frequency at which its coherence gains most from the sound.") double frequencyHz,
      @Column("The coherence there.") double itpc,
      @Column("The same before the sound.") double itpcBefore,
      @Column("The coherence less what it had beyond chance before the sound.") double itpcGain,
      @Column("The gain that chance does not pass, over all frequencies and channels.")
          double itpcLevel,
      @Column("The Rayleigh test of the gain, uncorrected.") double p,
      @Column("Whether the gain passes the level.") boolean locked) {}

  public record MeanRow(
      @Column("itpc_norm, aep (in SI units), peak1_hz, peak2_hz or weight.") String measure,
      @Column("The region.") String roi,
      @Column("L or R.") Hemisphere hemisphere,
      @Column("The frequency of itpc_norm.") double frequencyHz,
      @Column("The time of aep.") double timeMs,
      @Column("The component of a weight.") @Nullable Integer component,
      @Column("How many channels: the best ones, but all for weights.") int n,
      @Column("Their mean.") double mean,
      @Column("Its standard error.") double se) {}

  public record ContrastRow(
      ChannelKey key,
      @Column("The two sides, as A:B.") String contrast,
      @Column("How many trials of A were used.") int nA,
      @Column("How many of B: always as many.") int nB,
      @Column("The largest difference in coherence over frequencies; positive if A's is higher.")
          double effect,
      @Column("Where it lies.") double frequencyHz,
      @Column("The difference that shuffled labels pass one time in twenty, at some frequency.")
          double level,
      @Column("The p value from shuffled labels, which allows for the search over frequencies.")
          double p,
      @Column("That p after Benjamini-Hochberg over the participant's channels and contrasts.")
          double q,
      @Column("Whether q is at most 0.05.") boolean significant) {}

  public record ConditionRow(
      ChannelKey key,
      @Column("The two sides, as A:B.") String contrast,
      @Column("The wavelet's frequency.") double frequencyHz,
      @Column("The coherence of A's matched trials.") double itpcA,
      @Column("That of B's.") double itpcB) {}

  public record StateRow(
      @Column(CommonTables.PARTICIPANT) String participant,
      @Column("The roi that was given; else a scalp channel's name, or unlabelled.") String region,
      @Column("delta, theta, alpha, beta, gamma or high gamma.") String band,
      @Column("How many of its channels both states have.") int nChannels,
      @Column("Their mean pairwise phase consistency in the first state; 0 by chance.")
          double consistencyA,
      @Column("The same in the second.") double consistencyB) {}

  public static final TableType<StateRow> STATES =
      TableType.of("states", StateRow.class, "Each person's phase-locking in two states.");
  public static final TableType<ContrastRow> CONTRASTS =
      TableType.of("contrasts", ContrastRow.class, "One row for each channel and contrast.");
  public static final TableType<ConditionRow> CONDITIONS =
      TableType.of("contrast_spectra", ConditionRow.class, "The spectra that were contrasted.");
  public static final TableType<ResponseRow> RESPONSES =
      TableType.of("responses", ResponseRow.class, "The test of each channel's response.");
  public static final TableType<ChannelRow> CHANNELS =
      TableType.of("channels", ChannelRow.class, "One row for each analysed channel.");
  public static final TableType<SpectrumRow> SPECTRA =
      TableType.of("spectra", SpectrumRow.class, "Each channel's spectrum of coherence.");
  public static final TableType<PeakRow> PEAKS =
      TableType.of("peaks", PeakRow.class, "Each spectrum's two main peaks.");
  public static final TableType<SimilarityRow> SIMILARITY =
      TableType.of("similarity", SimilarityRow.class, "Which side each best channel resembles.");
  public static final TableType<LoadingRow> LOADINGS =
      TableType.of("components", LoadingRow.class, "The factors of one region's spectra.");
  public static final TableType<ComponentRow> COMPONENTS =
      TableType.of("component_peaks", ComponentRow.class, "One row for each component.");
  public static final TableType<WeightRow> WEIGHTS =
      TableType.of("weights", WeightRow.class, "Each channel's share of each component.");
  public static final TableType<DominanceRow> DOMINANCE =
      TableType.of("dominance", DominanceRow.class, "One row for each person and hemisphere.");
  public static final TableType<TestRow> TESTS =
      TableType.of("tests", TestRow.class, "The published tests of left against right.");
  public static final TableType<SummaryRow> SUMMARY =
      TableType.of("summary", SummaryRow.class, "Single figures of the group steps.");
  public static final TableType<LockingRow> LOCKING =
      TableType.of("locking", LockingRow.class, "Each channel's coherence against chance.");
  public static final TableType<MeanRow> MEANS =
      TableType.of("means", MeanRow.class, "Means over each region and hemisphere.");

  private static final List<TableType<?>> OF_EACH_STATE =
      List.of(
          CHANNELS,
          SPECTRA,
          PEAKS,
          SIMILARITY,
          LOADINGS,
          COMPONENTS,
          WEIGHTS,
          DOMINANCE,
          TESTS,
          SUMMARY,
          MEANS,
          RESPONSES);

  static final List<TableType<?>> ALL =
      Stream.<Stream<TableType<?>>>of(
              OF_EACH_STATE.stream(),
              Stream.of(LOCKING, CONTRASTS, CONDITIONS, STATES, PersonEffect.TABLE),
              OF_EACH_STATE.stream().map(table -> table.renamed(TwoStates.SECOND + table.name())))
          .flatMap(some -> some)
          .toList();

  private TimescaleTables() {}

  /** The rows of {@link #SPECTRA} for each row of {@link #PEAKS}; none if there are no spectra. */
  static List<List<SpectrumRow>> spectraByChannel(Results results) {
    List<SpectrumRow> rows = SPECTRA.rows(results);
    return rows.isEmpty()
        ? List.of()
        : Groups.ofSize(rows, rows.size() / results.table(PEAKS.name()).rowCount());
  }
}
