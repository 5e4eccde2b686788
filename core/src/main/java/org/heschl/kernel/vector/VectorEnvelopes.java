package org.heschl.kernel.vector;

import static org.heschl.kernel.fft.LaneFft.LANES;
import static org.heschl.kernel.fft.LaneFft.POINT;
import static org.heschl.kernel.spectral.ScalarEnvelopes.BITS_OF_ONE;
import static org.heschl.kernel.spectral.ScalarEnvelopes.EXPONENT_BIAS;
import static org.heschl.kernel.spectral.ScalarEnvelopes.FRACTION_BITS;
import static org.heschl.kernel.spectral.ScalarEnvelopes.FRACTION_MASK;
import static org.heschl.kernel.spectral.ScalarEnvelopes.LN_2;
import static org.heschl.kernel.spectral.ScalarEnvelopes.ROOT_2;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;
import org.heschl.kernel.spectral.Envelopes;

public final class VectorEnvelopes implements Envelopes {
  private static final VectorSpecies<Float> FLOATS = VectorLanes.FLOATS;
  private static final VectorSpecies<Integer> INTS = FLOATS.withLanes(int.class);

  @Override
  public void separate(float[] z, int low, int high, float cos, float sin) {
    for (int lane = 0; lane < LANES; lane += FLOATS.length()) {
      FloatVector lowRe = FloatVector.fromArray(FLOATS, z, low + lane);
      FloatVector lowIm = FloatVector.fromArray(FLOATS, z, low + LANES + lane);
      FloatVector highRe = FloatVector.fromArray(FLOATS, z, high + lane);
      FloatVector highIm = FloatVector.fromArray(FLOATS, z, high + LANES + lane);
      FloatVector evenRe = lowRe.add(highRe);
      FloatVector evenIm = lowIm.sub(highIm);
      FloatVector oddRe = lowIm.add(highIm);
      FloatVector oddIm = highRe.sub(lowRe);
      FloatVector turnedRe = oddRe.mul(cos).sub(oddIm.mul(sin));
      FloatVector turnedIm = oddRe.mul(sin).add(oddIm.mul(cos));
      evenRe.add(turnedRe).intoArray(z, low + lane);
      evenIm.add(turnedIm).intoArray(z, low + LANES + lane);
      evenRe.sub(turnedRe).intoArray(z, high + lane);
      turnedIm.sub(evenIm).intoArray(z, high + LANES + lane);
    }
  }

  @Override
  public void fold(float[] spectrum, int firstBin, float[] gains, int[] targets, float[] into) {
    for (int t = 0; t < targets.length; t++) {
      for (int lane = 0; lane < LANES; lane += FLOATS.length()) {
        FloatVector re = FloatVector.zero(FLOATS);
        FloatVector im = re;
        for (int b = t; b < gains.length; b += targets.length) {
          int at = (firstBin + b) * POINT + lane;
          FloatVector gain = FloatVector.broadcast(FLOATS, gains[b]);
          re = re.add(FloatVector.fromArray(FLOATS, spectrum, at).mul(gain));
          im = im.add(FloatVector.fromArray(FLOATS, spectrum, at + LANES).mul(gain));
        }
        re.intoArray(into, targets[t] + lane);
        im.intoArray(into, targets[t] + LANES + lane);
      }
    }
  }

  @Override
  public void power(float[] z, int first, int count, float[] into) {
    for (int i = 0; i < count; i++) {
      for (int lane = 0; lane < LANES; lane += FLOATS.length()) {
        FloatVector re = FloatVector.fromArray(FLOATS, z, (first + i) * POINT + lane);
        FloatVector im = FloatVector.fromArray(FLOATS, z, (first + i) * POINT + LANES + lane);
        re.mul(re).add(im.mul(im)).add(LEAST_POWER).intoArray(into, i * LANES + lane);
      }
    }
  }

  @Override
  public void powerBetween(float[] z, float[] weights, int first, int count, float[] into) {
    int phases = weights.length / TAPS;
    int at = first / phases * POINT;
    int w = first % phases * TAPS;
    for (int i = 0; i < count; i++) {
      for (int lane = 0; lane < LANES; lane += FLOATS.length()) {
        powerAt(z, at + lane, weights, w, into, i * LANES + lane);
      }
      w += TAPS;
      if (w == weights.length) {
        w = 0;
        at += POINT;
      }
    }
  }

  private static void powerAt(float[] z, int at, float[] weights, int w, float[] into, int to) {
    FloatVector re = FloatVector.zero(FLOATS);
    FloatVector im = re;
    for (int t = 0; t < TAPS; t++) {
      FloatVector weight = FloatVector.broadcast(FLOATS, weights[w + t]);
      re = re.add(FloatVector.fromArray(FLOATS, z, at + t * POINT).mul(weight));
      im = im.add(FloatVector.fromArray(FLOATS, z, at + t * POINT + LANES).mul(weight));
    }
    re.mul(re).add(im.mul(im)).add(LEAST_POWER).intoArray(into, to);
  }

  @Override
  public void meanLogAmplitude(float[] power, int first, int count, float[] into, int at) {
    for (int lane = 0; lane < LANES; lane += FLOATS.length()) {
      meanLog(power, first * LANES + lane, count, into, at + lane);
    }
  }

  private static void meanLog(float[] power, int from, int count, float[] into, int at) {
    FloatVector m = FloatVector.broadcast(FLOATS, 1);
    IntVector e = IntVector.broadcast(INTS, -EXPONENT_BIAS * count);
    for (int i = 0; i < count; i++) {
      IntVector bits =
          m.mul(FloatVector.fromArray(FLOATS, power, from + i * LANES)).reinterpretAsInts();
      e = e.add(bits.lanewise(VectorOperators.LSHR, FRACTION_BITS));
      m = bits.and(FRACTION_MASK).or(BITS_OF_ONE).reinterpretAsFloats();
    }
    FloatVector u = m.sub(ROOT_2).div(m.add(ROOT_2));
    FloatVector v = u.mul(u);
    FloatVector twiceAtanh = v.mul(2f / 7).add(2f / 5).mul(v).add(2f / 3).mul(v).add(2).mul(u);
    ((FloatVector) e.convert(VectorOperators.I2F, 0))
        .add(0.5f)
        .mul(LN_2)
        .add(twiceAtanh)
        .mul(0.5f / count)
        .intoArray(into, at);
  }
}
