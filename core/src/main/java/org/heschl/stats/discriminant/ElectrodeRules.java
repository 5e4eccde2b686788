package org.heschl.stats.discriminant;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.heschl.stats.Ranks;
import org.heschl.stats.discriminant.ElectrodeRule.Sums;
import org.heschl.stats.test.Fdr;

/**
 * Every electrode's own discriminant in one window: once without each fold of the trials, and last,
 * as fold number {@code folds}, on all of them. Adjacent frequencies are summed into a few bands.
 */
final class ElectrodeRules {
  /** At the usual frequencies, a band is then 0.7 octaves wide. */
  private static final int MOST_BANDS = 12;

  private static final int SAMPLES_PER_BAND = 5;

  /** The share of the informative electrodes that may be so by chance. */
  static final double FALSE_DISCOVERIES = 0.05;

  private final Features features;
  private final int[] rows;

  /** The first frequency of each band, and the end of the last. */
  private final int[] edges;

  /** Shaped [fold][electrode]. */
  private final ElectrodeRule[][] rules;

  ElectrodeRules(Features features, Samples samples, int window, int folds) {
    this.features = features;
    rows = samples.rows(window);
    int width = features.frequencies();
    int bands = Math.min(Math.min(MOST_BANDS, width), rows.length / SAMPLES_PER_BAND);
    edges = IntStream.rangeClosed(0, bands).map(band -> band * width / bands).toArray();
    rules = new ElectrodeRule[folds + 1][features.channels()];
    for (int electrode = 0; electrode < features.channels(); electrode++) {
      fit(electrode, samples);
    }
  }

  private int bandCount() {
    return edges.length - 1;
  }

  private void fit(int electrode, Samples samples) {
    double[] values = bands(electrode);
    Sums[] parts = new Sums[rules.length];
    Arrays.setAll(parts, fold -> new Sums(bandCount()));
    for (int i = 0; i < rows.length; i++) {
      parts[samples.fold(i, rules.length - 1)].add(values, i * bandCount(), samples.isA(i));
    }
    Sums all = new Sums(bandCount());
    for (Sums part : parts) {
      all.add(1, part);
    }
    for (int fold = 0; fold < rules.length; fold++) {
      rules[fold][electrode] = all.ruleWithout(parts[fold]);
    }
  }

  /** Shaped [sample][band]. */
  private double[] bands(int electrode) {
    double[] bands = new double[rows.length * bandCount()];
    for (int i = 0; i < rows.length; i++) {
      sumBands(features.values(), features.at(rows[i], electrode), bands, i * bandCount());
    }
    return bands;
  }

  private void sumBands(float[] spectrum, int from, double[] bands, int to) {
    for (int band = 0; band < bandCount(); band++) {
      float sum = 0;
      for (int f = edges[band]; f < edges[band + 1]; f++) {
        sum += spectrum[from + f];
      }
      bands[to + band] = sum;
    }
  }

  /** The electrode that separates the sides best without a fold. */
  int best(int fold) {
    return Ranks.largest(Arrays.stream(rules[fold]).mapToDouble(ElectrodeRule::f).toArray());
  }

  /** Those that each separate the sides without a fold, after Benjamini and Hochberg. */
  int[] informative(int fold) {
    double[] q = Fdr.adjust(Arrays.stream(rules[fold]).mapToDouble(ElectrodeRule::p).toArray());
    return IntStream.range(0, q.length).filter(e -> q[e] <= FALSE_DISCOVERIES).toArray();
  }

  /** How well some electrodes promise to do together. */
  double promise(int fold, int... electrodes) {
    return IntStream.of(electrodes).mapToDouble(e -> rules[fold][e].excess()).sum();
  }

  /** Every sample's score, summed over some electrodes. */
  double[] scores(int fold, int... electrodes) {
    double[] scores = new double[rows.length];
    for (int electrode : electrodes) {
      double[] values = bands(electrode);
      for (int i = 0; i < scores.length; i++) {
        scores[i] += rules[fold][electrode].score(values, i * bandCount());
      }
    }
    return scores;
  }
}
