package org.heschl.signal.strf;

import static org.heschl.signal.strf.Activations.BATCH;

import java.util.Arrays;

/**
 * The reverse correlation of a batch of sites: for each activation and each earlier tone, its z is
 * added to the cell of that tone's frequency and lag. One thread reuses it.
 *
 * <p>The activations of all the sites are sorted together by time. Those that follow a tone within
 * a window of lags are then one run of the list, and are added without a test or a search.
 */
final class LagSums {
  /** A run reaches up to a bin past either end of its window, and smoothing reads one further. */
  private static final int BINS_BEFORE = 1;

  private static final int BINS_AFTER = 2;

  /** One tone's response is measured in overlapping spans of lags, so many bins apart. */
  private static final int SPAN_BINS = 4;

  /** The length of a row. */
  static final int CELLS = offset(Lags.ALL.to() + BINS_AFTER);

  private final Activations sorted = new Activations();

  /** Where the activations of each whole bin of time begin in the sorted list. */
  private final int[] firstOfBin;

  private final int[] rowOfTone;
  private final double[] rowWeights;

  /** Shaped [frequency][{@link #offset} of the bin + site]. */
  private final float[][] sums;

  LagSums(Tones tones, double endS) {
    firstOfBin = new int[(int) (endS * Lags.BINS_PER_S) + 4];
    double[] axisHz = tones.axisHz();
    rowOfTone =
        Arrays.stream(tones.frequenciesHz())
            .mapToInt(hz -> Arrays.binarySearch(axisHz, hz))
            .toArray();
    int rows = axisHz.length;
    sums = new float[rows][CELLS];
    rowWeights = new double[rows];
    Arrays.stream(rowOfTone).forEach(row -> rowWeights[row]++);
    Arrays.setAll(rowWeights, row -> (double) rowOfTone.length / rows / rowWeights[row]);
  }

  /** Where the sites' cells of a lag bin begin in a row. */
  static int offset(int bin) {
    return (bin + BINS_BEFORE) * BATCH;
  }

  /** Takes the activations of the next batch, by a counting sort. */
  void load(Activations found) {
    Arrays.fill(firstOfBin, 0);
    for (int a = 0; a < found.size; a++) {
      firstOfBin[(int) found.times[a] + 2]++;
    }
    for (int bin = 1; bin < firstOfBin.length; bin++) {
      firstOfBin[bin] += firstOfBin[bin - 1];
    }
    sorted.reserve(found.times.length);
    for (int a = 0; a < found.size; a++) {
      int place = firstOfBin[(int) found.times[a] + 1]++;
      sorted.times[place] = found.times[a];
      sorted.scores[place] = found.scores[a];
      sorted.sites[place] = found.sites[a];
    }
  }

  /**
   * Computes the sums within a window, for the usable tones at these onsets. The bin on either side
   * of the window is left at 0.
   */
  void sum(double[] onsetsS, Lags window) {
    clear(window.from() - 1, window.to() + 1);
    for (int k = 0; k < onsetsS.length; k++) {
      addTone(onsetsS[k] * Lags.BINS_PER_S, window, sums[rowOfTone[k]]);
    }
    clear(window.from() - 1, window.from());
    clear(window.to(), window.to() + 1);
  }

  private void addTone(double onset, Lags window, float[] row) {
    double[] times = sorted.times;
    float[] scores = sorted.scores;
    byte[] sites = sorted.sites;
    double origin = onset - BINS_BEFORE;
    int end = firstOfBin[(int) onset + window.to() + 1];
    for (int a = firstOfBin[(int) onset + window.from()]; a < end; a++) {
      int bin = (int) (times[a] - origin);
      row[bin * BATCH + sites[a]] += scores[a];
    }
  }

  /** How many spans cover a window. */
  static int spanCount(Lags window) {
    return (window.count() + SPAN_BINS - 1) / SPAN_BINS + 1;
  }

  /**
   * Adds each site's response to one tone. An activation is shared between the two nearest spans,
   * and counts as the root of its z: a silence that happens to be still makes some z huge.
   *
   * @param into holds a site's span at {@code span * BATCH + site}
   */
  void addResponse(double onsetS, Lags window, float weight, float[] into) {
    double origin = onsetS * Lags.BINS_PER_S + window.from();
    int end = firstOfBin[(int) origin + window.count() + 1];
    for (int a = firstOfBin[(int) origin]; a < end; a++) {
      double bins = sorted.times[a] - origin;
      if (bins >= 0 && bins < window.count()) {
        int span = (int) (bins / SPAN_BINS);
        float later = (float) (bins / SPAN_BINS - span);
        float size = weight * (float) Math.sqrt(Math.max(0, sorted.scores[a]));
        into[span * BATCH + sorted.sites[a]] += (1 - later) * size;
        into[(span + 1) * BATCH + sorted.sites[a]] += later * size;
      }
    }
  }

  private void clear(int fromBin, int toBin) {
    for (float[] row : sums) {
      Arrays.fill(row, offset(fromBin), offset(toBin), 0);
    }
  }

  /** Each site's mean of the weighted sums within a window. */
  double[] means(Lags window) {
    double[] means = new double[BATCH];
    for (int row = 0; row < sums.length; row++) {
      double weight = rowWeights[row] / (sums.length * window.count());
      for (int i = offset(window.from()); i < offset(window.to()); i++) {
        means[i % BATCH] += weight * sums[row][i];
      }
    }
    return means;
  }

  int rowCount() {
    return sums.length;
  }

  float[] row(int row) {
    return sums[row];
  }

  /** Evens out how often each frequency was heard: the mean number of tones over the row's own. */
  double rowWeight(int row) {
    return rowWeights[row];
  }
}
