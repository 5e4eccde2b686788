package org.heschl.analysis.geometry;

import java.util.Arrays;
import java.util.List;
import org.heschl.stats.Pairs;
import org.heschl.stats.Summary;

/**
 * How two sets of coordinates in one space differ. The statistics lie in one array: each region's
 * shift, each pair's difference, the scale, and the subset's scale. One instance serves one thread.
 */
final class Contrast {
  /** The kinds of statistic, in their order. */
  static final List<String> KINDS = List.of("shift", "difference", "scale", "subset_scale");

  private final int size;
  private final int[] subsetPairs;
  private final double[] first;
  private final double[] second;
  private final double[] statistics;

  Contrast(int size, int[] subsetPairs) {
    this.size = size;
    this.subsetPairs = subsetPairs;
    first = new double[Pairs.count(size)];
    second = new double[first.length];
    statistics = new double[start(kinds())];
  }

  /** How many kinds there are: the last needs a subset. */
  int kinds() {
    return KINDS.size() - (subsetPairs.length == 0 ? 1 : 0);
  }

  /** Where a kind's statistics start, and those of the kind before it end. */
  int start(int kind) {
    return kind < 2 ? kind * size : size + first.length + kind - 2;
  }

  /** The statistics, which the next call overwrites. */
  double[] measure(double[][] one, double[][] two) {
    for (int i = 0; i < size; i++) {
      statistics[i] = Layout.distance(one, i, two, i);
    }
    Pairs.fillDistances(one, first);
    Pairs.fillDistances(two, second);
    double firstMean = Summary.mean(first);
    double secondMean = Summary.mean(second);
    for (int pair = 0; pair < first.length; pair++) {
      statistics[size + pair] = first[pair] / firstMean - second[pair] / secondMean;
    }
    double scale = StrictMath.log(firstMean / secondMean);
    statistics[start(2)] = scale;
    if (subsetPairs.length > 0) {
      statistics[start(3)] = StrictMath.log(subsetMean(first) / subsetMean(second)) - scale;
    }
    return statistics;
  }

  double subsetMean(double[] distances) {
    return Arrays.stream(subsetPairs).mapToDouble(pair -> distances[pair]).average().orElse(0);
  }
}
