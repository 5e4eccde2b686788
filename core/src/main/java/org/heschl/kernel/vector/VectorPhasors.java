package org.heschl.kernel.vector;

import static org.heschl.kernel.fft.LaneFft.LANES;
import static org.heschl.kernel.fft.LaneFft.POINT;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;
import org.heschl.kernel.spectral.Phasors;

/** {@link Phasors} on whole vectors of lanes. */
public final class VectorPhasors implements Phasors {
  private static final VectorSpecies<Float> FLOATS = VectorLanes.FLOATS;

  @Override
  public void gather(float[] spectrum, int[] from, float[] gains, float[] out) {
    for (int p = 0; p < from.length; p++) {
      scalePoint(spectrum, from[p], gains[p], out, p * POINT);
    }
  }

  private static void scalePoint(float[] from, int fromAt, float gain, float[] to, int toAt) {
    for (int i = 0; i < POINT; i += FLOATS.length()) {
      FloatVector.fromArray(FLOATS, from, fromAt + i).mul(gain).intoArray(to, toAt + i);
    }
  }

  @Override
  public void convolve(float[] x, int event, int[] lags, float[] taps, float[] z) {
    for (int p = 0; p < lags.length; p++) {
      for (int lane = 0; lane < LANES; lane += FLOATS.length()) {
        convolveAt(x, (event + lags[p]) * LANES + lane, taps, z, p * POINT + lane);
      }
    }
  }

  private static void convolveAt(float[] x, int centre, float[] taps, float[] z, int at) {
    FloatVector re = FloatVector.zero(FLOATS);
    FloatVector im = FloatVector.zero(FLOATS);
    for (int j = 0; j < taps.length / 2; j++) {
      FloatVector before = FloatVector.fromArray(FLOATS, x, centre - j * LANES);
      FloatVector after = FloatVector.fromArray(FLOATS, x, centre + j * LANES);
      re = before.add(after).fma(FloatVector.broadcast(FLOATS, taps[2 * j]), re);
      im = before.sub(after).fma(FloatVector.broadcast(FLOATS, taps[2 * j + 1]), im);
    }
    re.intoArray(z, at);
    im.intoArray(z, at + LANES);
  }

  @Override
  public void interpolate(
      float[] coarse, int shift, float[] weights, int event, int[] lags, float[] z) {
    for (int p = 0; p < lags.length; p++) {
      int t = event + lags[p];
      interpolatePoint(
          coarse,
          ((t >> shift) - NODES_BEFORE) * POINT,
          weights,
          (t & ((1 << shift) - 1)) * NODES,
          z,
          p * POINT);
    }
  }

  private static void interpolatePoint(
      float[] coarse, int first, float[] weights, int w, float[] z, int at) {
    for (int i = 0; i < POINT; i += FLOATS.length()) {
      FloatVector sum = FloatVector.zero(FLOATS);
      for (int node = 0; node < NODES; node++) {
        sum =
            FloatVector.fromArray(FLOATS, coarse, first + node * POINT + i)
                .fma(FloatVector.broadcast(FLOATS, weights[w + node]), sum);
      }
      sum.intoArray(z, at + i);
    }
  }

  @Override
  public void addPhases(float[] z, int count, float[] turn, float[] sums) {
    for (int at = 0; at < count * POINT; at += POINT) {
      addPhase(z, at, turn, sums);
    }
  }

  private static void addPhase(float[] z, int at, float[] turn, float[] sums) {
    for (int lane = 0; lane < LANES; lane += FLOATS.length()) {
      int r = at + lane;
      int i = r + LANES;
      FloatVector re = FloatVector.fromArray(FLOATS, z, r);
      FloatVector im = FloatVector.fromArray(FLOATS, z, i);
      FloatVector cos = FloatVector.fromArray(FLOATS, turn, lane);
      FloatVector sin = FloatVector.fromArray(FLOATS, turn, LANES + lane);
      FloatVector squared = re.fma(re, im.fma(im, FloatVector.broadcast(FLOATS, TINY)));
      FloatVector inverse = FloatVector.broadcast(FLOATS, 1f).div(squared.sqrt());
      inverse
          .fma(re.mul(cos).sub(im.mul(sin)), FloatVector.fromArray(FLOATS, sums, r))
          .intoArray(sums, r);
      inverse
          .fma(re.fma(sin, im.mul(cos)), FloatVector.fromArray(FLOATS, sums, i))
          .intoArray(sums, i);
    }
  }
}
