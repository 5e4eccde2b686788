package org.heschl.analysis.networks;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import org.heschl.analysis.Results;
import org.heschl.analysis.networks.NetworkTables.PseudospectrogramRow;
import org.heschl.analysis.networks.NetworkTables.PseudospectrumRow;
import org.heschl.pipeline.Finding;
import org.heschl.pipeline.Outputs;

/** How often each frequency takes part in the windows that one test passes. */
final class Pseudospectra {
  private static final List<String> TESTS =
      List.of("p_calibrated", "p_published", "amplitude_p_calibrated", "amplitude_p_published");

  private final String test;
  private final double[] hz;

  /** For each time, shaped [frequency][larger, then smaller]. */
  private final Map<Double, int[][]> counts = new TreeMap<>();

  private Pseudospectra(String test, double[] hz) {
    this.test = test;
    this.hz = hz;
  }

  /** Adds the counts of every test: over all times, and at each. */
  static void draw(
      Results results,
      List<StoredWindow> windows,
      List<StoredContrast> contrasts,
      Outputs outputs) {
    // A faster recording keeps more of the same frequencies.
    double[] hz =
        Collections.max(windows, Comparator.comparingInt(StoredWindow::frequencies))
            .frequenciesHz();
    double[] directions = results.table(NetworkTables.SPECTRA.name()).numbers("direction");
    for (String test : TESTS) {
      Pseudospectra spectra = new Pseudospectra(test, hz);
      double[] p = results.table(NetworkTables.WINDOWS.name()).numbers(test);
      int w = 0;
      for (StoredContrast contrast : contrasts) {
        boolean counted = spectra.admits(contrast);
        for (int end = w + contrast.windows().size(); w < end; w++) {
          if (counted && p[w] < contrast.alpha()) {
            spectra.add(windows.get(w), directions);
          }
        }
      }
      spectra.write(outputs);
    }
  }

  private boolean isOfOneElectrode() {
    return test.startsWith("amplitude");
  }

  /** A calibrated test counts only the contrasts that it found. */
  private boolean admits(StoredContrast contrast) {
    Finding finding =
        isOfOneElectrode() ? contrast.singleElectrodeDiffers() : contrast.conditionsDiffer();
    return test.endsWith("published") || finding.isFound();
  }

  /** Adds how many of a window's electrodes or clusters are above and below 0 at each frequency. */
  private void add(StoredWindow window, double[] directions) {
    int curves = isOfOneElectrode() ? window.channels() : window.row().nClusters();
    IntToDoubleFunction values =
        isOfOneElectrode()
            ? i -> window.responses().get(window.firstValue() + i)
            : i -> directions[window.firstSpectrum() + i];
    int[][] own = counts.computeIfAbsent(window.row().timeS(), time -> new int[hz.length][2]);
    int width = window.frequencies();
    for (int i = 0; i < curves * width; i++) {
      double value = values.applyAsDouble(i);
      if (value != 0) {
        own[i % width][value > 0 ? 0 : 1]++;
      }
    }
  }

  private void write(Outputs outputs) {
    List<PseudospectrogramRow> overTime = outputs.rows(NetworkTables.PSEUDOSPECTROGRAMS);
    for (int f = 0; f < hz.length; f++) {
      int larger = 0;
      int smaller = 0;
      for (Map.Entry<Double, int[][]> time : counts.entrySet()) {
        int[] own = time.getValue()[f];
        if (own[0] + own[1] > 0) {
          overTime.add(
              new PseudospectrogramRow(
                  time.getKey(), new PseudospectrumRow(test, hz[f], own[0], own[1])));
        }
        larger += own[0];
        smaller += own[1];
      }
      outputs
          .rows(NetworkTables.PSEUDOSPECTRA)
          .add(new PseudospectrumRow(test, hz[f], larger, smaller));
    }
  }
}
