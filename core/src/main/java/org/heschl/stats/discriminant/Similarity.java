package org.heschl.stats.discriminant;

import org.heschl.kernel.linalg.MatrixProduct;

/** How alike the channels' rows of a pattern are in shape. */
public final class Similarity {
  private Similarity() {}

  /** Pearson's r, shaped [channel][channel]; 0 for a channel whose weights are all alike. */
  public static float[] of(float[] pattern, int channels) {
    float[] units = new float[pattern.length];
    float[] transposed = new float[pattern.length];
    for (int channel = 0; channel < channels; channel++) {
      putUnit(pattern, channel, channels, units, transposed);
    }
    float[] r = new float[channels * channels];
    MatrixProduct.add(channels, channels, pattern.length / channels, units, transposed, r);
    return r;
  }

  /** One channel's weights, centred and of length 1. */
  private static void putUnit(
      float[] pattern, int channel, int channels, float[] units, float[] transposed) {
    int width = pattern.length / channels;
    int at = channel * width;
    double sum = 0;
    double squares = 0;
    for (int f = 0; f < width; f++) {
      double offset = (double) pattern[at + f] - pattern[at];
      sum += offset;
      squares += offset * offset;
    }
    double mean = pattern[at] + sum / width;
    double scale = squares > 0 ? 1 / Math.sqrt(squares - sum * sum / width) : 0;
    for (int f = 0; f < width; f++) {
      units[at + f] = (float) ((pattern[at + f] - mean) * scale);
      transposed[f * channels + channel] = units[at + f];
    }
  }
}
