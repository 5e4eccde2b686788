package org.heschl.kernel.vector;

import java.util.stream.IntStream;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;
import org.heschl.kernel.filter.Crests;
import org.heschl.kernel.filter.ScalarCrests;

/** {@link Crests} with consecutive samples across the lanes. */
public final class VectorCrests implements Crests {
  private static final VectorSpecies<Float> FLOATS = FloatVector.SPECIES_PREFERRED;
  private static final int LANES = FLOATS.length();

  /** Lane k holds the bit pattern {@code 1 << k}: JDK 17 does not compile VectorMask.toLong. */
  private static final FloatVector LANE_BITS =
      IntVector.fromArray(
              IntVector.SPECIES_PREFERRED, IntStream.range(0, LANES).map(k -> 1 << k).toArray(), 0)
          .reinterpretAsFloats();

  @Override
  public int find(float[] x, int from, int to, float level, int[] into) {
    int count = 0;
    int i = from;
    while (i + LANES <= to) {
      // A word of marks at a time, since each loop over them ends in a mispredicted branch.
      int first = i;
      long bits = 0;
      for (; i + LANES <= Math.min(to, first + Long.SIZE); i += LANES) {
        bits |= Integer.toUnsignedLong(crestBits(x, i, level)) << (i - first);
      }
      for (; bits != 0; bits &= bits - 1) {
        into[count++] = first + Long.numberOfTrailingZeros(bits);
      }
    }
    return ScalarCrests.append(x, i, to, level, into, count);
  }

  private static int crestBits(float[] x, int i, float level) {
    FloatVector left = FloatVector.fromArray(FLOATS, x, i - 1).abs();
    FloatVector top = FloatVector.fromArray(FLOATS, x, i).abs();
    FloatVector right = FloatVector.fromArray(FLOATS, x, i + 1).abs();
    FloatVector reach = left.sub(right).abs().mul(0.125f).add(top);
    VectorMask<Float> crest =
        top.compare(VectorOperators.GT, left)
            .and(top.compare(VectorOperators.GE, right))
            .and(reach.compare(VectorOperators.GT, level));
    return FloatVector.zero(FLOATS)
        .blend(LANE_BITS, crest)
        .reinterpretAsInts()
        .reduceLanes(VectorOperators.OR);
  }
}
