package org.heschl.analysis.networks;

import java.util.Comparator;
import java.util.List;
import org.heschl.evidence.PersonEffect;
import org.heschl.pipeline.Column;
import org.heschl.pipeline.CommonTables;
import org.heschl.pipeline.TableType;
import org.heschl.response.Responsiveness;
import org.jspecify.annotations.Nullable;

/** Internal. The tables of {@code heschl networks}. */
public final class NetworkTables {
  public record TrialRow(
      @Column(CommonTables.PARTICIPANT) String participant,
      @Column("The run, from 1.") int run,
      @Column("The trial's place in its run, from 0.") int trial,
      @Column("Its label.") String trialType,
      @Column("The start of its stimulus, from the start of the run.") double onsetS,
      @Column("The moment that its windows are timed from, on the same clock.") double voiceOnsetS,
      @Column("Whether it was analysed.") boolean used,
      @Column("Why it was not.") String reason) {}

  /** One window of one contrast. */
  public record WindowKey(
      @Column(CommonTables.PARTICIPANT) String participant,
      @Column("The two sides, as A:B.") String contrast,
      @Column("The window, from 0.") int window) {}

  public record WindowRow(
      WindowKey key,
      @Column("The window's centre, from the voice onset or the stimulus.") double timeS,
      @Column("The samples of side A.") int nA,
      @Column("The samples of side B.") int nB,
      @Column("The principal components used.") int nComponents,
      @Column("The network's r² with the labels. It is fitted, so it is no effect size.") float r2,
      @Column("The paper's stepwise test of it, in this window alone.") double pPublished,
      @Column("Whether that p is below --alpha.") boolean significantPublished,
      @Column("The clusters in the network.") int nClusters,
      @Column("The electrodes in the network.") int nElectrodes,
      @Column("The whole discriminant's R². It is fitted, so it is no effect size.") float r2Dfa,
      @Column("The discriminant's p value in this window alone.") double pUncorrected,
      @Column("Its p value corrected for all windows of this contrast.") double pCalibrated,
      @Column("Whether that p is below --alpha.") boolean significant,
      @Column("The mean of the sides' hit rates on held-out trials; chance is 0.5.")
          double accuracy,
      @Column("The electrode with the best band of frequencies.") String amplitudeChannel,
      @Column("That band's lowest frequency.") double amplitudeLowHz,
      @Column("That band's highest frequency.") double amplitudeHighHz,
      @Column("That band's r² with the labels.") float amplitudeR2,
      @Column("Its p value against shuffles, in this window alone.") double amplitudePPublished,
      @Column("Its p value corrected for all windows of this contrast.")
          double amplitudePCalibrated,
      @Column("Whether that p is below --alpha.") boolean amplitudeSignificant,
      @Column("0 where another program may cluster differently.") boolean clustersConverged,
      @Column("The percentage of the electrodes that are informative.") double electrodesPercent,
      @Column(
              "The percentage with a band that passes, corrected for this window's electrodes and bands.")
          double amplitudeElectrodesPercent,
      @Column(
              "The percentage of the frequencies at which the informative electrodes' mean differs, after Bonferroni.")
          double frequenciesPercent,
      @Column("The same at the electrode with the best band.") double amplitudeFrequenciesPercent) {
    /** By the calibrated test, and then by accuracy. */
    public static final Comparator<WindowRow> CLEAREST_FIRST =
        Comparator.comparingDouble(WindowRow::pCalibrated).thenComparingDouble(w -> -w.accuracy);
  }

  public record MemberRow(
      WindowKey key,
      @Column("The electrode.") String channel,
      @Column("Its cluster; 1 separates the sides best.") int cluster,
      @Column("Whether it is the one that stands for its cluster.") boolean exemplar,
      @Column("The r² of its cluster alone with the labels.") float clusterR2,
      @Column("Whether it is in the window's network, significant or not.") boolean inNetwork,
      @Column("Its share of the pattern's sum of squares.") float weight,
      @Column(
              "Whether its own bands separate the sides, at a false discovery rate of 5 % over the window's electrodes.")
          @Nullable Boolean informative) {}

  /** How one of the two decoders of a contrast did on held-out trials. */
  public record ContestRow(
      @Column(
              "The electrodes that each separate the sides in the network's window, joined by commas; failing any, the best.")
          String networkChannels,
      @Column("How many they are.") int networkSize,
      @Column("The centre of that window.") double networkTimeS,
      @Column("Their d' together on held-out trials, chosen anew for each fold.")
          double networkDPrime,
      @Column("Their accuracy on those trials; chance is 0.5.") double networkAccuracy,
      @Column("The best single electrode, with all its bands.") String singleChannel,
      @Column("The centre of its best window.") double singleTimeS,
      @Column("Its d' on held-out trials, chosen anew for each fold.") double singleDPrime,
      @Column("Its accuracy on those trials.") double singleAccuracy,
      @Column("Half the 95 % interval of the network's gain in d'.") double gainMargin,
      @Column("The test that the network gains, and decodes without the best electrode.")
          double pGain,
      @Column(
              "About 1 or more if the network's electrodes pick up one source, and 0 if each has its own.")
          double sharedSignal) {}

  public record ContrastRow(
      @Column(CommonTables.PARTICIPANT) String participant,
      @Column("The two sides, as A:B.") String contrast,
      @Column("The discriminant's p value, corrected for all windows, contrasts and participants.")
          double pStudy,
      @Column("The same for the best band at a single electrode.") double amplitudePStudy,
      ContestRow contest) {}

  public record SiteRow(
      @Column(CommonTables.PARTICIPANT) String participant,
      @Column("The electrode.") String channel,
      @Column("evoked or high_gamma.") String signal,
      @Column("The trials that were tested.") int nTrials,
      @Column("The test of whether it responds within 0.5 s of the voice onset or the stimulus.")
          double p,
      @Column("That p after Benjamini-Hochberg, over the participant's sites and signals.")
          double q,
      @Column("Whether q is at most 0.05.") boolean responsive) {
    static SiteRow of(String participant, String channel, Responsiveness.Verdict verdict) {
      return new SiteRow(
          participant,
          channel,
          verdict.signal().toString(),
          verdict.trials(),
          verdict.p(),
          verdict.q(),
          verdict.responsive());
    }
  }

  public record StimulationRow(
      @Column(CommonTables.PARTICIPANT) String participant,
      @Column("The electrode.") String channel,
      @Column("What stimulating it did, as electrodes.tsv says.") String effect,
      @Column("0 if that is none, no, false, negative or 0.") boolean positive) {
    static StimulationRow of(String participant, String channel, String effect) {
      return new StimulationRow(
          participant,
          channel,
          effect,
          !effect.strip().matches("(?i)none|no|false|negative|0(\\.0*)?"));
    }
  }

  /** What the significant windows of one method amount to, in a contrast that it found. */
  public record SummaryRow(
      @Column(CommonTables.PARTICIPANT) String participant,
      @Column("The two sides, as A:B.") String contrast,
      @Column("all electrodes, or single electrode.") String method,
      @Column("Its significant windows; 0 if the contrast does not pass among all others.")
          int nWindows,
      @Column("The centre of the first in their longest unbroken run.") double onsetS,
      @Column("The centre of the last in that run.") double endS,
      @Column("Their number, times the step between windows.") double durationS,
      @Column(
              "The electrodes that it marks, in the windows where both methods pass; for all electrodes, less the 5 % that may be false.")
          double electrodesPercent,
      @Column("The frequencies that it marks, in those windows.") double frequenciesPercent) {}

  public record SpectrumRow(
      WindowKey key,
      @Column("A cluster of the network.") int cluster,
      @Column("The frequency.") double frequencyHz,
      @Column("The mean weight of its electrodes; positive is larger in A.") float mean,
      @Column("The standard error of that mean.") float se,
      @Column("The mean's sign if it exceeds its error, else 0. It is no test.") int direction) {}

  public record AccuracyRow(
      WindowKey key,
      @Column("The accuracy less one binomial standard error.") double low,
      @Column("The accuracy plus that error, which understates the uncertainty.") double high) {}

  public record PseudospectrumRow(
      @Column("The column of windows.tsv by which windows count as significant.") String test,
      @Column("The frequency.") double frequencyHz,
      @Column("The clusters, or for amplitude_ tests electrodes, that are larger in A.") int larger,
      @Column("Those that are smaller.") int smaller) {}

  public record PseudospectrogramRow(
      @Column("The window's centre.") double timeS, PseudospectrumRow counts) {}

  public record ChanceRow(
      @Column("The contrasts, summed over the participants.") int contrasts,
      @Column("The chance that a participant has a significant window in any.")
          double perParticipant,
      @Column("How many participants would have one.") double participants) {}

  public static final TableType<TrialRow> TRIALS =
      TableType.of("trials", TrialRow.class, "One row for each trial, used or not.");
  public static final TableType<WindowRow> WINDOWS =
      TableType.of("windows", WindowRow.class, "One row for each window of each contrast.");
  public static final TableType<ContrastRow> CONTRASTS =
      TableType.of("contrasts", ContrastRow.class, "Each contrast's tests over all its windows.");
  public static final TableType<SiteRow> SITES =
      TableType.of("sites", SiteRow.class, "Whether each signal of each electrode responds.");
  public static final TableType<MemberRow> MEMBERS =
      TableType.of("members", MemberRow.class, "Every electrode in every window.");
  public static final TableType<SpectrumRow> SPECTRA =
      TableType.of("spectra", SpectrumRow.class, "The weights of each cluster of a network.");
  public static final TableType<AccuracyRow> ACCURACY =
      TableType.of("accuracy", AccuracyRow.class, "An error band for each window's accuracy.");
  public static final TableType<PseudospectrumRow> PSEUDOSPECTRA =
      TableType.of("pseudospectra", PseudospectrumRow.class, "Counts over significant windows.");
  public static final TableType<PseudospectrogramRow> PSEUDOSPECTROGRAMS =
      TableType.of(
          "pseudospectrograms",
          PseudospectrogramRow.class,
          "The same counts at each time; rows of zeros are left out.");
  public static final TableType<SummaryRow> SUMMARIES =
      TableType.of("summaries", SummaryRow.class, "Each method's reach in each contrast.");
  public static final TableType<StimulationRow> STIMULATION =
      TableType.of("stimulation", StimulationRow.class, "The electrodes that were stimulated.");
  public static final TableType<ChanceRow> CHANCE =
      TableType.of("chance", ChanceRow.class, "What independent contrasts give with no effect.");

  static final List<TableType<?>> ALL =
      List.of(
          TRIALS,
          WINDOWS,
          CONTRASTS,
          SITES,
          MEMBERS,
          SPECTRA,
          ACCURACY,
          PSEUDOSPECTRA,
          PSEUDOSPECTROGRAMS,
          SUMMARIES,
          STIMULATION,
          CHANCE,
          PersonEffect.TABLE);

  private NetworkTables() {}
}
