package org.heschl.stats.discriminant;

import static org.heschl.kernel.linalg.BandScan.LENGTHS;

import java.util.Arrays;
import org.heschl.kernel.linalg.BandScan;
import org.heschl.kernel.linalg.SignedSums;

/**
 * One side's features at one channel and window, as the search for bands needs them. All contrasts
 * that have this side share it. It is the work space of one thread.
 */
final class SideSpectra {
  /** So many samples' running sums stay in the first-level cache. */
  private static final int BLOCK_SAMPLES = 72;

  private final Features features;
  private final Samples.Side side;
  private final int[] firstRows;
  private final int width;
  private final int stride;
  private final SignedSums sums;

  /** For each sample, the running sum of its features: a band's sum is a difference of two. */
  private final float[] running;

  private final float[] moments;

  SideSpectra(Features features, Samples.Side side) {
    this.features = features;
    this.side = side;
    firstRows = side.rows(0);
    width = features.frequencies();
    stride = width + LENGTHS;
    sums = new SignedSums(side.count(), width);
    running = new float[side.count() * stride];
    moments = new float[2 * width * LENGTHS];
  }

  boolean moves() {
    return side.moves();
  }

  /** Takes a window's features; a side that does not move has only window 0. */
  void load(int window, int channel) {
    fetch(window, channel);
    sums.tabulate();
    Arrays.fill(moments, 0);
    for (int first = 0; first < firstRows.length; first += BLOCK_SAMPLES) {
      int count = Math.min(BLOCK_SAMPLES, firstRows.length - first);
      accumulate(first, count);
      BandScan.INSTANCE.addMoments(running, first * stride, stride, count, moments);
    }
  }

  /** Plain copies let the memory fetch many rows at once. */
  private void fetch(int window, int channel) {
    for (int i = 0; i < firstRows.length; i++) {
      int at = features.at(firstRows[i] + window, channel);
      System.arraycopy(features.values(), at, sums.values(), i * sums.stride(), width);
    }
  }

  private void accumulate(int first, int count) {
    for (int i = first; i < first + count; i++) {
      accumulateRow(sums.values(), i * sums.stride(), i * stride + 1);
    }
  }

  private void accumulateRow(float[] values, int from, int to) {
    float sum = 0;
    for (int f = 0; f < width; f++) {
      sum += values[from + f];
      running[to + f] = sum;
    }
  }

  /** Its features, ready to be multiplied with labels. */
  SignedSums sums() {
    return sums;
  }

  /** Of the short bands: their sums over the samples, then their sums of squares. */
  float[] moments() {
    return moments;
  }

  /** Adds the sum and the sum of squares of any band, both ends included, to a pair. */
  void addMoments(int low, int high, double[] pair) {
    for (int at = 0; at < running.length; at += stride) {
      double band = running[at + high + 1] - running[at + low];
      pair[0] += band;
      pair[1] += band * band;
    }
  }
}
