package org.heschl.analysis.networks;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.heschl.analysis.Results;
import org.heschl.analysis.networks.NetworkTables.AccuracyRow;
import org.heschl.analysis.networks.NetworkTables.ChanceRow;
import org.heschl.analysis.networks.NetworkTables.PseudospectrumRow;
import org.heschl.analysis.networks.NetworkTables.WindowRow;
import org.heschl.pipeline.Finding;
import org.heschl.pipeline.Outputs;
import org.heschl.recording.Words;
import org.heschl.stats.Groups;

/** Internal. The findings, and the other tables that follow from the stored results alone. */
public final class NetworkFindings {
  /** In some window, the discriminant over all electrodes tells a contrast's sides apart. */
  public static final String CONDITIONS_DIFFER = "conditions_differ";

  private NetworkFindings() {}

  static void draw(Results results, Outputs outputs) {
    List<StoredWindow> stored = StoredWindow.all(results);
    Map<List<String>, List<WindowRow>> contrasts =
        Groups.of(
            stored.stream().map(StoredWindow::row),
            row -> List.of(row.key().participant(), row.key().contrast()));
    double alpha = results.provenance().get(NetworkOptions.ALPHA);
    long people = contrasts.keySet().stream().map(key -> key.get(0)).distinct().count();
    double chance = 1 - Math.pow(1 - alpha, (double) contrasts.size() / people);
    outputs
        .table(
            Finding.TABLE, contrasts.values().stream().flatMap(NetworkFindings::findings).toList())
        .table(
            NetworkTables.CHANCE, List.of(new ChanceRow(contrasts.size(), chance, people * chance)))
        .table(NetworkTables.ACCURACY, stored.stream().map(w -> band(w.row())).toList())
        .table(NetworkTables.PSEUDOSPECTRA, pseudospectra(results, stored, alpha));
  }

  /** Those of one participant's contrast, each from its clearest window. */
  private static Stream<Finding> findings(List<WindowRow> windows) {
    WindowRow net = Collections.min(windows, WindowRow.CLEAREST_FIRST);
    WindowRow one =
        Collections.min(
            windows,
            Comparator.comparingDouble(WindowRow::amplitudePCalibrated)
                .thenComparingDouble(w -> -w.amplitudeR2()));
    String contrast = net.key().contrast();
    int trials = net.nA() + (contrast.endsWith(":" + Contrasts.REST) ? 0 : net.nB());
    String family = Words.count(windows.size(), "window") + " of this contrast and participant";
    return Stream.of(
        Finding.of(CONDITIONS_DIFFER, net.key().participant(), contrast)
            .withEffect(net.accuracy(), "accuracy in the clearest window", trials)
            .withP(net.pUncorrected(), net.pCalibrated(), family)
            .foundIf(net.significant()),
        Finding.of("single_electrode_differs", net.key().participant(), contrast)
            .withEffect(one.amplitudeR2(), "fitted r2 in the clearest window", trials)
            .withP(one.amplitudePPublished(), one.amplitudePCalibrated(), "all bands in " + family)
            .foundIf(one.amplitudeSignificant()));
  }

  private static AccuracyRow band(WindowRow row) {
    double share = row.accuracy();
    double error = Math.sqrt(share * (1 - share) * (1.0 / row.nA() + 1.0 / row.nB()) / 4);
    return new AccuracyRow(row.key(), share - error, share + error);
  }

  private static List<PseudospectrumRow> pseudospectra(
      Results results, List<StoredWindow> windows, double alpha) {
    // A faster recording keeps more of the same frequencies.
    double[] hz =
        Collections.max(windows, Comparator.comparingInt(StoredWindow::frequencies))
            .frequenciesHz();
    double[] directions = results.table(NetworkTables.SPECTRA.name()).numbers("direction");
    List<PseudospectrumRow> rows = new ArrayList<>();
    for (String test :
        List.of("p_calibrated", "p_published", "amplitude_p_calibrated", "amplitude_p_published")) {
      double[] p = results.table(NetworkTables.WINDOWS.name()).numbers(test);
      int[][] counts = new int[hz.length][2];
      for (int w = 0; w < p.length; w++) {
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
