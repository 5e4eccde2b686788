package org.heschl.analysis.networks;

import java.util.Comparator;
import java.util.List;
import org.heschl.pipeline.Column;
import org.heschl.pipeline.CommonTables;
import org.heschl.pipeline.TableType;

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
      @Column("Its p value in this window alone.") double pUncorrected,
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
      @Column("0 where another program may cluster differently.") boolean clustersConverged) {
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
      @Column("Its share of the pattern's sum of squares.") float weight) {}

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

  public record ChanceRow(
      @Column("The contrasts, summed over the participants.") int contrasts,
      @Column("The chance that a participant has a significant window in any.")
          double perParticipant,
      @Column("How many participants would have one.") double participants) {}

  public static final TableType<TrialRow> TRIALS =
      TableType.of("trials", TrialRow.class, "One row for each trial, used or not.");
  public static final TableType<WindowRow> WINDOWS =
      TableType.of("windows", WindowRow.class, "One row for each window of each contrast.");
  public static final TableType<MemberRow> MEMBERS =
      TableType.of("members", MemberRow.class, "Every electrode in every window.");
  public static final TableType<SpectrumRow> SPECTRA =
      TableType.of("spectra", SpectrumRow.class, "The weights of each cluster of a network.");
  public static final TableType<AccuracyRow> ACCURACY =
      TableType.of("accuracy", AccuracyRow.class, "An error band for each window's accuracy.");
  public static final TableType<PseudospectrumRow> PSEUDOSPECTRA =
      TableType.of("pseudospectra", PseudospectrumRow.class, "Counts over significant windows.");
  public static final TableType<ChanceRow> CHANCE =
      TableType.of("chance", ChanceRow.class, "What independent contrasts give with no effect.");

  static final List<TableType<?>> ALL =
      List.of(TRIALS, WINDOWS, MEMBERS, SPECTRA, ACCURACY, PSEUDOSPECTRA, CHANCE);

  private NetworkTables() {}
}
