package org.heschl.signal.strf;

import java.util.List;
import org.heschl.kernel.filter.Crests;
import org.heschl.signal.strf.Timeline.Piece;

/**
 * Follows one site's signal from block to block and finds its activations: the peaks of its
 * absolute value, refined by a parabola and scored against the latest silence.
 */
final class ActivationFinder {
  /** A variance this small against the squared mean is the rounding error of a constant. */
  private static final double CONSTANT = 1e-13;

  /** Keeps the kernel's single-precision screening from losing a peak at the threshold. */
  private static final double SCREENING_SLACK = 1e-5;

  private final double rateHz;
  private final double earliestS;
  private final double startS;
  private final double threshold;
  private final Activations found;
  private final int site;

  private double sum;
  private double sumOfSquares;
  private int silentSamples;
  private double mean;
  private double deviation;

  /**
   * Makes the finder of a site in the run that starts at {@code startS}. The site is numbered
   * within the batch that {@code found} collects.
   */
  ActivationFinder(
      Timeline timeline, double startS, double threshold, Activations found, int site) {
    this.rateHz = timeline.signals().rateHz();
    this.startS = startS;
    this.earliestS = timeline.firstOnsetS() + Timeline.HISTORY_S;
    this.threshold = threshold;
    this.found = found;
    this.site = site;
  }

  /**
   * Takes the next block.
   *
   * @param x holds sample i at {@code origin + i}, for the block and one sample on either side
   * @param crests work space, as long as the block
   */
  void scan(List<Piece> block, float[] x, int origin, int[] crests) {
    for (Piece piece : block) {
      if (piece.searched() && deviation > 0) {
        search(x, origin, piece, crests);
      }
      if (piece.silent()) {
        listen(x, origin + piece.from(), origin + piece.to());
      }
      if (piece.endsSilence()) {
        adoptSilence();
      }
    }
  }

  private void search(float[] x, int origin, Piece piece, int[] crests) {
    double level = mean + threshold * deviation - SCREENING_SLACK * (mean + deviation);
    int count =
        Crests.BEST.find(x, origin + piece.from(), origin + piece.to(), (float) level, crests);
    for (int k = 0; k < count; k++) {
      int i = crests[k];
      double left = Math.abs(x[i - 1]);
      double top = Math.abs(x[i]);
      double right = Math.abs(x[i + 1]);
      double shift = (left - right) / (2 * (left - 2 * top + right));
      double z = score(top - (left - right) * shift / 4);
      double timeS = (i - origin + shift) / rateHz;
      if (z > threshold && timeS >= earliestS) {
        found.add(site, startS + timeS, z);
      }
    }
  }

  /** The z of a size against the silence in force; NaN without one. */
  double score(double size) {
    return deviation > 0 ? (size - mean) / deviation : Double.NaN;
  }

  private void listen(float[] x, int from, int to) {
    double first = 0;
    double second = 0;
    for (int i = from; i < to; i++) {
      double size = Math.abs(x[i]);
      first += size;
      second += size * size;
    }
    sum += first;
    sumOfSquares += second;
    silentSamples += to - from;
  }

  private void adoptSilence() {
    mean = sum / silentSamples;
    double variance = (sumOfSquares - sum * mean) / (silentSamples - 1);
    deviation = variance > CONSTANT * mean * mean ? Math.sqrt(variance) : 0;
    sum = 0;
    sumOfSquares = 0;
    silentSamples = 0;
  }
}
