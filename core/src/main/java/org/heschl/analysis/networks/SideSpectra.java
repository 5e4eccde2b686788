package org.heschl.analysis.networks;

import static org.heschl.kernel.BandScan.LENGTHS;

import java.util.Arrays;
import org.heschl.kernel.BandScan;
import org.heschl.kernel.PackedColumns;

/**
 * One side's features at one channel and window, as the search for bands needs them. All contrasts
 * that have this side share it. It is the work space of one thread.
 */
final class SideSpectra {
  /** So many samples' running sums stay in the first-level cache. */
  private static final int BLOCK_SAMPLES = 64;

  private final Features features;
  private final Samples.Side side;
  private final int width;
  private final int stride;
  private final float[] transposed;

  /** For each sample, the running sum of its features: a band's sum is a difference of two. */
  private final float[] running;

  private final float[] moments;

  SideSpectra(Features features, Samples.Side side) {
    this.features = features;
    this.side = side;
    width = features.frequencies();
    stride = width + LENGTHS;
    transposed = new float[PackedColumns.paddedRows(width) * side.count()];
    running = new float[side.count() * stride];
    moments = new float[2 * width * LENGTHS];
  }

  boolean moves() {
    return side.moves();
  }

  void load(int window, int channel) {
    int count = side.count();
    for (int i = 0; i < count; i++) { // Plain copies let the memory fetch many rows at once.
      int at = features.at(side.row(window, i), channel);
      System.arraycopy(features.values(), at, running, i * stride + 1, width);
    }
    for (int i = 0; i < count; i++) {
      spread(i, count);
    }
    Arrays.fill(moments, 0);
    for (int first = 0; first < count; first += BLOCK_SAMPLES) {
      for (int f = 0; f < width; f++) {
        int block = Math.min(BLOCK_SAMPLES, count - first);
        BandScan.INSTANCE.addMoments(
            running, first * stride + f, stride, block, moments, f * LENGTHS);
      }
    }
  }

  private void spread(int sample, int count) {
    int at = sample * stride + 1;
    float sum = 0;
    for (int f = 0; f < width; f++) {
      transposed[f * count + sample] = running[at + f];
      sum += running[at + f];
      running[at + f] = sum;
    }
  }

  /** X', shaped [frequency][sample]. */
  float[] transposed() {
    return transposed;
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
