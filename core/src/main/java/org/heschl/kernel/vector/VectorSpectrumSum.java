package org.heschl.kernel.vector;

import static org.heschl.kernel.fft.LaneFft.LANES;
import static org.heschl.kernel.fft.LaneFft.POINT;
import static org.heschl.kernel.vector.VectorLanes.FLOATS;

import jdk.incubator.vector.FloatVector;
import org.heschl.kernel.filter.SpectrumSum;

/** {@link SpectrumSum} with the spectra across the lanes. */
public final class VectorSpectrumSum implements SpectrumSum {
  @Override
  public void add(float[] spectra, float[] response, int from, int to, float[] sum) {
    for (int k = from; k < to; k++) {
      for (int lane = 0; lane < LANES; lane += FLOATS.length()) {
        add(spectra, response[2 * k], response[2 * k + 1], k * POINT + lane, sum);
      }
    }
  }

  private static void add(float[] spectra, float real, float imaginary, int i, float[] sum) {
    FloatVector re = FloatVector.broadcast(FLOATS, real);
    FloatVector im = FloatVector.broadcast(FLOATS, imaginary);
    FloatVector x = FloatVector.fromArray(FLOATS, spectra, i);
    FloatVector y = FloatVector.fromArray(FLOATS, spectra, i + LANES);
    FloatVector sumX = FloatVector.fromArray(FLOATS, sum, i);
    FloatVector sumY = FloatVector.fromArray(FLOATS, sum, i + LANES);
    sumX.add(x.mul(re).sub(y.mul(im))).intoArray(sum, i);
    sumY.add(x.mul(im).add(y.mul(re))).intoArray(sum, i + LANES);
  }
}
