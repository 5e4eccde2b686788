package org.heschl.analysis.networks;

import java.util.List;
import org.heschl.stats.discriminant.AmplitudeResponse.BestBand;
import org.heschl.stats.discriminant.Contest;
import org.heschl.stats.discriminant.Peak;

/**
 * Internal. What was found in one participant; {@link NetworkRows} turns it into tables.
 *
 * @param sharedSignals the {@link SharedSignal} of each comparison
 */
@SuppressWarnings("ArrayRecordComponent") // These are read and stored, and never compared.
public record NetworkResult(
    String participant,
    List<String> channels,
    double[] timesS,
    double[] frequenciesHz,
    List<NetworkTables.TrialRow> trials,
    List<NetworkTables.SiteRow> sites,
    List<NetworkTables.StimulationRow> stimulation,
    List<Comparison> comparisons,
    double[] sharedSignals) {

  /** One contrast, over all windows. */
  public record Comparison(
      String name,
      int countA,
      int countB,
      int components,
      List<Window> windows,
      Peak peak,
      Peak responsePeak,
      Contest.Outcome contest) {}

  /**
   * One window of one contrast.
   *
   * @param informative the electrodes that each separate the sides
   * @param breadth with {@code responseBreadth}, the share of the frequencies at which those
   *     differ, and at which the electrode with the best band does
   */
  public record Window(
      Network network,
      Separation separation,
      BestBand response,
      List<Integer> informative,
      double breadth,
      double responseBreadth) {}

  /**
   * What the published stepwise test gives. Clusters are numbered from 1 by falling r^2.
   *
   * @param pattern shaped [channel][frequency]
   * @param clusters each channel's number
   * @param exemplars each cluster's channel
   * @param merged how many clusters make up the network
   */
  public record Network(
      float[] pattern,
      int[] clusters,
      int[] exemplars,
      double[] clusterR2,
      boolean converged,
      int merged,
      double r2,
      double p) {}

  /** How well the whole discriminant separates the sides. */
  public record Separation(
      double r2, double pUncorrected, double pCalibrated, double accuracy, float[] activation) {}
}
