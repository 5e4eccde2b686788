package org.heschl.recording;

import java.util.List;

/**
 * Directions of sensor space that a file asks to have projected out of its data.
 *
 * @param applied whether the stored data already lack them
 * @param vectors shaped [vector][channel]; neither orthogonal nor of unit length as a rule
 */
public record Projector(
    String description, boolean applied, List<String> channels, double[][] vectors) {
  public Projector {
    channels = List.copyOf(channels);
  }
}
