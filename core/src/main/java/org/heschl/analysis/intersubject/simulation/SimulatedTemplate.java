package org.heschl.analysis.intersubject.simulation;

import java.util.stream.IntStream;
import org.heschl.anatomy.Surface;

/** A smooth left hemisphere just under the simulated grids: half an ellipsoid with a flat back. */
final class SimulatedTemplate {
  private static final int RINGS = 70;
  private static final int SPOKES = 140;

  private SimulatedTemplate() {}

  static Surface left() {
    double[] xyz = new double[3 * RINGS * SPOKES];
    IntStream.Builder corners = IntStream.builder();
    for (int ring = 0; ring < RINGS; ring++) {
      double along = Math.PI * (ring + 0.1) / (RINGS - 0.8);
      for (int spoke = 0; spoke < SPOKES; spoke++) {
        double round = 2 * Math.PI * spoke / SPOKES;
        double outward = Math.sin(along) * Math.cos(round);
        int here = ring * SPOKES + spoke;
        xyz[3 * here] = -4 - (outward > 0 ? 61 : 2) * outward;
        xyz[3 * here + 1] = -18 - 81 * Math.cos(along);
        xyz[3 * here + 2] = 10 + 62 * Math.sin(along) * Math.sin(round);
        int next = ring * SPOKES + (spoke + 1) % SPOKES;
        if (ring + 1 < RINGS) {
          IntStream.of(here, next, here + SPOKES, next, next + SPOKES, here + SPOKES)
              .forEach(corners);
        }
      }
    }
    return new Surface(xyz, corners.build().toArray());
  }
}
