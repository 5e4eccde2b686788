package org.heschl.analysis.tonotopy.simulation;

import java.util.List;

/**
 * The size of one simulated participant's data.
 *
 * @param channelCount MEG sensors or electrodes
 * @param vertexCount of both hemispheres together; only MEG has a cortex
 * @param planted false for noise and artefacts alone
 */
public record SimulatedDesign(
    int channelCount,
    double rateHz,
    double durationS,
    int vertexCount,
    boolean planted,
    long seed) {

  /** The columns of the table of what was planted. */
  public static final List<String> TRUTH_COLUMNS =
      List.of(
          "participant", "site", "hemisphere", "best_frequency_hz", "bandwidth_oct", "latency_ms");

  long sampleCount(double seconds) {
    return Math.round(seconds * rateHz);
  }
}
