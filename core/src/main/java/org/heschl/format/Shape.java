package org.heschl.format;

import java.util.Arrays;

/** A stretch of some channels, each without its mean and trend and scaled to length 1. */
final class Shape {
  /** What is left of a straight line in single precision, as a share of its energy. */
  private static final double ROUNDING = 1e-13;

  /** A channel that is flat, straight or NaN is all zeros. */
  private final double[][] channels;

  /** Takes samples shaped [channel][sample]. */
  Shape(float[][] samples) {
    channels = Arrays.stream(samples).map(Shape::normalised).toArray(double[][]::new);
  }

  /** A number in which equal shapes agree, and others seldom do. */
  double key() {
    return Arrays.stream(channels).mapToDouble(channel -> channel[channel.length / 2]).sum();
  }

  /**
   * Whether some channel varies, and none lies further from the other's than a squared distance.
   */
  boolean isWithin(double limit, Shape other) {
    boolean varies = false;
    for (int c = 0; c < channels.length; c++) {
      double distance = 0;
      for (int i = 0; i < channels[c].length; i++) {
        double difference = channels[c][i] - other.channels[c][i];
        distance += difference * difference;
        varies |= channels[c][i] != 0;
      }
      if (distance > limit) {
        return false;
      }
    }
    return varies;
  }

  private static double[] normalised(float[] samples) {
    int count = samples.length;
    double middle = (count - 1) / 2.0;
    double sum = 0;
    double moment = 0;
    double energy = 0;
    for (int i = 0; i < count; i++) {
      sum += samples[i];
      moment += (i - middle) * samples[i];
      energy += (double) samples[i] * samples[i];
    }
    double mean = sum / count;
    double slope = 12 * moment / (count * ((double) count * count - 1));
    double[] rest = new double[count];
    Arrays.setAll(rest, i -> samples[i] - mean - slope * (i - middle));
    double left = Arrays.stream(rest).map(value -> value * value).sum();
    return left > ROUNDING * energy
        ? Arrays.stream(rest).map(value -> value / Math.sqrt(left)).toArray()
        : new double[count];
  }
}
