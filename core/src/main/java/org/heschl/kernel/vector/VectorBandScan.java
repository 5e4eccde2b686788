package org.heschl.kernel.vector;

import static jdk.incubator.vector.VectorOperators.ASHR;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorSpecies;
import org.heschl.kernel.linalg.BandScan;

/**
 * {@link BandScan} with a labelling in each lane, and no branches. Conditions are integers of all
 * ones or all zeros, made by spreading a sign bit: JDK 17 compiles those far better than masks.
 */
public final class VectorBandScan implements BandScan {
  private static final VectorSpecies<Float> FLOATS = VectorLanes.FLOATS;
  private static final VectorSpecies<Integer> INTS = FLOATS.withLanes(int.class);
  private static final int SIGN = Integer.SIZE - 1;
  private static final int INFINITY = Float.floatToRawIntBits(Float.POSITIVE_INFINITY);

  @Override
  public void addMoments(float[] running, int from, int stride, int samples, float[] moments) {
    for (int band = 0; band < moments.length / 2; band += FLOATS.length()) {
      addLanes(running, from + band / LENGTHS, stride, samples, moments, band);
    }
  }

  private static void addLanes(
      float[] running, int from, int stride, int samples, float[] moments, int band) {
    int length = 1 + band % LENGTHS;
    FloatVector sum = FloatVector.zero(FLOATS);
    FloatVector squares = sum;
    for (int i = 0, at = from; i < samples; i++, at += stride) {
      FloatVector value = FloatVector.fromArray(FLOATS, running, at + length).sub(running[at]);
      sum = sum.add(value);
      squares = squares.add(value.mul(value));
    }
    int far = moments.length / 2 + band;
    sum.add(FloatVector.fromArray(FLOATS, moments, band)).intoArray(moments, band);
    squares.add(FloatVector.fromArray(FLOATS, moments, far)).intoArray(moments, far);
  }

  @Override
  public void scan(
      float[] a, float[] b, float[] offsets, float[] limits, float[] table, float[] best) {
    for (int lane = 0; lane < best.length; lane += FLOATS.length()) {
      scanLanes(a, b, offsets, limits, table, best, lane);
    }
  }

  /** Goes down the features, so that an open band always starts at the latest one. */
  private static void scanLanes(
      float[] a,
      float[] b,
      float[] offsets,
      float[] limits,
      float[] table,
      float[] best,
      int lane) {
    IntVector largest = IntVector.zero(INTS); // Floats of 0 or more are ordered as their bits are.
    IntVector open = largest;
    IntVector sum = largest;
    IntVector extent = largest;
    IntVector longest = largest;
    FloatVector zero = FloatVector.zero(FLOATS);
    FloatVector last = zero;
    for (int k = limits.length - 1; k >= 0; k--) {
      int at = k * best.length + lane;
      IntVector bits =
          FloatVector.fromArray(FLOATS, a, at)
              .add(FloatVector.fromArray(FLOATS, b, at))
              .add(offsets[k])
              .reinterpretAsInts();
      IntVector marked =
          IntVector.broadcast(INTS, Float.floatToRawIntBits(limits[k]))
              .sub(bits.and(Integer.MAX_VALUE))
              .lanewise(ASHR, SIGN);
      FloatVector value = bits.and(marked).reinterpretAsFloats();
      // A band goes on where value * last > 0. Its r^2 so far then turns to -1, and does not count.
      IntVector goesOn = zero.sub(value.mul(last)).reinterpretAsInts().lanewise(ASHR, SIGN);
      largest = largest.max(open.or(goesOn));
      extent = extent.add(1).and(goesOn);
      longest = longest.max(extent);
      FloatVector total = value.add(sum.and(goesOn).reinterpretAsFloats());
      IntVector choices = FloatVector.fromArray(FLOATS, table, k * LENGTHS).reinterpretAsInts();
      FloatVector weight = extent.and(INTS.length() - 1).selectFrom(choices).reinterpretAsFloats();
      open = total.mul(total).mul(weight).reinterpretAsInts();
      sum = total.reinterpretAsInts();
      last = value;
    }
    IntVector tooLong =
        IntVector.broadcast(INTS, INTS.length() - 1).sub(longest).lanewise(ASHR, SIGN);
    largest.max(open).max(tooLong.and(INFINITY)).reinterpretAsFloats().intoArray(best, lane);
  }
}
