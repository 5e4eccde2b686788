package org.heschl.analysis.networks;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.heschl.analysis.Results;
import org.heschl.analysis.networks.NetworkTables.AccuracyRow;
import org.heschl.analysis.networks.NetworkTables.ChanceRow;
import org.heschl.analysis.networks.NetworkTables.PseudospectrumRow;
import org.heschl.analysis.networks.NetworkTables.SiteRow;
import org.heschl.analysis.networks.NetworkTables.WindowRow;
import org.heschl.evidence.SiteTest;
import org.heschl.pipeline.Finding;
import org.heschl.pipeline.Outputs;
import org.heschl.stats.permutation.SignFlipTest;

/** Internal. The findings, and the other tables that follow from the stored results alone. */
public final class NetworkFindings {
  /** In some window, the discriminant over all electrodes tells a contrast's sides apart. */
  public static final String CONDITIONS_DIFFER = "conditions_differ";

  /** So does a band of frequencies at one electrode. */
  public static final String SINGLE_ELECTRODE_DIFFERS = "single_electrode_differs";

  /** Several electrodes decode held-out trials better than the best one does. */
  public static final String NETWORK_BEATS_ELECTRODE = "network_beats_electrode";

  /** Some electrodes respond, by the test that all analyses share. */
  public static final String RESPONSIVE_SITES = "responsive_sites";

  /** The reason why a gain over one electrode is no evidence of a network. */
  public static final String ONE_SOURCE =
      "the electrodes share one signal, as they would if they picked up one source";

  private NetworkFindings() {}

  static void draw(Results results, Outputs outputs) {
    List<StoredWindow> stored = StoredWindow.all(results);
    List<StoredContrast> contrasts = StoredContrast.all(results);
    List<Finding> findings = new ArrayList<>();
    contrasts.forEach(contrast -> findings.add(contrast.conditionsDiffer()));
    contrasts.forEach(contrast -> findings.add(contrast.singleElectrodeDiffers()));
    contrasts.forEach(contrast -> findings.add(contrast.networkBeatsElectrode()));
    findings.addAll(GroupFindings.draw(results, contrasts, outputs));
    findings.addAll(responsiveSites(results, contrasts));

    double alpha = results.provenance().get(NetworkOptions.ALPHA);
    long people = contrasts.stream().map(StoredContrast::participant).distinct().count();
    double chance = 1 - Math.pow(1 - alpha, (double) contrasts.size() / people);
    outputs
        .table(Finding.TABLE, findings)
        .table(
            NetworkTables.CHANCE, List.of(new ChanceRow(contrasts.size(), chance, people * chance)))
        .table(NetworkTables.ACCURACY, stored.stream().map(w -> band(w.row())).toList())
        .table(NetworkTables.PSEUDOSPECTRA, pseudospectra(results, stored, contrasts, alpha));
  }

  private static List<Finding> responsiveSites(Results results, List<StoredContrast> contrasts) {
    List<SiteTest> tests =
        NetworkTables.SITES.rows(results).stream().map(NetworkFindings::test).toList();
    List<Finding> findings = new ArrayList<>(SiteTest.findings(RESPONSIVE_SITES, tests));
    contrasts.stream()
        .map(StoredContrast::participant)
        .distinct()
        .filter(who -> tests.stream().noneMatch(test -> test.participant().equals(who)))
        .map(who -> Finding.of(RESPONSIVE_SITES, who, Finding.ALL))
        .forEach(
            finding -> findings.add(finding.notTested("the results hold no test of its sites")));
    return findings;
  }

  private static SiteTest test(SiteRow row) {
    double leastP = SignFlipTest.leastP(row.nTrials());
    return new SiteTest(
        row.participant(),
        Finding.ALL,
        row.channel(),
        row.nTrials(),
        leastP,
        row.p(),
        row.responsive());
  }

  private static AccuracyRow band(WindowRow row) {
    double share = row.accuracy();
    double error = Math.sqrt(share * (1 - share) * (1.0 / row.nA() + 1.0 / row.nB()) / 4);
    return new AccuracyRow(row.key(), share - error, share + error);
  }

  private static List<PseudospectrumRow> pseudospectra(
      Results results, List<StoredWindow> windows, List<StoredContrast> contrasts, double alpha) {
    // A faster recording keeps more of the same frequencies.
    double[] hz =
        Collections.max(windows, Comparator.comparingInt(StoredWindow::frequencies))
            .frequenciesHz();
    double[] directions = results.table(NetworkTables.SPECTRA.name()).numbers("direction");
    List<PseudospectrumRow> rows = new ArrayList<>();
    for (String test :
        List.of("p_calibrated", "p_published", "amplitude_p_calibrated", "amplitude_p_published")) {
      double[] p = results.table(NetworkTables.WINDOWS.name()).numbers(test);
      BitSet counted = counted(test, contrasts);
      int[][] counts = new int[hz.length][2];
      for (int w : counted.stream().toArray()) {
        StoredWindow at = windows.get(w);
        if (p[w] < alpha && test.startsWith("amplitude")) {
          count(
              at.channels(),
              at.frequencies(),
              i -> at.responses().get(at.firstValue() + i),
              counts);
        } else if (p[w] < alpha) {
          count(
              at.row().nClusters(),
              at.frequencies(),
              i -> directions[at.firstSpectrum() + i],
              counts);
        }
      }
      for (int f = 0; f < hz.length; f++) {
        rows.add(new PseudospectrumRow(test, hz[f], counts[f][0], counts[f][1]));
      }
    }
    return rows;
  }

  /** The rows of windows.tsv that may count: under a calibrated test, those of found contrasts. */
  private static BitSet counted(String test, List<StoredContrast> contrasts) {
    BitSet counted = new BitSet();
    int first = 0;
    for (StoredContrast contrast : contrasts) {
      Finding finding =
          test.startsWith("amplitude")
              ? contrast.singleElectrodeDiffers()
              : contrast.conditionsDiffer();
      int end = first + contrast.windows().size();
      counted.set(first, end, test.endsWith("published") || finding.isFound());
      first = end;
    }
    return counted;
  }

  /** Adds how many of some curves are above and below 0 at each frequency. */
  private static void count(int curves, int width, IntToDoubleFunction values, int[][] counts) {
    for (int i = 0; i < curves * width; i++) {
      double value = values.applyAsDouble(i);
      if (value != 0) {
        counts[i % width][value > 0 ? 0 : 1]++;
      }
    }
  }
}
