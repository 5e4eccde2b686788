package org.heschl.recording;

import java.util.List;

/**
 * The covariance of sensor noise.
 *
 * @param values shaped [channel][channel], symmetric, in products of the channels' SI units
 * @param badChannels those that the file marks bad; they keep their rows
 */
public record NoiseCovariance(
    List<String> channels,
    double[][] values,
    int degreesOfFreedom,
    List<String> badChannels,
    List<Projector> projectors) {
  public NoiseCovariance {
    channels = List.copyOf(channels);
    badChannels = List.copyOf(badChannels);
    projectors = List.copyOf(projectors);
  }
}
