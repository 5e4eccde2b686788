package org.heschl.analysis.timescales;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.heschl.analysis.Results;
import org.heschl.analysis.timescales.TimescaleTables.SimilarityRow;
import org.heschl.analysis.timescales.TimescaleTables.SpectrumRow;
import org.heschl.anatomy.Hemisphere;
import org.heschl.evidence.People;
import org.heschl.pipeline.Finding;
import org.heschl.stats.linalg.Vectors;
import org.heschl.stats.permutation.PValues;
import org.heschl.stats.permutation.Relabellings;

/**
 * Whether spectra name their hemisphere more often than chance. Left-out predictions are not
 * independent, so the count is held against the same count with people's sides dealt anew.
 */
final class SidePrediction {
  private static final int DRAWS = 1999;

  private final List<String> people;
  private final int[] person;
  private final boolean[] isLeft;

  /** The inner products of the spectra, from which every distance to a mean follows. */
  private final double[][] products;

  private SidePrediction(List<ChannelKey> keys, List<double[]> spectra) {
    people = keys.stream().map(ChannelKey::participant).distinct().toList();
    person = keys.stream().mapToInt(key -> people.indexOf(key.participant())).toArray();
    isLeft = new boolean[keys.size()];
    products = new double[keys.size()][keys.size()];
    for (int i = 0; i < isLeft.length; i++) {
      isLeft[i] = keys.get(i).hemisphere() == Hemisphere.LEFT;
      double[] own = spectra.get(i);
      Arrays.setAll(products[i], j -> Vectors.dot(own, spectra.get(j)));
    }
  }

  /** The finding about the channels of {@code similarity.tsv}, if there are any. */
  static Finding test(Results results, long seed) {
    String roi = results.provenance().get(TimescaleOptions.ROI);
    Finding finding = Finding.of(TimescaleFindings.HEMISPHERE_PREDICTED, Finding.GROUP, roi);
    List<ChannelKey> keys =
        TimescaleTables.SIMILARITY.rows(results).stream().map(SimilarityRow::key).toList();
    if (keys.isEmpty()) {
      return finding.notTested("it takes two best channels' spectra on each side");
    }
    Map<ChannelKey, double[]> spectra = new HashMap<>();
    for (List<SpectrumRow> rows : TimescaleTables.spectraByChannel(results)) {
      spectra.put(rows.get(0).key(), rows.stream().mapToDouble(SpectrumRow::itpcNorm).toArray());
    }
    return new SidePrediction(keys, keys.stream().map(spectra::get).toList()).test(finding, seed);
  }

  private Finding test(Finding finding, long seed) {
    boolean[] hasLeft = new boolean[people.size()];
    boolean[] hasRight = new boolean[people.size()];
    for (int i = 0; i < person.length; i++) {
      (isLeft[i] ? hasLeft : hasRight)[person[i]] = true;
    }
    int correct = correct(new boolean[people.size()]);
    double[] drawn =
        Relabellings.of(hasLeft, hasRight, DRAWS, seed).stream()
            .mapToDouble(this::correct)
            .toArray();
    Finding sized = finding.withEffect(correct, "of " + person.length + " channels", people.size());
    if (PValues.of(person.length, drawn) > Finding.ALPHA) {
      return sized.notTested(People.tooFew(people.size()));
    }
    double p = PValues.of(correct, drawn);
    return sized.withP(p, p, "one test over people").foundIf(p <= Finding.ALPHA);
  }

  /**
   * How many spectra lie nearer to the mean of their own side's others than to the other side's.
   */
  private int correct(boolean[] exchanged) {
    int[] side =
        IntStream.range(0, person.length)
            .map(i -> isLeft[i] != exchanged[person[i]] ? 0 : 1)
            .toArray();
    int[] count = new int[2];
    double[] within = new double[2];
    double[][] toSide = new double[side.length][2];
    for (int i = 0; i < side.length; i++) {
      for (int j = 0; j < side.length; j++) {
        toSide[i][side[j]] += products[i][j];
      }
      count[side[i]]++;
      within[side[i]] += toSide[i][side[i]];
    }
    int correct = 0;
    for (int i = 0; i < side.length; i++) {
      double[] distance = new double[2];
      for (int s = 0; s < 2; s++) {
        double n = count[s];
        // Leaving a spectrum out of its own side's mean moves that mean away by n / (n - 1).
        double stretch = s == side[i] ? n / (n - 1) : 1;
        distance[s] =
            stretch * stretch * (products[i][i] - 2 * toSide[i][s] / n + within[s] / (n * n));
      }
      correct += distance[side[i]] < distance[1 - side[i]] ? 1 : 0;
    }
    return correct;
  }
}
