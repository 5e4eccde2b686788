package org.heschl.analysis.networks;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.heschl.analysis.Results;
import org.heschl.analysis.networks.NetworkTables.ContestRow;
import org.heschl.analysis.networks.NetworkTables.ContrastRow;
import org.heschl.analysis.networks.NetworkTables.WindowRow;
import org.heschl.pipeline.Finding;
import org.heschl.recording.Words;
import org.heschl.stats.Groups;
import org.jspecify.annotations.Nullable;

/**
 * One participant's contrast as the tables hold it, and the claims about it.
 *
 * @param row null in the results of release 0.1.0
 * @param family how many the study has
 */
record StoredContrast(
    List<WindowRow> windows, @Nullable ContrastRow row, int family, double alpha) {
  static final String AGAINST_REST = "against rest";
  static final String BETWEEN_CONDITIONS = "between conditions";
  static final String GAIN = "d' gained on held-out trials";

  /**
   * A window's log amplitude is more skewed than that of the longer rest, so swapping them is not
   * exact, and the search over bands finds up to 8 % of simulated null studies. Its p is doubled.
   */
  private static final double UNLIKE_REST = 2;

  private static final double Z_95 = 1.96;

  static List<StoredContrast> all(Results results) {
    List<List<WindowRow>> groups =
        List.copyOf(
            Groups.of(
                    NetworkTables.WINDOWS.rows(results).stream(),
                    w -> List.of(w.key().participant(), w.key().contrast()))
                .values());
    List<ContrastRow> rows = NetworkTables.CONTRASTS.rows(results);
    double alpha = results.provenance().get(NetworkOptions.ALPHA);
    List<StoredContrast> all = new ArrayList<>();
    for (List<WindowRow> windows : groups) {
      ContrastRow row = rows.isEmpty() ? null : rows.get(all.size());
      all.add(new StoredContrast(windows, row, groups.size(), alpha));
    }
    return all;
  }

  String participant() {
    return windows.get(0).key().participant();
  }

  String name() {
    return windows.get(0).key().contrast();
  }

  /** The scope of the claims about people that it enters. */
  String kind() {
    return name().endsWith(":" + Contrasts.REST) ? AGAINST_REST : BETWEEN_CONDITIONS;
  }

  private int trials() {
    return windows.get(0).nA() + (kind().equals(AGAINST_REST) ? 0 : windows.get(0).nB());
  }

  private String allWindows() {
    return Words.count(windows.size(), "window") + " and " + allContrasts();
  }

  private String allContrasts() {
    return "the study's " + Words.count(family, "contrast");
  }

  private double bonferroni(double p) {
    return Math.min(1, family * p);
  }

  Finding conditionsDiffer() {
    WindowRow clearest = Collections.min(windows, WindowRow.CLEAREST_FIRST);
    double corrected = row == null ? bonferroni(clearest.pCalibrated()) : row.pStudy();
    return Finding.of(NetworkFindings.CONDITIONS_DIFFER, participant(), name())
        .withEffect(clearest.accuracy(), "accuracy in the clearest window", trials())
        .withInterval(wilson(clearest, -Z_95), wilson(clearest, Z_95))
        .withP(clearest.pUncorrected(), corrected, allWindows())
        .foundIf(corrected < alpha);
  }

  /** An end of Wilson's interval for the accuracy, which has a width even at 100 %. */
  private static double wilson(WindowRow window, double z) {
    double share = window.accuracy();
    double k = z * z * (1.0 / window.nA() + 1.0 / window.nB()) / 4;
    double half = Math.copySign(Math.sqrt(k * share * (1 - share) + k * k / 4), z);
    return Math.min(1, (share + k / 2 + half) / (1 + k));
  }

  Finding singleElectrodeDiffers() {
    WindowRow clearest =
        Collections.min(
            windows,
            Comparator.comparingDouble(WindowRow::amplitudePCalibrated)
                .thenComparingDouble(w -> -w.amplitudeR2()));
    double p = row == null ? bonferroni(clearest.amplitudePCalibrated()) : row.amplitudePStudy();
    double corrected = Math.min(1, kind().equals(AGAINST_REST) ? UNLIKE_REST * p : p);
    return Finding.of(NetworkFindings.SINGLE_ELECTRODE_DIFFERS, participant(), name())
        .withEffect(clearest.amplitudeR2(), "fitted r2 in the clearest window", trials())
        .withP(
            clearest.amplitudePPublished(), corrected, "all electrodes and bands, " + allWindows())
        .foundIf(corrected < alpha);
  }

  /** Whether either test finds that the sides differ. */
  boolean differs() {
    return conditionsDiffer().isFound() || singleElectrodeDiffers().isFound();
  }

  boolean isOneSource() {
    return row != null && row.contest().sharedSignal() > SharedSignal.ONE_SOURCE;
  }

  /** The network's d' less the single electrode's. */
  double gain() {
    return row == null ? Double.NaN : row.contest().networkDPrime() - row.contest().singleDPrime();
  }

  Finding networkBeatsElectrode() {
    Finding finding = Finding.of(NetworkFindings.NETWORK_BEATS_ELECTRODE, participant(), name());
    if (row == null) {
      return finding.notTested("an earlier release wrote these results");
    }
    ContestRow contest = row.contest();
    double corrected = bonferroni(contest.pGain());
    Finding tested =
        finding
            .withEffect(gain(), GAIN, trials())
            .withInterval(gain() - contest.gainMargin(), gain() + contest.gainMargin())
            .withP(contest.pGain(), corrected, allContrasts());
    if (!differs()) {
      return tested.notTested("the sides were not shown to differ");
    }
    boolean gains = corrected < alpha && contest.networkSize() > 1;
    return gains && isOneSource()
        ? tested.notTested(NetworkFindings.ONE_SOURCE)
        : tested.foundIf(gains);
  }
}
