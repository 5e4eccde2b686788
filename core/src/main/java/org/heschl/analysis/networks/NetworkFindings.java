package org.heschl.analysis.networks;

import java.util.ArrayList;
import java.util.List;
import org.heschl.analysis.Results;
import org.heschl.analysis.networks.NetworkTables.AccuracyRow;
import org.heschl.analysis.networks.NetworkTables.ChanceRow;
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
        .table(NetworkTables.ACCURACY, stored.stream().map(w -> band(w.row())).toList());
    Pseudospectra.draw(results, stored, contrasts, outputs);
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
}
