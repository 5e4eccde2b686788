package org.heschl.kernel;

import static org.heschl.kernel.LaneFft.LANES;
import static org.heschl.kernel.LaneFft.POINT;
import static org.heschl.kernel.VectorLanes.FLOATS;

import jdk.incubator.vector.FloatVector;

/** {@link SpectrumSum} with the spectra across the lanes. */
final class VectorSpectrumSum implements SpectrumSum {
  @Override
  public void add(float[] spectra, float[] response, int from, int to, float[] sum) {
    for (int k = from; k < to; k++) {
      FloatVector re = FloatVector.broadcast(FLOATS, response[2 * k]);
      FloatVector im = FloatVector.broadcast(FLOATS, response[2 * k + 1]);
      for (int lane = 0; lane < LANES; lane += FLOATS.length()) {
        int i = k * POINT + lane;
        FloatVector x = FloatVector.fromArray(FLOATS, spectra, i);
        FloatVector y = FloatVector.fromArray(FLOATS, spectra, i + LANES);
        x.mul(re).sub(y.mul(im)).add(FloatVector.fromArray(FLOATS, sum, i)).intoArray(sum, i);
        x.mul(im)
            .add(y.mul(re))
            .add(FloatVector.fromArray(FLOATS, sum, i + LANES))
            .intoArray(sum, i + LANES);
      }
    }
  }
}
